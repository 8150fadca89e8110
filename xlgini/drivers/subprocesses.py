"""Run another program and read what it printed."""

import locale
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryFile


def run(
    command: Sequence[str | Path], environment: Mapping[str, str] | None = None, timeout: float | None = None
) -> subprocess.CompletedProcess[str]:
    """Collect the output in files, because a pipe stays open while any process that inherited it runs.

    On Windows, subprocess.run would wait for such a process even after its timeout.
    """
    with TemporaryFile() as out, TemporaryFile() as err:
        code = subprocess.call(
            command, stdin=subprocess.DEVNULL, stdout=out, stderr=err, env=environment, timeout=timeout
        )
        out.seek(0)
        err.seek(0)
        stdout, stderr = _decoded(out.read()), _decoded(err.read())
    return subprocess.CompletedProcess(command, code, stdout, stderr)


def _decoded(output: bytes) -> str:
    """On Windows, Python writes UTF-8 from version 3.15. Earlier versions write in the user's code page."""
    try:
        return output.decode()
    except UnicodeDecodeError:
        return output.decode(locale.getencoding(), "replace")


def last_line(output: str) -> str:
    return (output.strip().splitlines() or ["no message"])[-1].strip()
