"""Open a file by what it really is, whatever its name."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO
from zipfile import ZipFile

from xlgini.cells.errors import Refusal
from xlgini.hosts.errors import HostError
from xlgini.hosts.files.damage import Damaged, parsing
from xlgini.hosts.files.delimited import Delimited
from xlgini.hosts.files.encoding import is_gzipped, open_bytes
from xlgini.hosts.files.ods import Ods
from xlgini.hosts.files.source import FileOptions, Source, check_unpacked
from xlgini.hosts.files.workbook import Workbook
from xlgini.hosts.files.xls import Xls

_ZIP = b"PK\x03\x04"
# A compound file, or the bare records of Excel 2 to 4.
_XLS = re.compile(rb"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1|\x09[\x00\x02\x04][\x04\x06]\x00\x00\x00")
# Web pages, XML, PDF, JSON and SYLK are text too, and would be read as a table of nonsense.
_NO_TABLE = re.compile(
    rb"(?:\xef\xbb\xbf)?\s*+(?:<(?:\?xml|!|html|head|body|meta|table|div|style|stata_dta)|%pdf|\[?\s*+\{\s*+\""
    rb"|(?-i:ID;P.*+\s++[BCFOP];[A-Z])|mime-version:|\{\\rtf)",
    re.IGNORECASE,
)
# bzip2, xz, Zstandard and 7-Zip.
_COMPRESSED = re.compile(rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf")
_ADVICE = "save it as .xlsx or .csv"


@contextmanager
def opened(path: Path, sheet: str | None, options: FileOptions, many_columns: bool) -> Iterator[Source]:
    """Whatever goes wrong with the file while this lasts becomes a HostError."""
    try:
        head = _head(path)
        if _COMPRESSED.match(head) or (is_gzipped(path) and (head.startswith(_ZIP) or _XLS.match(head))):
            raise HostError(f"{path} is compressed; unpack it first.")
        if head.startswith(_ZIP):
            with path.open("rb") as file:
                yield _zipped(path, file, sheet)
        elif _XLS.match(head):
            yield Xls(path, sheet)
        elif _NO_TABLE.match(head):
            raise HostError(f"{path} is in a format that xlgini does not read; {_ADVICE}.")
        else:
            yield Delimited(path, options, many_columns)
    except FileNotFoundError:
        raise HostError(f"There is no file {path}.") from None
    except OSError as error:
        raise HostError(f"{path} cannot be read: {error.strerror or error}.") from None
    except Damaged as damage:
        raise HostError(f"{path} is damaged: {damage}.") from None
    except Refusal as refusal:
        raise HostError(f"The rows around a range of {path} cannot be read: {refusal}.") from None


def _head(path: Path) -> bytes:
    if path.exists() and not path.is_file():
        raise HostError(f"{path} is not a file.")
    with parsing(), open_bytes(path) as file:
        if head := file.read(4096):
            return head
    raise HostError(f"{path} is empty.")


@parsing()
def _zipped(path: Path, file: BinaryIO, sheet: str | None) -> Source:
    archive = ZipFile(file)
    check_unpacked(sum(part.file_size for part in archive.infolist()))
    encrypted = any(part.flag_bits & 1 for part in archive.infolist())
    if encrypted or b"encryption-data" in _start_of(archive, "META-INF/manifest.xml"):
        raise HostError(f"{path} is encrypted; {_ADVICE} without a password.")
    if b"opendocument.spreadsheet" in _start_of(archive, "mimetype"):
        return Ods(archive, sheet)
    if any(re.search(r"workbook\d*\.xml$", name.lower()) for name in archive.namelist()):
        return Workbook(archive, sheet)
    raise HostError(
        f"{path} is compressed, or is a workbook that xlgini does not read; unpack it, or {_ADVICE}."
    )


def _start_of(archive: ZipFile, part: str) -> bytes:
    if part not in archive.namelist():
        return b""
    with archive.open(part) as file:
        return file.read(1 << 16)
