"""Excel's process and its main windows. Windows can reach them even while Excel does not answer COM calls."""

import ctypes
import sys
import time
from contextlib import suppress

from xlgini.hosts.errors import HostError

assert sys.platform == "win32"

import win32api
import win32con
import win32event
import win32gui
import win32process


class ExcelProcess:
    def __init__(self, window: int) -> None:
        self._id = _process_of(window)
        try:  # while we hold this handle, Windows gives the id to no other process
            self._handle = win32api.OpenProcess(win32con.SYNCHRONIZE, False, self._id)
        except win32api.error as error:
            raise HostError(f"Excel started, but its process cannot be reached: {error.strerror}") from None

    def reveal(self) -> None:
        """Show the windows, because the dialog of a hidden window has no button on the taskbar."""
        user = ctypes.windll.user32
        for window in _main_windows(self._id):
            user.ShowWindowAsync(window, win32con.SW_SHOW)
            user.SetForegroundWindow(user.GetLastActivePopup(window))

    def ends_within(self, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        # Ctrl+C cannot interrupt one long wait.
        while win32event.WaitForSingleObject(self._handle, 100) == win32event.WAIT_TIMEOUT:
            if time.monotonic() >= deadline:
                return False
        return True


def any_visible() -> bool:
    return any(map(win32gui.IsWindowVisible, _main_windows()))


def _process_of(window: int) -> int:
    return int(win32process.GetWindowThreadProcessId(window)[1])


def _main_windows(process: int | None = None) -> list[int]:
    """Excel has one main window for each workbook. By default, list those of all Excel processes."""
    found: list[int] = []

    def consider(window: int, extra: None) -> None:
        with suppress(win32gui.error):  # the window has just closed
            if win32gui.GetClassName(window) == "XLMAIN" and process in (None, _process_of(window)):
                found.append(window)

    win32gui.EnumWindows(consider, None)
    return found
