"""Steady states and a spectrum, beside a plain GMRES in NumPy."""

from functools import partial
from typing import Any

from checks import distance
from timing import Bench, Finished, Row, Table, rival, unravel

AGREEMENT = 1e-7


def beside(name: str, bench: Bench) -> Row:
    def one_round() -> tuple[float, tuple[Finished, Any]]:
        theirs = rival("krylov", name)
        ours = unravel("steady", name, heap="2g")
        return theirs["seconds"] / ours.seconds, (ours, theirs)

    ratio, (ours, theirs) = bench.median(one_round)
    (only,) = ours.json["observables"].values()
    apart = distance([only["value"]], theirs["mean"], AGREEMENT)
    return [f"{ours.seconds:.1f}", f"{ours.peak_megabytes:.0f}", f"{theirs['seconds']:.1f}", apart, ratio]


def alone(command: str, flags: str, heap: str, bench: Bench) -> Row:
    def one_round() -> tuple[float, Finished]:
        done = unravel(command, "heat", flags, heap=heap)
        return done.seconds, done

    seconds, done = bench.median(one_round)
    return [seconds, f"{done.peak_megabytes:.0f}"]


TABLES = [
    Table(
        "steady",
        ["`steady`, s", "Peak resident memory, MB", "NumPy, s", "Difference", "Ratio"],
        {f"steady-{name}": partial(beside, name) for name in ("heat", "ising", "bright-dimer")},
    ),
    Table(
        "long-times",
        ["Seconds", "Peak resident memory, MB"],
        {
            "spectrum-heat-7": partial(alone, "correlate", "--set N=7", "2g"),
            "steady-heat-11": partial(alone, "steady", "--set N=11", "5g"),
        },
    ),
]
