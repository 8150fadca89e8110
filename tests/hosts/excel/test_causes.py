"""What the add-in's VBA says when it cannot reach Python, or cannot register its help."""

from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import error

CHILDREN = "Block all Office applications from creating child processes"
WIN32 = "Block Win32 API calls from Office macros"


def test_a_python_that_excel_may_not_start(vba):
    vba.dll.start_failure = "Could not create Python process.\nError message: Zugriff verweigert\n"
    line = vba.call("GINICHECK", 1)
    assert CHILDREN in line and "Zugriff verweigert" in line and WIN32 not in line


def test_a_dll_that_excel_may_not_load(vba):
    vba.dll.present = False
    line = vba.call("GINICHECK", 1)
    assert WIN32 in line and CHILDREN not in line


def test_defender_is_not_blamed_for_a_python_that_starts_and_fails(vba):
    vba.dll.start_failure = "Python process exited before it was possible to create the interface object."
    line = vba.call("GINICHECK", 1)
    assert "xlgini doctor" in line and "Defender" not in line


def test_the_outcome_of_registering_help_is_kept(vba, monkeypatch):
    hidden = True

    class Wizard(VBAObject):
        @method
        def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions):
            if hidden:
                raise error(1004, "Cannot edit a macro on a hidden workbook.")

    members = type(vba.app.application)._vba_members
    monkeypatch.setitem(members, "macrooptions", Wizard._vba_members["macrooptions"])
    assert "did not run" in vba.app.run("HelpOutcome")
    assert not vba.app.run("HelpRegistered")
    assert vba.app.run("HelpOutcome") == "error 1004: Cannot edit a macro on a hidden workbook."
    hidden = False
    assert vba.app.run("HelpRegistered") and vba.app.run("HelpOutcome") == "registered"
