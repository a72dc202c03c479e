"""The exact solver beside QuTiP and SciPy, and models with baths or in a laboratory frame."""

from functools import partial
from typing import Any

from checks import deviation, distance, reference
from timing import Bench, Finished, Row, Table, rival, unravel

# At their default tolerances, the others are about this good.
THEIR_ERROR = 1e-4
OUR_ERROR = 1e-6


def beside(task: str, name: str, workload: str, flags: str, bench: Bench) -> Row:
    settings = [rival("tune_mesolve", name)] if task == "mesolve" else []

    def one_round() -> tuple[float, tuple[Finished, Any]]:
        theirs = rival(task, name, *settings)
        ours = unravel("exact", workload, flags)
        return theirs["seconds"] / ours.seconds, (ours, theirs)

    ratio, (ours, theirs) = bench.median(one_round)
    if name in ("dense", "bath-chain"):
        distance(ours.series["mean"], reference(workload), OUR_ERROR)
    how = "".join(
        f" ({each['method']}, {each['form']}{', matrix form' if each['matrix_form'] else ''})" for each in settings
    )
    apart = distance(ours.series["mean"], theirs["mean"], THEIR_ERROR)
    return [f"{ours.seconds:.2f}", f"`{task}`{how}", f"{theirs['seconds']:.1f}", apart, ratio]


def in_both_frames(command: str, bench: Bench) -> Row:
    flags = f"--strategy mcwf -n {bench.count(50_000)}" if command == "run" else ""

    def one_round() -> tuple[float, tuple[Finished, Finished]]:
        rotating, lab = (unravel(command, "lab-frame", f"{flags} --set omega={omega}") for omega in (0, 1e4))
        return lab.seconds / rotating.seconds, (rotating, lab)

    ratio, (rotating, lab) = bench.median(one_round)
    exact = reference("lab-frame")
    off = f"{deviation(lab, exact)} errors" if command == "run" else distance(lab.series["mean"], exact, OUR_ERROR)
    return [f"{rotating.seconds:.2f}", f"{lab.seconds:.2f}", off, ratio]


def build_ten_spins(bench: Bench) -> Row:
    """A run that is over at once, so that building the model is all that takes time."""

    def one_round() -> tuple[float, Finished]:
        done = unravel("run", "bath-chain", "--set N=10 --set end=1e-3 --rank 1 -n 2 --no-check", heap="1g")
        return done.seconds, done

    seconds, done = bench.median(one_round)
    distance(done.series["mean"], [-1] * len(done.series["mean"]), 1e-3)
    return [seconds, f"{done.peak_megabytes:.0f}"]


TABLES = [
    Table(
        "exact",
        ["`exact`, s", "Beside", "Its time, s", "Largest difference", "Ratio"],
        {
            "exact-ising-8": partial(beside, "mesolve", "ising-8", "ising", "--set N=8"),
            "exact-dense": partial(beside, "mesolve", "dense", "dense", ""),
            "exact-bath-chain": partial(beside, "scipy", "bath-chain", "bath-chain", ""),
            "exact-bath-48": partial(beside, "brmesolve", "bath-48", "bath-48", ""),
        },
    ),
    Table(
        "frames",
        ["Rotating frame, s", "Laboratory frame, s", "Deviation", "Factor in time"],
        {"lab-frame-run": partial(in_both_frames, "run"), "lab-frame-exact": partial(in_both_frames, "exact")},
    ),
    Table("building", ["Seconds", "Peak resident memory, MB"], {"build-chain-10": build_ten_spins}),
]
