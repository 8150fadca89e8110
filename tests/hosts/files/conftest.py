import pytest

from tests.hosts.files.writers import WRITERS
from xlgini.cli import main


@pytest.fixture
def run(capsys):
    """`xlgini eval`: its exit code, output and messages. The file must come out unchanged."""

    def run(path, formula, *options):
        before = path.is_file() and (path.read_bytes(), path.stat().st_mtime_ns)
        code = main(["eval", str(path), formula, *options])
        assert before == (path.is_file() and (path.read_bytes(), path.stat().st_mtime_ns))
        output = capsys.readouterr()
        return code, output.out.rstrip("\n"), output.err

    return run


@pytest.fixture(params=WRITERS)
def saved(request, tmp_path):
    """Saves rows in each format in turn, under a name that says nothing of it."""

    def saved(rows):
        WRITERS[request.param](tmp_path / "table.xls", rows)
        return tmp_path / "table.xls"

    return saved
