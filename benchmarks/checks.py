"""A time counts only if the result is right."""

import json
from collections.abc import Sequence

from timing import WORKLOADS, Failure, Finished


def reference(workload: str) -> list[float]:
    """The exact values of a workload as its file stands, computed without Unravel and good to 1e-8."""
    (values,) = json.loads((WORKLOADS / f"{workload}.exact.json").read_text()).values()
    return list(values)


def deviation(ours: Finished, expected: Sequence[float], errors: Sequence[float] = ()) -> str:
    """The largest distance in standard errors: our own, unless others are given."""
    # Before the first jumps a sample has no scatter, and is off by the jumps that it lacks.
    floor = 1e-6 + (max(expected) - min(expected)) / ours.json["trajectories"]
    points = zip(ours.series["mean"], expected, errors or ours.series["stderr"], strict=True)
    worst = max(abs(mean - value) / (error + floor) for mean, value, error in points)
    if not worst <= 5:
        raise Failure(f"the result is {worst:.1f} standard errors off")
    return f"{worst:.1f}"


def distance(values: Sequence[float], expected: Sequence[float], tolerance: float) -> str:
    worst = max(abs(value - other) for value, other in zip(values, expected, strict=True))
    if not worst <= tolerance:
        raise Failure(f"the result is off by {worst:.1e}")
    return f"{worst:.0e}"
