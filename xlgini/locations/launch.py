"""Which Python the add-in starts, and how."""

import ctypes
import sys
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from xlgini.hosts.errors import HostError

SERVER_MODULE = "xlgini.hosts.excel.server"
# Isolated mode keeps the current folder, PYTHONPATH and the user's own packages off sys.path.
FLAGS = ("-I",)


@dataclass(frozen=True)
class Launch:
    python: str
    dll_folder: str
    xlwings_version: str

    @classmethod
    def here(cls) -> "Launch":
        # Not pythonw.exe, whose launcher reports a broken venv in a dialog. The DLL hides the console.
        python = str(Path(sys.executable).with_name("python.exe"))
        return cls(_for_command_line(python), sys.prefix, version("xlwings"))

    @property
    def command(self) -> str:
        """Python is started without cmd.exe, so the DLL notices at once if it fails to start."""
        code = (
            # OpenBLAS takes about 32 MB for each of its threads. Any import of xlgini loads it, with numpy.
            "import os; os.environ['OPENBLAS_NUM_THREADS'] = '1'; "
            # Our module comes first, because it imports xlwings safely.
            f"import {SERVER_MODULE} as s, xlwings; s.leave_workbook_folder(); xlwings.serve('$(CLSID)')"
        )
        return f'"{self.python}" {" ".join(FLAGS)} -c "{code}"'

    def dll(self, bits: int) -> Path:
        return Path(self.dll_folder, f"xlwings{bits}-{self.xlwings_version}.dll")


def _for_command_line(path: str) -> str:
    """The DLL takes its command in the ANSI code page and expands $(…) in it."""
    if sys.platform == "win32":
        short = ctypes.create_unicode_buffer(1024)
        ctypes.windll.kernel32.GetShortPathNameW(path, short, len(short))
        for spelling in (path, short.value):
            if (
                spelling
                and "$(" not in spelling
                and spelling.encode("mbcs", "replace").decode("mbcs") == spelling
            ):
                return spelling
    raise HostError(
        f"Excel cannot start a program at {path}, because of the characters in that path. "
        "Set XLGINI_HOME to a folder with a simple name, such as C:\\xlgini, and run install.bat again."
    )
