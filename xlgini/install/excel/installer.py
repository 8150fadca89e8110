"""`xlgini install` and `xlgini uninstall` on Windows."""

import sys
from pathlib import Path

assert sys.platform == "win32"

from xlgini.doctor.checks import require
from xlgini.doctor.excel import addin_checks
from xlgini.hosts.errors import HostError
from xlgini.install.excel import addin, environments
from xlgini.installed.addin import FILE_NAME, addin_path
from xlgini.installed.launch import Launch


def install() -> None:
    """Build and check a new add-in, and only then put it in the old one's place, in one step."""
    target = addin_path()
    target.parent.mkdir(parents=True, exist_ok=True)
    # On the same drive, but outside XLSTART, where Excel would open a half-built file.
    staged = target.parent.with_name(f"new-{FILE_NAME}")
    try:
        addin.build(staged, Launch.here())
        require(addin_checks(staged))
        try:
            staged.replace(target)
        except PermissionError:
            raise _locked(target) from None
    finally:
        staged.unlink(missing_ok=True)
    print(f"Installed {target}. Excel loads it when it next starts.")
    environments.adopt()


def uninstall() -> None:
    target = addin_path()
    try:
        target.unlink()
        print(f"Removed {target}.")
    except FileNotFoundError:
        print("The Excel add-in is not installed.")
    except PermissionError:
        raise _locked(target) from None
    environments.remove()


def _locked(target: Path) -> HostError:
    return HostError(f"{target} is in use, so nothing was changed. Close every Excel window and try again.")
