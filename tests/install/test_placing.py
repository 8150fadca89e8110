"""Where the add-in goes, and that there is never a second."""

from pathlib import Path

import pytest

from xlgini.hosts.errors import HostError
from xlgini.install.excel import placing
from xlgini.locations.addin import addin_path


@pytest.fixture
def old(monkeypatch, tmp_path):
    """An add-in where 0.2.0 put it."""
    monkeypatch.setenv("APPDATA", str(tmp_path))
    path = tmp_path / "Microsoft" / "Excel" / "XLSTART" / "xlgini.xlam"
    path.parent.mkdir(parents=True)
    path.write_text("old")
    return path


def install(folder):
    folder.mkdir(exist_ok=True)
    staged = folder.with_name("staged")
    staged.write_text("new")
    placing.put(staged, folder / "xlgini.xlam")
    return folder / "xlgini.xlam"


def addins(folder):
    return {path: path.read_text() for path in folder.rglob("*.xlam")}


def test_it_follows_excel_from_folder_to_folder_and_leaves_nothing(old, tmp_path):
    for folder in (old.parent, old.parent.with_name("XLÖFFNEN"), tmp_path / "elsewhere", old.parent):
        target = install(folder)
        assert addins(tmp_path) == {target: "new"} and addin_path() == target
    target = install(tmp_path / "elsewhere")
    old.write_text("of an earlier release, run again")
    assert placing.take_out() == [old, target] and addin_path() == old
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []


def test_a_folder_with_two_spellings_holds_one_add_in(old, tmp_path):
    for _ in range(2):
        target = install(tmp_path / "Microsoft" / "Excel" / ".." / "Excel" / "XLSTART")
        assert old.read_text() == "new" and addin_path() == target
    assert placing.take_out() == [target] and not old.exists()


@pytest.mark.parametrize("locked", ["XLSTART", "XLINICIO"])
def test_nothing_changes_if_either_of_two_is_in_use(old, tmp_path, monkeypatch, locked):
    target = install(old.parent.with_name("XLINICIO"))
    old.write_text("old")
    target.write_text("copied by hand")
    before, replace = addins(tmp_path), Path.replace

    def as_on_windows(path, to):
        if locked in (path.parent.name, to.parent.name):
            raise PermissionError
        return replace(path, to)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    for change in (lambda: install(target.parent), placing.take_out):
        with pytest.raises(HostError, match=f"{locked}.xlgini.xlam is in use"):
            change()
        assert addins(tmp_path) == before
