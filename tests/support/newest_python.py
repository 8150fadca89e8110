"""Print the path of the newest Python on the PATH or in pyenv."""

import os
import subprocess
import sys
from pathlib import Path


def minor_version(python: Path) -> int:
    """0 if it does not run, as a pyenv shim of a version that is not selected."""
    done = subprocess.run([python, "-c", "import sys; print(sys.version_info.minor)"], capture_output=True)
    return int(done.stdout or 0)


pyenv = Path(os.environ.get("PYENV_ROOT") or Path.home() / ".pyenv")
folders = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
pythons = [python for folder in folders for python in folder.glob("python3.[1-9][0-9]")]
print(max([Path(sys.executable), *pythons], key=minor_version))
