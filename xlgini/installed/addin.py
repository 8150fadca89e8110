"""The add-in as it stands in Excel's start-up folder."""

import os
import re
from pathlib import Path

from pyopenvba import ExcelFile

from xlgini.installed.launch import Launch

# Workbooks link to the add-in by this name, so it must never change.
FILE_NAME = "xlgini.xlam"

_PART = re.compile(r'"((?:[^"]|"")*)"|ChrW\((\d+)\)')


def addin_path() -> Path:
    """Excel opens and trusts XLSTART, and points links into it at each user's own (KB 284869)."""
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART", FILE_NAME)


def read_launch(path: Path) -> tuple[Launch, str]:
    """What a built add-in will start, and its command line, read back out of its VBA."""
    with ExcelFile(path) as book:
        setup, link = book.get_module("XlginiSetup"), book.get_module("XlginiPython")
    command = _text_of(setup, "ServerCommand")
    version = re.findall(r'"xlwings64-(.+?)\.dll"', link)[0]
    return Launch(command.split('"')[1], _text_of(setup, "DllFolder"), version), command


def _text_of(module: str, function: str) -> str:
    body = module.partition(f"Function {function}()")[2].partition("\nEnd Function")[0]
    text = "".join(
        chr(int(unit)) if unit else plain.replace('""', '"') for plain, unit in _PART.findall(body)
    )
    return text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")
