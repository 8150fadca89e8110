"""Import xlwings without the things that it would do to the user's computer.

This changes xlwings for the whole process. So it is only for processes that are ours, such as the COM server.
"""

import atexit
import sys


def import_xlwings() -> None:
    _keep_pywin32_from_generating_wrappers()
    # xlwings.pro looks for a licence in the settings of xlwings' own add-in, and can fail to decode them.
    # With None here, Python does not import it, and xlwings works without it.
    sys.modules.setdefault("xlwings.pro", None)  # type: ignore[arg-type]
    try:
        import xlwings  # noqa: F401
    finally:  # an import that fails may already have registered a handler
        _remove_exit_handlers()


def _keep_pywin32_from_generating_wrappers() -> None:
    """xlwings asks for wrappers of Excel's whole type library, but we never use them."""
    if sys.platform == "win32":
        from win32com.client import gencache

        gencache.is_readonly = True


def _remove_exit_handlers() -> None:
    """On Windows, the handler ends every Excel that has no workbook window.

    On macOS, it runs a macro named CleanUp in every Excel.
    """
    for name in ("xlwings._xlwindows", "xlwings._xlmac"):
        if module := sys.modules.get(name):
            atexit.unregister(module.cleanup)
