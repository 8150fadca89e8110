"""Under Wine, this is the sitecustomize of every Python. It records what the process does until it ends."""

import json
import os
import sys

_PROGRAMS = {"subprocess.Popen": 1, "os.system": 0, "os.startfile": 0, "os.exec": 0, "os.spawn": 1}
_FILES = {"os.mkdir": 1, "os.remove": 1, "os.rmdir": 1, "os.rename": 2, "os.link": 2, "os.symlink": 2}
_REGISTRY = {"winreg.CreateKey", "winreg.DeleteKey", "winreg.SetValue", "winreg.DeleteValue"}


def _deeds(event, arguments):
    if event in _PROGRAMS:
        return [("program", str(arguments[_PROGRAMS[event]]))]
    if event == "os.kill":
        return [("kill", str(arguments[0]))]
    if event in _REGISTRY:
        return [("registry", arguments[1])]
    writes = (
        event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR) and not isinstance(arguments[0], int)
    )
    paths = arguments[: 1 if writes else _FILES.get(event, 0)]
    return [("file", os.path.abspath(os.fsdecode(path))) for path in paths]  # noqa: PTH100


def _start():
    record = os.open(rf"C:\record\{os.getpid()}-{os.urandom(4).hex()}", os.O_WRONLY | os.O_CREAT)

    def note(event, arguments, is_finalizing=sys.is_finalizing):
        if is_finalizing():  # the exit handlers have run, and the modules that we need are being cleared
            return
        for deed in _deeds(event, arguments):
            os.write(record, f"{json.dumps(deed)}\n".encode())

    sys.addaudithook(note)


if not sys.executable.upper().endswith("EXCEL.EXE"):  # a stand-in for Excel is not part of xlgini
    _start()
