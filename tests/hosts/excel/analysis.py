"""What a static check finds in the VBA of a file."""

from pyvbaanalysis import analyze_workbook


def findings(path):
    return [
        f"{name}: {found.message}"
        for name, all_found in analyze_workbook(path).items()
        for found in all_found
    ]
