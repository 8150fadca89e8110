"""A stand-in for Excel's automation server: pyOpenVBA's model of its objects, with the problems of a real PC.

It is German unless it is called in US English. It keeps every workbook on OneDrive, and it is sometimes busy.
It discards changes without asking while its alerts are off. It rejects two things that may go wrong in Excel:
a workbook in the user's default format, and an array formula that could be read as R1C1.

It runs no VBA. After it has opened the add-in, its cells call the Python functions directly.
Under Wine, COM starts this module as Excel.Application. It is then a process with a hidden main window.
"""

import argparse
import os
import re
import sys
import time
from functools import partial
from itertools import count
from pathlib import Path
from unittest.mock import Mock

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.formula._calc import registry, values
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._values import VBAArray

from tests.hosts.excel.interpreter import to_python, to_vba
from tests.support.wine import EXCEL_CLSID, EXCEL_IN_TEST
from xlgini import udfs
from xlgini.cells.errors import CellError
from xlgini.udfs.declare import as_table

REJECTED, IGNORED, EXCEPTION, REFUSED, UNKNOWN_NAME, CALL_FAILED, UNAVAILABLE = (
    code - 2**32
    for code in (0x80010001, 0x800AC472, 0x80020009, 0x800A03EC, 0x80020006, 0x800706BE, 0x800706BA)
)


class ComError(Exception):
    """With the fields of pywin32's com_error."""

    def __init__(self, hresult, description=None):
        self.hresult, self.strerror, self.excepinfo = hresult, "COM error", None
        if description:
            self.hresult, self.excepinfo = EXCEPTION, (0, "Microsoft Excel", description, None, 0, hresult)


class StandIn:
    def __init__(self, busy_every=0, startup="XLSTART"):
        self.model = ExcelApplication()
        self.settings = {
            "Visible": False,
            "UserControl": False,
            "DisplayAlerts": True,
            "AutomationSecurity": 1,
            "OperatingSystem": "Windows (64-bit) NT 10.00",
            "StartupPath": str(Path(os.environ["APPDATA"], "Microsoft", "Excel", startup)),
        }
        self.busy_every, self._calls = busy_every, count(1)
        self.missing = set()  # members that an older Excel lacks
        self.refused = set()  # members whose names it knows, but that always fail
        self.has_crashed = False
        self.protected_view = 0
        self.windows = Mock()  # in place of what only Windows can do
        self.windows.ends_within.side_effect = lambda seconds: self.has_crashed or self.has_quit
        self.before = {}  # for a member's name, what happens first when it is called
        self.answer = lambda name, arguments: getattr(udfs, name)(*arguments)  # as the add-in would
        self.help = "registered"
        self.addins, self.typed, self.discarded, self.has_quit = [], [], [], False

    @property
    def books(self):
        return self.model.application.workbooks_.books

    @property
    def is_handed_over(self):
        seen = self.settings["Visible"] and self.settings["UserControl"] and self.settings["DisplayAlerts"]
        return seen and not self.has_quit and not self.discarded

    def open_as_the_user(self, path):
        return self.model.application.vba_get("Workbooks").vba_get("Open", [str(path)])

    def crash(self, code=CALL_FAILED):
        """Use this in `before`. The call in progress fails, and so does every later call."""
        self.has_crashed = True
        raise ComError(code)

    def invoke(self, target, name, locale, put, arguments):
        if self.has_crashed:
            raise ComError(UNAVAILABLE)
        if self.busy_every and (call := next(self._calls)) % self.busy_every == 0:
            raise ComError(REJECTED) if call % 2 else ComError(IGNORED, "Busy")
        if name in self.before:
            self.before[name]()
        if name in self.refused:
            raise ComError(REFUSED, "Application-defined or object-defined error.")
        if name in self.settings:
            return self.settings.update({name: arguments[0]}) if put else self.settings[name]
        if put and name.startswith("Formula"):
            return self._type(target, name, arguments[0], locale)
        if put:
            return target.vba_set(name, to_vba(_as_lists(arguments[0])))
        if special := getattr(self, f"_{name}", None):
            return special(target, *arguments)
        return _from_model(target.vba_get(name, arguments))

    def _type(self, cells, name, formula, locale):
        if locale != 0x409:
            raise ComError(REFUSED, "Die Formel enthält einen Fehler.")
        if name == "FormulaArray" and re.search(r"\b[RC]\d+:[RC]\d+\b", formula):
            raise ComError(REFUSED, "This reference could be in A1 or in R1C1 notation.")
        self.typed.append((name, formula))
        cells.vba_set(name, formula)

    def functions(self):
        """Entries for the table of functions in the model's calculation engine."""
        return {
            name: registry.Function(name, partial(self._call, name), (registry.A,), 1, len(f.parameters))
            for name, f in udfs.FUNCTIONS.items()
        }

    def _call(self, name, context, *arguments):
        if not self.addins:
            return values.NAME
        tables = ([list(map(_from_engine, row)) for row in context.array_of(a).rows] for a in arguments)
        given = [rows if len(rows) * len(rows[0]) > 1 else rows[0][0] for rows in tables]
        rows = [list(map(_to_engine, row)) for row in as_table(self.answer(name, given))]
        return values.Array(rows) if len(rows) * len(rows[0]) > 1 else rows[0][0]

    def _Open(self, books, path):
        if path.endswith(".xlam"):
            return self.addins.append(path)
        self._discard([book for book in self.books if path.endswith(book.name)])
        return books.vba_get("Open", [path])

    def _Add(self, books):
        raise AssertionError("this workbook would have only 65,536 rows, because the default format is .xls")

    def _Quit(self, application):
        self._discard(self.books)
        self.has_quit = True

    def _discard(self, books):
        self.discarded += [book.name for book in books]

    def _FullName(self, book):
        return f"https://onedrive.invalid/Documents/{book.name}"

    def _SaveAs(self, book, path):
        if path.endswith(book.name):
            raise ComError(REFUSED, "You cannot save this workbook with the name of an open one.")
        book.vba_get("SaveAs", [path])

    def _Calculate(self, cells):
        cells.vba_get("Calculate")  # its result is a Null, which pywin32 cannot send

    def _ReadOnly(self, book):
        return "read-only" in book.name

    def _ProtectedViewWindows(self, application):
        return _Counted(self.protected_view)

    def _Run(self, application, macro):
        assert macro == "'xlgini.xlam'!HelpOutcome" and self.addins
        return self.help


class _Counted(VBAObject):
    def __init__(self, number):
        self._number = number

    def vba_get(self, name, arguments):
        assert name == "Count"
        return self._number


def _from_engine(cell):
    return (
        None if isinstance(cell, values.Empty) else cell.code if isinstance(cell, values.CellError) else cell
    )


def _to_engine(cell):
    return values.CellError(str(cell)) if isinstance(cell, CellError) else cell


def _as_lists(value):
    return list(map(_as_lists, value)) if isinstance(value, list | tuple) else value


def _from_model(value):
    if isinstance(value, VBAArray):
        rows, columns = (range(low, high + 1) for low, high in value.bounds)
        return tuple(tuple(to_python(value.get([r, c])) for c in columns) for r in rows)
    return value if isinstance(value, VBAObject) else to_python(value)


class Dispatch:
    """An object of the stand-in, with the methods of pywin32's IDispatch."""

    def __init__(self, excel, target=None):
        self._excel, self._names = excel, []
        self._target = excel.model.application if target is None else target

    def GetIDsOfNames(self, locale, name):
        if name in self._excel.missing:
            raise ComError(UNKNOWN_NAME)
        self._names.append(name)
        return len(self._names)

    def Invoke(self, member, locale, kind, result_wanted, *arguments):
        result = self._excel.invoke(self._target, self._names[member - 1], locale, kind == 4, arguments)
        return Dispatch(self._excel, result) if isinstance(result, VBAObject) else result


def serve(startup, dialog, crash, linger):
    """As Excel does, serve one client, and end after Quit only when nothing refers to it any more."""
    import pythoncom
    import win32con
    import win32event
    import win32gui
    from win32com.server import policy
    from win32com.server.exception import COMException
    from win32com.server.util import wrap

    class Served:
        def __init__(self, excel, target):
            self._excel, self._target = excel, target

        def _dynamic_(self, name, locale, kind, arguments):
            try:
                result = self._excel.invoke(self._target, name, locale, kind == 4, arguments)
            except ComError as error:
                if error.excepinfo:
                    raise COMException(error.excepinfo[2], error.excepinfo[5]) from None
                raise COMException(scode=error.hresult) from None
            if isinstance(result, VBAObject):
                return wrap(Served(self._excel, result), usePolicy=policy.DynamicPolicy)
            return (result,)  # pywin32 takes a tuple for the result and the arguments passed back

    def until_seen(window):
        """Act like a dialog that the user answers as soon as they can see it."""
        while not win32gui.IsWindowVisible(window):
            win32gui.PumpWaitingMessages()
            time.sleep(0.05)

    frame = win32gui.WNDCLASS()
    frame.lpszClassName, frame.lpfnWndProc = "XLMAIN", {}
    win32gui.RegisterClass(frame)
    excel = StandIn(busy_every=25, startup=startup)
    registry.FUNCTIONS.update(excel.functions())
    window = win32gui.CreateWindow("XLMAIN", "Excel", win32con.WS_OVERLAPPED, 0, 0, 99, 99, 0, 0, 0, None)
    excel.settings["Hwnd"] = window
    excel.before = {"Quit": partial(win32gui.DestroyWindow, window), dialog: partial(until_seen, window)}
    excel.before[crash] = partial(os._exit, 1)

    def application(clsid, interface):
        return wrap(Served(excel, excel.model.application), interface, policy.DynamicPolicy)

    policy.CreateInstance = application  # which pywin32's class factory calls
    factory = pythoncom.MakePyFactory(EXCEL_CLSID)
    pythoncom.CoRegisterClassObject(
        EXCEL_CLSID, factory, pythoncom.CLSCTX_LOCAL_SERVER, pythoncom.REGCLS_SINGLEUSE
    )
    in_test = Path(sys.prefix, EXCEL_IN_TEST)
    while in_test.exists() and (not excel.has_quit or pythoncom._GetGatewayCount()):
        win32event.MsgWaitForMultipleObjects([], False, 100, win32event.QS_ALLINPUT)
        pythoncom.PumpWaitingMessages()
    time.sleep(linger)


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--startup", default="XLSTART", help="the name of the start-up folder")
    parser.add_argument("--dialog", help="a member that waits until the main window is shown")
    parser.add_argument("--crash", help="a member that ends the process when it is called")
    parser.add_argument("--linger", type=float, default=0, help="seconds for which it outlives its window")
    serve(**vars(parser.parse_known_args()[0]))  # COM adds -Embedding
