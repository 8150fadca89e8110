"""How a benchmark reaches its verdict. Nothing here is timed."""

from unittest.mock import Mock

import pytest

from benchmarks.measure import Ratio, in_turns


@pytest.mark.parametrize(
    ("readings", "met"), [([1.9], True), ([3, 1.8, 2.5, 1.9, 2], True), ([3, 1.8, 2.5, 1.9, 2.1], False)]
)
def test_a_missed_goal_is_measured_again_and_every_reading_is_printed(capsys, readings, met):
    assert Ratio("A / B", Mock(side_effect=[(ratio, 1) for ratio in readings]), at_most=2).judge() is met
    output = capsys.readouterr().out
    assert [
        float(line.split("=")[1].split()[0]) for line in output.splitlines() if "ms =" in line
    ] == readings
    assert ("MISSED" in output) is not met


def test_a_busy_period_does_not_change_the_ratio():
    clock = Mock(side_effect=[2, 1, 20, 10, 20, 1, 2, 1, 20, 10])  # it ends in the middle of the third round
    top, bottom = in_turns(clock, clock)
    assert top / bottom == 2
