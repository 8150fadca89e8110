"""Running unopkg, with stand-ins for its results."""

from subprocess import CompletedProcess
from unittest.mock import Mock

import pytest

from xlgini.drivers import libreoffice
from xlgini.hosts.errors import HostError

CRASH, SUCCESS = CompletedProcess([], -11, "", ""), CompletedProcess([], 0, "added", "")


def test_a_crash_of_unopkg_is_reported_only_the_second_time(monkeypatch, tmp_path):
    monkeypatch.setattr(libreoffice, "program_folder", lambda: tmp_path)
    monkeypatch.setattr("os.geteuid", lambda: 1000, raising=False)
    monkeypatch.setattr(libreoffice, "run", Mock(side_effect=[SUCCESS, CRASH, SUCCESS, CRASH, CRASH]))
    assert libreoffice.unopkg("add") == libreoffice.unopkg("add") == "added"
    with pytest.raises(HostError, match=r"exit code -11 \(no message\)"):
        libreoffice.unopkg("add")
