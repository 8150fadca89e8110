"""The installed package, away from the checkout: from a wheel and from a git URL."""

import os
import re
import subprocess
import sys
import tomllib
import zipfile

import pytest

from tests.support.calc import fresh_profile
from tests.support.project import ROOT, check_core_run, commands_in, copy_project
from xlgini.install.excel import wheels

pytestmark = pytest.mark.package

PIP = [sys.executable, "-m", "pip"]


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(project):
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", "../dist", ".", cwd=project)
    (built,) = project.parent.glob("dist/*.whl")
    return built


def git_url(project):
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init"], ["add", "."], ["commit", "-m", "test"]):
        run(*git, *step, cwd=project)
    return f"git+{project.as_uri()}"


def test_the_wheel_holds_all_that_is_not_python(tmp_path):
    names = set(zipfile.ZipFile(wheel(copy_project(tmp_path / "project"))).namelist())
    sources = [p for p in (ROOT / "xlgini").rglob("*") if p.is_file() and "__pycache__" not in p.parts]
    assert {p.relative_to(ROOT).as_posix() for p in sources} <= names
    assert {"xlgini/demo/xlgini-demo.xlsx", "xlgini/demo/xlgini-portable.xlsx"} <= names
    assert {"xlgini/py.typed", "xlgini/hosts/excel/vba/XlginiCells.bas"} <= names


def test_the_readmes_commands_work_as_typed(tmp_path, monkeypatch):
    project = copy_project(tmp_path / "project")
    run(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    monkeypatch.setenv("PATH", f"{tmp_path / 'venv' / 'bin'}{os.pathsep}{os.environ['PATH']}")
    printed = [run("sh", "-c", line, cwd=project) for line in commands_in("README.md")]
    assert float(printed[1]) == pytest.approx(0.37975, abs=5e-4) and (project / "report.xlsx").exists()


def test_pytest_alone_tests_the_core(tmp_path):
    project = copy_project(tmp_path / "project")
    run(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    run(tmp_path / "venv" / "bin" / "pip", "install", ".", "pytest", cwd=project)
    for folders in ([], ["tests/compute"]):
        check_core_run(run(tmp_path / "venv" / "bin" / "pytest", *folders, cwd=project))


@pytest.mark.parametrize("version", wheels.VERSIONS)
def test_all_that_the_tests_need_has_a_wheel_for_windows(tmp_path, version):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    wheels.fill(tmp_path, [*project["dependencies"], *project["optional-dependencies"]["test"]], version)
    assert {"hypothesis", "pywin32", "xlwings"} <= {wheel.name.split("-")[0] for wheel in tmp_path.iterdir()}


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_commands_work(tmp_path, source):
    requirement = source(copy_project(tmp_path / "project"))
    run(sys.executable, "-m", "venv", "--without-pip", "my venv", cwd=tmp_path)
    run(*PIP, "--python", "my venv/bin/python", "install", requirement, cwd=tmp_path)
    (tmp_path / "project").rename(tmp_path / "gone")
    (tmp_path / "data.csv").write_text("Income\n" + "1\n3\n" * 6)  # enough rows for the report's curve
    xlgini = tmp_path / "my venv" / "bin" / "xlgini"
    with fresh_profile():
        assert run(xlgini, "eval", "data.csv", "=GINICOEFF(A:A,0,0)", cwd=tmp_path) == "0.25\n"
        headline = re.search(r"=GINICOEFF\(A1:A64000\) +(\S+)", run(xlgini, "demo", cwd=tmp_path))
        assert float(headline[1]) == pytest.approx(0.37975, abs=5e-4)
        run(xlgini, "demo", "--portable", "portable.xlsx", cwd=tmp_path)
        assert b"LAMBDA" in zipfile.ZipFile(tmp_path / "portable.xlsx").read("xl/workbook.xml")
        run(xlgini, "report", "data.csv", "A:A", "--output", "report.xlsx", cwd=tmp_path)
        assert "xl/charts/chart1.xml" in zipfile.ZipFile(tmp_path / "report.xlsx").namelist()
        run(xlgini, "install", cwd=tmp_path)
        assert "ok      Calc" in run(xlgini, "doctor", cwd=tmp_path)
        run(xlgini, "demo", "copy", cwd=tmp_path)
    assert b"#NAME?" not in zipfile.ZipFile(tmp_path / "copy.ods").read("content.xml")
