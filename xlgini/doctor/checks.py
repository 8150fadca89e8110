"""The result of a check, the checks that Excel and Calc share, and how results are printed."""

import platform
import re
import subprocess
import textwrap
from collections.abc import Iterable
from importlib.metadata import PackageNotFoundError, version
from typing import NamedTuple

from xlgini.drivers.subprocesses import last_line, run
from xlgini.hosts.errors import HostError

# The values and the result of =GINICOEFF({1,2,3,4}), which is used to check that Python answers.
PROBE, PROBE_RESULT = (1.0, 2.0, 3.0, 4.0), 1 / 3
# The first start can be very slow while a virus scanner checks the files.
START_SECONDS = 120
REINSTALL_ADDIN = "Close Excel and run install.bat again."
QUARANTINED = "Security software may have removed it: look in Windows Security > Protection history."
USE_PORTABLE = "Until then, you can use the portable workbook, which needs no add-in. See docs/portable.md."
# "DLL load failed" is never translated. The last package in the traceback is the one that failed.
_NOT_LOADED = re.compile(r"site-packages[\\/](\w+)(?:(?!site-packages).)*?(DLL load failed[^\r\n]*)", re.S)


class Check(NamedTuple):
    """The result of checking one step between a cell and Python.

    If `ok` is None, the step could not be checked. If there is also a `fix`, it is a warning instead.
    """

    link: str
    ok: bool | None
    detail: str
    fix: str = ""
    program: str = ""  # the spreadsheet that answered, with its version


def not_checked(link: str, why: str) -> Check:
    return Check(link, None, f"not checked. {why}")


def answered(link: str, answer: object, fix: str) -> Check:
    ok = isinstance(answer, float) and abs(answer - PROBE_RESULT) < 1e-12
    return Check(link, ok, f"GINICOEFF of 1, 2, 3, 4 gave {answer}", fix)


def python_check(python: str, flags: Iterable[str], module: str, fix: str) -> Check:
    """Check that `python` can import `module`, with the flags that the add-in or the extension uses."""
    # That Python may have xlgini 0.4.0 or earlier, in which an exit handler of xlwings ends Excel processes.
    code = f"import atexit\ntry: import {module}\nfinally: atexit._clear()"
    try:
        done = run([python, *flags, "-c", code], timeout=START_SECONDS)
    except subprocess.TimeoutExpired:
        return Check("Python", False, f"{python} did not load xlgini in {START_SECONDS} seconds", fix)
    except OSError as error:
        return Check("Python", False, f"{python} does not start: {error}", fix)
    if done.returncode and (blocked := _NOT_LOADED.search(done.stderr)):
        return _blocked(python, *blocked.groups())
    if done.returncode:
        return Check("Python", False, f"{python} cannot load xlgini: {last_line(done.stderr)}", fix)
    return Check("Python", True, python)


def _blocked(python: str, package: str, message: str) -> Check:
    detail = f"Windows will not load {package} ({message.rstrip('.')}). Its compiled files are unsigned"
    fix = (
        "If a policy has blocked them, ask your IT department to allow the .pyd and .dll files in the Python "
        f"environment of {python}. Otherwise, install xlgini again.\n{USE_PORTABLE}"
    )
    return Check("Python", False, detail, fix)


def require(checks: Iterable[Check]) -> None:
    for check in checks:
        if check.ok is False:
            raise HostError(f"{check.link}: {check.detail}. {check.fix}")


def show(checks: Iterable[Check]) -> bool | None:
    """Print the checks and then the versions. Stop at the first failure, because later steps depend on it.

    Return None if nothing failed but something could not be checked.
    """
    outcome: bool | None = True
    programs = []
    for check in checks:
        status = {True: "ok", False: "FAILED", None: "warning" if check.fix else "skipped"}[check.ok]
        print(f"{status:8}{check.link}: {check.detail}", flush=True)
        programs += [check.program] if check.program else []
        if check.fix and not check.ok:
            print(textwrap.indent(f"Fix: {check.fix}", " " * 8))
        if status in ("FAILED", "skipped"):
            outcome = check.ok
        if check.ok is False:
            print(" " * 8 + "To remove xlgini instead, run xlgini uninstall.")
            break
    packages = [*map(_with_version, ("xlgini", "numpy", "xlwings")), f"Python {platform.python_version()}"]
    print("Versions:", "; ".join([*packages, *programs, platform.platform()]))
    return outcome


def _with_version(package: str) -> str:
    try:
        return f"{package} {version(package)}"
    except PackageNotFoundError:
        return f"no {package}"
