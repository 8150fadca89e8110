"""Manage the private environments of install.bat, and the `xlgini` command on the user's PATH."""

import ctypes
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from xlgini.doctor.checks import START_SECONDS
from xlgini.drivers.subprocesses import run
from xlgini.install.excel.bootstrap import MARKER, home

assert sys.platform == "win32"

import winreg

_HWND_BROADCAST, _WM_SETTINGCHANGE, _SMTO_ABORTIFHUNG = 0xFFFF, 0x1A, 2


def adopt() -> None:
    """If this is a private environment, tidy it, make the `xlgini` command use it, and delete the others."""
    here = Path(sys.prefix)
    if not (here / MARKER).exists():
        return
    _remove_office_files(here / "Lib" / "site-packages" / "xlwings")
    try:
        _write_command(here)
        _set_on_path(_bin(here.parent), True)
        for environment in _environments(here.parent):
            if not environment.samefile(here):
                _delete(environment)
    except OSError as error:  # the add-in is installed and works, so this must not undo the installation
        print(f"The xlgini command was not updated ({error}). Run install.bat again to get it.")


def remove() -> None:
    folder = Path(sys.prefix).parent if Path(sys.prefix, MARKER).exists() else home()
    environments = _environments(folder)
    if not environments:
        return
    _set_on_path(_bin(folder), False)
    # Windows will not delete a running program, so the base Python deletes it after this one ends.
    sweeper = Path(__file__).with_name("sweeper.py").read_text("ascii")
    python = getattr(sys, "_base_executable", sys.executable)
    subprocess.Popen(
        [python, "-I", "-c", sweeper, str(os.getpid()), *_commands(folder), *environments],
        cwd=folder.anchor,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=subprocess.DETACHED_PROCESS,
    )
    print(f"The private Python environment in {folder} will be deleted in a few seconds.")


def _remove_office_files(package: Path) -> None:
    """We do not use xlwings' own add-in or its templates, and Microsoft Defender has quarantined them."""
    for path in package.rglob("*.xl[as]m"):
        with suppress(OSError):  # security software may be holding the file
            path.unlink()


def _bin(folder: Path) -> Path:
    return folder / "bin"


def _commands(folder: Path) -> tuple[Path, Path]:
    """If both files exist, Windows runs the first."""
    return _bin(folder) / "xlgini.exe", _bin(folder) / "xlgini.cmd"


def _write_command(environment: Path) -> None:
    """Install pip's launcher, and a batch file that is used if a policy blocks the unsigned launcher.

    The launcher is better. A program can start it without a shell, so > and & in arguments are safe.
    """
    program, batch = _commands(environment.parent)
    batch.parent.mkdir(exist_ok=True)
    # The path is relative, since the user's name may not fit the console's code page.
    batch.write_text(f'@"%~dp0..\\{environment.name}\\Scripts\\python.exe" -P -m xlgini %*\n', "ascii")
    # The launcher holds the full path of its Python, so a copy works from anywhere.
    launcher = (environment / "Scripts" / program.name).read_bytes()
    if not program.exists() or program.read_bytes() != launcher:
        program.write_bytes(launcher)
    if not _runs(program):
        program.unlink()


def _runs(program: Path) -> bool:
    try:
        return run([program, "--version"], timeout=START_SECONDS).returncode == 0
    except (OSError, subprocess.TimeoutExpired):
        return False


def _environments(folder: Path) -> list[Path]:
    return [marker.parent for marker in folder.glob(f"env-*/{MARKER}")]


def _delete(environment: Path) -> None:
    shutil.rmtree(environment, ignore_errors=True)
    with suppress(OSError):  # if files in use remain, the marker lets the next run finish the job
        (environment / MARKER).touch()


def _set_on_path(folder: Path, wanted: bool) -> None:
    """Add or remove our entry in the user's PATH, leaving the others exactly as they are."""
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, "Environment") as key:
        try:
            old, kind = winreg.QueryValueEx(key, "Path")
        except FileNotFoundError:
            old, kind = "", winreg.REG_EXPAND_SZ
        entries = old.split(";") if old else []
        others = [entry for entry in entries if entry.lower() != str(folder).lower()]
        if (others != entries) == wanted:
            return
        winreg.SetValueEx(key, "Path", 0, kind, ";".join([*others, str(folder)] if wanted else others))
    ctypes.windll.user32.SendMessageTimeoutW(
        _HWND_BROADCAST, _WM_SETTINGCHANGE, 0, "Environment", _SMTO_ABORTIFHUNG, 2000, None
    )
