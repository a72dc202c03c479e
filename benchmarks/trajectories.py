"""Trajectories beside QuTiP's, and on two cores."""

import math
from functools import partial
from typing import Any

from checks import deviation, distance, reference
from timing import Bench, Finished, Row, Table, rival, unravel


def beside_qutip(name: str, strategy: str, trajectories: int, bench: Bench, to_an_error: bool = False) -> Row:
    """A name such as ising-14 stands for the workload with that many spins."""
    workload, _, sites = name.partition("-")
    count = bench.count(trajectories)
    flags = f"--strategy {strategy} -n {count}" + (f" --set N={sites}" if sites else "")
    settings = rival("tune_mcsolve", name)

    def one_round() -> tuple[float, tuple[Finished, Any, float]]:
        theirs = rival("mcsolve", name, settings, bench.qutip_seconds)
        ours = unravel("run", workload, flags)
        variance = max(ours.series["stderr"]) ** 2 * count
        ratio = theirs["seconds"] / (ours.seconds / count)
        return ratio * (max(theirs["variance"]) / variance if to_an_error else 1), (ours, theirs, variance)

    ratio, (ours, theirs, variance) = bench.median(one_round)
    if sites:
        # No exact solution is within reach. QuTiP's few trajectories have the scatter of ours.
        both = math.sqrt(variance * (1 / count + 1 / theirs["trajectories"]))
        off = deviation(ours, theirs["mean"], [both] * len(theirs["mean"]))
    else:
        off = deviation(ours, reference(workload))
    return [
        f"`{ours.json['strategy']}`",
        f"{count:,}",
        f"{1e3 * ours.seconds / count:.3g}",
        f"{variance:.3g}",
        off,
        f"{1e3 * theirs['seconds']:.3g} ({settings['method']}, {settings['form']})",
        f"{max(theirs['variance']):.3g}",
        ratio + (", to an error" if to_an_error else ""),
    ]


def on_two_cores(workload: str, strategy: str, trajectories: int, bench: Bench) -> Row:
    count = bench.count(trajectories)

    def one_round() -> tuple[float, tuple[Finished, Finished]]:
        one, two = (unravel("run", workload, f"--strategy {strategy} -n {count}", cores) for cores in (1, 2))
        return one.seconds / two.seconds, (one, two)

    ratio, (one, two) = bench.median(one_round)
    deviation(two, reference(workload))
    distance(one.series["mean"], two.series["mean"], 0)
    return [f"{count:,}", f"{one.seconds:.1f}", f"{two.seconds:.1f}", ratio]


TABLES = [
    Table(
        "qutip",
        ["Strategy", "N", "ms each", "Variance", "Deviation", "QuTiP, ms each", "Its variance", "Ratio"],
        {
            "kerr": partial(beside_qutip, "kerr", "mcwf", 20_000),
            "pulsed": partial(beside_qutip, "pulsed", "mcwf", 10_000),
            "dense": partial(beside_qutip, "dense", "mcwf", 4_000),
            "ising": partial(beside_qutip, "ising", "mcwf", 3_000),
            "ising-14": partial(beside_qutip, "ising-14", "mcwf", 128),
            "driven": partial(beside_qutip, "driven", "w-roqj", 400_000),
            "eternal": partial(beside_qutip, "eternal", "auto", 1_000_000_000, to_an_error=True),
        },
    ),
    Table(
        "threads",
        ["N", "One core, s", "Two cores, s", "Ratio"],
        {
            "threads-kerr": partial(on_two_cores, "kerr", "mcwf", 30_720),
            "threads-ising": partial(on_two_cores, "ising", "mcwf", 3_072),
            "threads-dense": partial(on_two_cores, "dense", "mcwf", 4_096),
        },
    ),
]
