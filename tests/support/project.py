"""The project as a user would download it."""

import re
import shutil
from pathlib import Path

ROOT = Path(__file__).parents[2]


def copy_project(target: Path) -> Path:
    shutil.copytree(
        ROOT, target, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "wheels")
    )
    return target


def commands_in(page: str) -> list[str]:
    """The lines of a page's shell examples."""
    return "".join(re.findall(r"```sh\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)).splitlines()


def check_core_run(output: str) -> None:
    """`output` is that of a pytest that had none of the other test packages."""
    *_, left_out, total = output.strip().splitlines()
    assert left_out.startswith("Only the core was tested") and ".[test]" in left_out, output
    assert "test_definitions.py" in output and "test_bounds.py" in output, output
    assert re.fullmatch(r"=+ \d{3,} passed(, \d+ deselected)? in .*", total), output
