"""The parts of installing that need no Windows: which Python will do, and filling the wheels folder."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from zipfile import ZipFile

import pytest

from tests.beds.project import ROOT
from xlgini.installed.probe import VERSIONS, Python, objection

GOOD = Python((3, 13), "win-amd64", "cpython", False, r"C:\Python313")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": (3, 9)}, "3.9 is too old"),
        ({"version": (4, 0)}, "4.0 is too new"),
        ({"platform": "win32"}, "32-bit"),
        ({"platform": "win-arm64"}, "ARM64"),
        ({"platform": "mingw_x86_64"}, "mingw"),
        ({"implementation": "pypy"}, "pypy"),
        ({"free_threaded": True}, "free-threaded"),
        ({"base_folder": r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.13"}, "Store"),
    ],
)
def test_an_unsuitable_python_is_given_its_cause(change, cause):
    assert objection(GOOD) is None and cause in objection(GOOD._replace(**change))


def test_the_versions_agree_wherever_they_are_named():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    assert project["requires-python"] == f">={VERSIONS[0]}"
    assert re.search(r"XLGINI_OFFER=([\d.]+)", (ROOT / "install.bat").read_text("ascii"))[1] in VERSIONS
    assert f"{VERSIONS[0]} to {VERSIONS[-1]}" in (ROOT / "docs" / "install.md").read_text("utf-8")


PYPROJECT = """
build-system.requires = ["backend"]
project.dependencies = ["link>=1,<2", "windows-only; sys_platform == 'win32'"]
"""
# Each wheel, and what it requires. What is required on other systems does not exist.
INDEX = {
    "backend-1-py3-none-any": ["older; python_version < '3.12'"],
    "older-1-py3-none-any": [],
    "windows_only-1-py3-none-any": [],
    "link-2-py3-none-any": [],
    "link-1-py3-none-any": [
        "native; platform_system == 'Windows'",
        "elsewhere; platform_system != 'Windows'",
        "optional; extra == 'all'",
    ],
    "native-1-cp311-cp311-win_amd64": [],
    "native-1-cp312-cp312-win_amd64": [],
    "native-1-cp312-cp312-win32": [],
}


def test_the_wheels_folder_gets_what_windows_needs_and_no_half_set(tmp_path):
    scripts = shutil.copytree(ROOT / "xlgini", tmp_path / "xlgini") / "install" / "excel"
    (tmp_path / "pyproject.toml").write_text(PYPROJECT)
    (index := tmp_path / "index").mkdir()
    for stem, needs in INDEX.items():
        name, version, _ = stem.split("-", 2)
        lines = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {version}"]
        with ZipFile(index / f"{stem}.whl", "w") as wheel:
            wheel.writestr(f"{name}-{version}.dist-info/WHEEL", "Wheel-Version: 1.0\n")
            metadata = "\n".join(lines + [f"Requires-Dist: {need}" for need in needs])
            wheel.writestr(f"{name}-{version}.dist-info/METADATA", metadata)

    def fill(version):
        environment = os.environ | {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": index.as_uri()}
        command = [sys.executable, scripts / "wheels.py", "--python", version]
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        return done.returncode, {path.stem for path in tmp_path.glob("wheels/*")}

    assert fill("3.13") == (1, set())
    needed = ["backend-1-py3-none-any", "windows_only-1-py3-none-any", "link-1-py3-none-any"]
    assert fill("3.12") == (0, {*needed, "native-1-cp312-cp312-win_amd64"})
