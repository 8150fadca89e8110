"""`xlgini report`."""

import argparse
import sys
from pathlib import Path

from xlgini.commands import FAILED, OK, Commands
from xlgini.commands.files import add_file, file_options


def add_to(commands: Commands) -> None:
    report = commands.add_parser("report", help="write a one-page report on a workbook or a CSV file")
    add_file(report)
    report.add_argument("data", help='the range of incomes, such as B:B or "[income]"')
    report.add_argument("--weights", metavar="RANGE", help="the range of survey weights")
    report.add_argument("--groups", metavar="RANGE", help="the range of group labels, for a table by group")
    report.add_argument(
        "--output", "-o", type=Path, required=True, metavar="OUT.xlsx", help="the file to write"
    )
    report.add_argument("--force", action="store_true", help="replace the output if it exists")
    report.set_defaults(run=_report)


def _report(options: argparse.Namespace) -> int:
    from xlgini.hosts.files.output import as_text
    from xlgini.report import output, sheet
    from xlgini.report.findings import NoResult, Ranges, gather

    output.check(options.output, options.file, options.force)
    ranges = Ranges(options.data, options.weights, options.groups)
    try:
        findings = gather(options.file, ranges, options.sheet, file_options(options), sys.stderr.isatty())
    except NoResult as why:
        print(as_text(f"{why} No report was written."), file=sys.stderr)
        return FAILED
    output.write(options.output, sheet.as_workbook(findings), options.force)
    for message in filter(None, [*findings.warnings, *findings.cautions, findings.used]):
        print(as_text(message), file=sys.stderr)
    print(f"Wrote {options.output}")
    return OK
