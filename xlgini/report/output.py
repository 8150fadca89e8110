"""Put the report in its place, at no risk to any other file."""

import os
import shutil
from pathlib import Path

from xlgini.hosts.errors import HostError


def check(target: Path, source: Path, replace: bool) -> None:
    """Before the work, so that nobody waits for a refusal."""
    if target.exists() and source.exists() and target.samefile(source):
        raise HostError(f"{target} is the file that is read, and is never replaced. Name another output.")
    if target.suffix.lower() != ".xlsx":
        raise HostError(f"The report is a workbook, so its name must end in .xlsx, unlike {target.name}.")
    if os.path.lexists(target) and not replace:
        raise HostError(f"{target} already exists. Name another output, or add --force to replace it.")
    if not target.parent.is_dir():
        raise HostError(f"There is no folder {target.parent}.")


def write(target: Path, content: bytes, replace: bool) -> None:
    """An old report gives way only to a whole new one, which gets its permissions."""
    staged = target.with_name(f"~{os.getpid()}-{target.name}") if replace else target
    made = False
    try:
        with staged.open("xb") as file:
            made = True
            if replace and target.exists():  # before any figure is in it
                shutil.copymode(target, staged)
            file.write(content)
        if replace:
            staged.replace(target)
    except OSError as error:
        if made:
            staged.unlink()
        hint = " Is it open in a spreadsheet?" * isinstance(error, PermissionError)
        raise HostError(f"{target} cannot be written: {error.strerror}.{hint}") from None
