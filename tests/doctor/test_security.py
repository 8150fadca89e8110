"""How the doctor reports Office's and Defender's settings, and the trial in a stand-in for Excel."""

from pathlib import PureWindowsPath
from unittest.mock import Mock

import pytest

from tests.doctor import policies
from tests.doctor.policies import LOCATIONS, NO_CHILDREN, NO_MACROS, OWN, POLICY
from tests.support.excel import ComError
from xlgini.cells.errors import NA, VALUE, CellError
from xlgini.doctor import in_excel
from xlgini.doctor.checks import show

USER = PureWindowsPath(r"C:\Users\Zoë [HR]")
PYTHON = USER / r"AppData\Local\xlgini\env-20260101-120000\Scripts\python.exe"
TO_IT = "Send this to your IT department"


class Registry:
    def __init__(self, values):
        self._entries = [(*path.lower().rpartition("\\")[::2], value) for path, value in values.items()]

    def values(self, key):
        return {name: value for parent, name, value in self._entries if parent == key.lower()}

    def subkeys(self, key):
        return sorted({parent for parent, *_ in self._entries if parent.rpartition("\\")[0] == key.lower()})


@pytest.fixture
def doctor(monkeypatch, capsys, short_trial):
    """Whether the last checks pass on a PC with these registry values, and what they print."""

    def run(values, has_excel=False, roaming=USER / r"AppData\Roaming"):
        monkeypatch.setenv("APPDATA", str(roaming))
        monkeypatch.setenv("appdata", str(roaming))  # off Windows, case matters
        monkeypatch.setattr(in_excel, "is_installed", lambda: has_excel)
        addin = roaming / r"Microsoft\Excel\XLSTART\xlgini.xlam"
        outcome = show(in_excel.excel_checks(Registry(values), addin, PYTHON))
        return outcome is not False, capsys.readouterr().out

    return run


@pytest.fixture
def pc(pc):
    pc.settings["StartupPath"] = (USER / r"appdata\roaming\Microsoft\Excel\XLSTART").as_posix()
    return pc


@pytest.mark.parametrize("cause", policies.SET_BY_IT)
def test_a_policy_is_named_in_a_sentence_for_the_it_department(doctor, cause):
    passed, output = doctor(policies.SET_BY_IT[cause])
    assert not passed and cause in output.partition(TO_IT)[2] and "Trust Center Settings" not in output


@pytest.mark.parametrize("cause", policies.SET_BY_THE_USER)
def test_the_users_own_setting_is_named_with_its_menu(doctor, cause):
    passed, output = doctor(policies.SET_BY_THE_USER[cause])
    assert not passed and cause in output and "File > Options" in output and TO_IT not in output


@pytest.mark.parametrize("values", policies.ALLOWING.values(), ids=policies.ALLOWING)
def test_settings_that_allow_the_add_in_pass(doctor, values):
    passed, output = doctor(values)
    assert passed and "ok      Security" in output


def test_one_message_holds_every_request(doctor):
    _, output = doctor(policies.SET_BY_IT["VBAOff"] | NO_CHILDREN)
    (message,) = [line for line in output.splitlines() if line.strip().startswith('"')]
    assert "VBAOff" in message and rf"exclude {USER}\AppData\Local\xlgini\env-*\Scripts\python.exe" in message


def test_the_settings_are_those_of_the_excel_in_use(doctor):
    values = policies.ALLOWING["the settings of an older Excel, and of Word"]
    assert not doctor(values | {"HKCR\\Excel.Application\\CurVer\\": "Excel.Application.15"})[0]


def test_a_question_at_each_start_is_a_warning(doctor):
    passed, output = doctor(policies.POLICY_LOCATIONS_ONLY)
    assert passed and "warning Security: Excel may ask" in output and TO_IT in output


def test_a_profile_on_a_server(doctor):
    roaming = PureWindowsPath(r"\\server\profiles\zoe")
    passed, output = doctor(NO_MACROS, roaming=roaming)
    assert not passed and "on the network" in output
    assert doctor(NO_MACROS | {rf"{OWN}\{LOCATIONS}\AllowNetworkLocations": 1}, roaming=roaming)[0]


def test_an_answer_in_the_trial_does_not_outweigh_the_trust_center(doctor, pc):
    assert not doctor({rf"{POLICY}\Excel\Security\disablealladdins": 1}, has_excel=True)[0]


@pytest.mark.slow
def test_an_answer_in_the_trial_shows_an_exclusion_that_defender_hides(doctor, pc):
    passed, output = doctor(NO_CHILDREN, has_excel=True)
    assert passed and "ok      Excel" in output and "ok      Help" in output and pc.has_quit


def test_without_an_answer_defender_is_named(doctor, pc):
    pc.answer = lambda name, arguments: CellError(NA)
    passed, output = doctor(NO_CHILDREN, has_excel=True)
    assert not passed and "creating child processes" in output
    passed, output = doctor({}, has_excel=True)
    assert not passed and "FAILED  Excel" in output


def test_a_policy_against_automation_alone_is_no_failure(doctor, pc):
    pc.settings["AutomationSecurity"] = 3
    policy = {r"HKCU\Software\Policies\Microsoft\Office\Common\Security\automationsecurity": 3}
    passed, output = doctor(policy, has_excel=True)
    assert passed and "skipped Excel" in output and "=GINICHECK(1)" in output


@pytest.mark.slow
def test_help_that_was_not_registered_is_a_warning(doctor, pc):
    pc.help = "error 1004: Cannot edit a macro on a hidden workbook."
    passed, output = doctor({}, has_excel=True)
    assert passed and "warning Help" in output and pc.help in output


@pytest.mark.slow
@pytest.mark.parametrize("beyond", ["cut off", "error"])
def test_a_limit_on_arrays_from_if_is_a_warning(doctor, pc, beyond):
    """In the short trial, 65 rows stand for 65,536. Only an array from IF holds FALSE."""
    right = pc.answer

    def limited(name, arguments):
        if name == "GINICOEFF" and len(cells := arguments[0]) > 65 and [False] in cells:
            return right(name, [cells[:65]]) if beyond == "cut off" else CellError(VALUE)
        return right(name, arguments)

    pc.answer = limited
    passed, output = doctor({}, has_excel=True)
    assert passed and "ok      Excel" in output and "skipped" not in output
    assert "warning Long arrays" in output and "65,536" in output and "Fill a new column" in output
    assert pc.typed[-1] == ("FormulaArray", '=GINICOEFF(IF(A1:A70<>"",A1:A70))')


def test_an_add_in_that_is_not_where_excel_looks_fails(doctor, pc):
    pc.settings["StartupPath"] = pc.settings["StartupPath"].replace("XLSTART", "XLINICIO")
    passed, output = doctor({}, has_excel=True)
    assert not passed and "FAILED  Start-up folder" in output and "XLINICIO" in output


def test_another_spelling_of_the_start_up_folder_is_the_same_folder(doctor, pc, tmp_path):
    (tmp_path / "Microsoft" / "Excel" / "XLSTART").mkdir(parents=True)
    pc.settings["StartupPath"] = str(tmp_path / "Microsoft" / "Excel" / ".." / "Excel" / "XLSTART")
    assert "ok      Start-up folder" in doctor({}, has_excel=True, roaming=PureWindowsPath(tmp_path))[1]


@pytest.mark.parametrize(
    ("member", "line"),
    [
        ("StartupPath", "skipped Start-up folder: not checked"),
        ("Value2", "skipped Excel: not checked"),
        ("Open", "FAILED  Excel: the add-in did not work. Excel refused to open"),
    ],
)
@pytest.mark.slow
def test_a_trial_that_cannot_run_is_no_failure_but_a_refused_add_in_is(doctor, pc, member, line):
    pc.refused = {member}
    passed, output = doctor({}, has_excel=True)
    assert line in output and passed != line.startswith("FAILED")
    assert output.splitlines()[-1].startswith("Versions: xlgini ")


@pytest.mark.slow
@pytest.mark.parametrize("member", ["Open", "Formula2", "Run", "Close"])
def test_a_crash_after_excel_was_given_the_add_in_is_a_failure(doctor, pc, member):
    pc.before[member] = pc.crash
    passed, output = doctor({}, has_excel=True)
    assert not passed and "FAILED  Excel: the add-in did not work. Excel crashed" in output
    assert "xlgini uninstall" in output.splitlines()[-2]


@pytest.mark.parametrize("code", [0x80010108, 0x80010105])
@pytest.mark.parametrize("member", ["Open", "Value2"])
def test_a_fault_in_an_excel_that_lives_on_is_no_failure(doctor, pc, member, code):
    pc.before[member] = Mock(side_effect=ComError(code))
    pc.windows.ends_within.side_effect = lambda seconds: seconds == 60  # it ends only after Quit
    passed, output = doctor({}, has_excel=True)
    assert passed and "skipped Excel: not checked" in output and "crashed" not in output


def test_a_crash_before_that_is_not_blamed_on_the_add_in(doctor, pc):
    pc.before["Workbooks"] = pc.crash
    passed, output = doctor({}, has_excel=True)
    assert passed and "skipped Excel: not checked. Excel crashed" in output and "uninstall" not in output


@pytest.mark.slow
def test_an_excel_that_ends_before_it_answers_quit_has_passed(doctor, pc):
    pc.before["Quit"] = lambda: pc.addins and pc.crash()
    passed, output = doctor({}, has_excel=True)
    assert passed and pc.has_crashed and "ok      Excel" in output
