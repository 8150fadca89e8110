"""The main windows of one Excel, which Windows can reach even while that Excel answers no call."""

import ctypes
import sys
import time
from contextlib import suppress

assert sys.platform == "win32"

import win32con
import win32gui
import win32process

_CLOSING_SECONDS = 10


class Frames:
    def __init__(self, window: int) -> None:
        """By its process, since Excel opens another main window for each workbook."""
        _, self._process = win32process.GetWindowThreadProcessId(window)

    def reveal(self) -> None:
        """A dialog of a hidden window has no button on the taskbar."""
        user = ctypes.windll.user32
        for window in self._windows():
            user.ShowWindowAsync(window, win32con.SW_SHOW)
            user.SetForegroundWindow(user.GetLastActivePopup(window))

    def wait_until_closed(self) -> None:
        """Until then, a file that is opened as by a double-click could land in this Excel."""
        deadline = time.monotonic() + _CLOSING_SECONDS
        while self._windows() and time.monotonic() < deadline:
            time.sleep(0.1)

    def _windows(self) -> list[int]:
        found: list[int] = []

        def consider(window: int, extra: None) -> None:
            with suppress(win32gui.error):  # it has closed meanwhile
                _, process = win32process.GetWindowThreadProcessId(window)
                if process == self._process and win32gui.GetClassName(window) == "XLMAIN":
                    found.append(window)

        win32gui.EnumWindows(consider, None)
        return found
