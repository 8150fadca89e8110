"""Check each link from a Calc cell to Python."""

import json
from collections.abc import Iterator

from xlgini.doctor.checks import PROBE, Check, answered, python_check
from xlgini.drivers import libreoffice
from xlgini.drivers.calc import Calc
from xlgini.hosts.calc.extension.xlgini_link import Link, Unreachable
from xlgini.hosts.calc.extension.xlgini_ranges import pack
from xlgini.hosts.errors import HostError
from xlgini.installed.extension import FLAGS, WORKER
from xlgini.udfs import FUNCTIONS

REINSTALL = "Install xlgini again with pip, close LibreOffice, and run xlgini install."


def checks() -> Iterator[Check]:
    try:
        libreoffice.uno_python()
        folder = libreoffice.extension_folder()
    except HostError as error:
        yield Check("LibreOffice", False, "cannot be used", str(error))
        return
    yield Check("LibreOffice", True, str(libreoffice.program_folder()))
    yield Check("Extension", folder is not None, str(folder or "not installed"), "Run xlgini install.")
    if folder is not None:
        settings = json.loads((folder / "settings.json").read_text("utf-8"))
        yield from worker_checks(settings["command"])
        current = set(settings.get("functions", ())) == set(FUNCTIONS)
        found = "the extension has them all" if current else "the extension is of another release"
        yield Check("Functions", current, found, "Close LibreOffice and run xlgini install.")
        yield _calc_check()


def worker_checks(command: list[str]) -> Iterator[Check]:
    yield python_check(command[0], FLAGS, WORKER, REINSTALL)
    link = Link(command)
    try:
        answer = link.call("GINICOEFF", [pack((PROBE,), None, len(PROBE))])[0][0][0]
    except Unreachable as why:
        answer = f"no answer: {why}"
    link.stop()
    yield answered("Worker", answer, REINSTALL)


def _calc_check() -> Check:
    try:
        with Calc.start() as calc:
            calc.new_book()
            calc.write("A1:D1", [PROBE])
            calc.enter("A2", "=GINICOEFF(A1:D1)")
            answer = calc.read("A2")[0][0]
    except HostError as error:
        answer = f"no answer: {error}"
    return answered("Calc", answer, "Close LibreOffice, run xlgini install, and start it again.")
