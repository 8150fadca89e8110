"""Timing and reporting."""

import statistics
import time
import tracemalloc
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from xlgini.compute.validate import Floats

Task = Callable[[], object]
Timer = Callable[[], float]  # gives seconds
Measure = Callable[[], Sequence[float]]  # takes a new reading of both sides of a ratio


class Ratio(NamedTuple):
    label: str
    measure: Measure
    at_most: float = float("inf")
    at_least: float = 0.0
    unit: str = "ms"

    def judge(self) -> bool:
        """Print every reading. If the first misses the goal, the median of five decides."""
        ratio = self._read()
        if not self._meets(ratio):
            ratio = statistics.median([ratio, *(self._read() for _ in range(4))])
            verdict = "ok" if self._meets(ratio) else "MISSED"
            print(f"  {self.label}: the median of five readings is {ratio:.2f}, {verdict}", flush=True)
        return self._meets(ratio)

    def _meets(self, ratio: float) -> bool:
        return self.at_least <= ratio <= self.at_most

    def _read(self) -> float:
        top, bottom = self.measure()
        goal = f">= {self.at_least:g}" if self.at_least else f"<= {self.at_most:g}"
        verdict = "" if goal == "<= inf" else f"{goal:8}{'ok' if self._meets(top / bottom) else 'not met'}"
        figures = f"{top:9.2f} / {bottom:8.2f} {self.unit} = {top / bottom:7.2f}"
        print(f"  {self.label:62}{figures}  {verdict}", flush=True)
        return top / bottom


def incomes(n: int) -> Floats:
    return np.random.default_rng(n).lognormal(10, 0.7, n)


def in_turns(*timers: Timer, rounds: int = 5, seconds: float = 0.0) -> list[float]:
    """Each timer's typical milliseconds, measured for at least `rounds` rounds and `seconds` seconds.

    A busy period slows all the timers of a round equally. So the first timer gets its median time, and the
    others are scaled by their median ratio to the first within a round.
    """
    times: list[list[float]] = []
    end = time.perf_counter() + seconds
    while len(times) < rounds or time.perf_counter() < end:
        times.append([timer() for timer in timers])
    table = np.array(times)
    return list(map(float, 1000 * np.median(table[:, 0]) * np.median(table / table[:, :1], axis=0)))


def seconds_of(task: Task, clock: Timer = time.perf_counter) -> float:
    start = clock()
    task()
    return clock() - start


def race(*tasks: Task, seconds: float = 3.0, clock: Timer = time.perf_counter) -> list[float]:
    """Each task's typical milliseconds."""
    return in_turns(*(partial(seconds_of, task, clock) for task in tasks), seconds=seconds)


def times(top: Task, bottom: Task, seconds: float = 3.0) -> Measure:
    """The processor time of two tasks that run in this process.

    On a busy machine a long task waits for the processor and a short one does not. A median of the times on
    the clock would not correct that.
    """
    return partial(race, top, bottom, seconds=seconds, clock=time.process_time)


def memory(top: Task, bottom: Task) -> Measure:
    return lambda: (peak_megabytes(top), peak_megabytes(bottom))


def peak_megabytes(task: Task) -> float:
    """The most that Python and numpy hold at once, beyond what they held before."""
    tracemalloc.start()
    task()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6
