"""Run benchmarks by name. `record` measures the demo's timings again, into workbook/timings.json."""

import argparse
import sys
from importlib import import_module

from xlgini.demo.timing import hardware

NAMES = ("core", "toolkit", "files", "estimates", "portable", "com", "calc", "loading", "demo", "record")


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="+", choices=NAMES)
    missed = 0
    for name in parser.parse_args().names:
        print(f"\n{name}: {hardware()}", flush=True)
        for ratio in import_module(f"benchmarks.{name}").run():
            missed += not ratio.judge()
    return 1 if missed else 0


sys.exit(main())
