"""Trajectories of rank R: the time to a given error, beside the other ways to it."""

from functools import partial

from checks import deviation, reference
from timing import Bench, Failure, Finished, Row, Table, unravel

SAMPLING_SECONDS = 10
OF_THE_MODEL = "the master equation leaves the set of states"


def to_target(flags: str, error: float, heap: str = "") -> Finished:
    done = unravel("run", "bath-chain", f"{flags} --rank auto --target-error {error}", cores=2, heap=heap)
    if done.json["stop"] != "target-error":
        raise Failure(f"the run ended by {done.json['stop']}, with an error of {max(done.series['stderr']):.2g}")
    return done


def describe(done: Finished) -> Row:
    return [done.json.get("rank"), done.json.get("replicas"), f"{max(done.series['stderr']):.2g}"]


def chain(sites: int, temperature: float, error: float, bench: Bench) -> Row:
    """With the rank that a trial chooses, and on two cores, as is the exact solver."""
    flags = f"--set N={sites} --set T={temperature}"

    def one_round() -> tuple[float, tuple[Finished, Finished]]:
        exact = unravel("exact", "bath-chain", flags, cores=2)
        sampled = to_target(f"{flags} --timeout 5m", error)
        return exact.seconds / sampled.seconds, (exact, sampled)

    ratio, (exact, sampled) = bench.median(one_round)
    off = deviation(sampled, reference("bath-chain") if (sites, temperature) == (6, 0.3) else exact.series["mean"])
    figures = [f"{sampled.seconds:.1f}", f"{sampled.peak_megabytes:.0f}", f"{exact.seconds:.1f}", ratio]
    return [*describe(sampled), off, *figures]


def ten_spins(_: Bench) -> Row:
    """Once only. No exact solution is within reach, so the check is the run's own: it must not warn of its method."""
    sampled = to_target("--set N=10 --timeout 30m", 0.005, heap="4g")
    warnings = [warning for warning in sampled.json["warnings"] if OF_THE_MODEL not in warning]
    if warnings:
        raise Failure("; ".join(warnings))
    return [*describe(sampled), "", f"{sampled.seconds:.0f}", f"{sampled.peak_megabytes:.0f}", "", ""]


def beside_mcwf(workload: str, rank: int, bench: Bench) -> Row:
    """Each samples for the same time on one core. The time to an error goes as time × error²."""
    limit = f"-n 1e9 --timeout {SAMPLING_SECONDS}s"

    def cost(done: Finished) -> float:
        return done.seconds * max(done.series["stderr"]) ** 2

    def one_round() -> tuple[float, tuple[Finished, Finished]]:
        plain, ranked = (unravel("run", workload, f"{how} {limit}") for how in ("--strategy mcwf", f"--rank {rank}"))
        return cost(plain) / cost(ranked), (plain, ranked)

    ratio, (plain, ranked) = bench.median(one_round)
    deviation(plain, reference(workload))
    return [*describe(ranked), deviation(ranked, reference(workload)), f"{max(plain.series['stderr']):.2g}", ratio]


SAMPLED = ["Rank", "Replicas", "Error", "Deviation"]
TABLES = [
    Table(
        "rank",
        [*SAMPLED, "Seconds", "Peak resident memory, MB", "`exact`, s", "Sooner than `exact` by"],
        {
            "rank-chain-6": partial(chain, 6, 0.3, 0.002),
            "rank-chain-8": partial(chain, 8, 0.3, 0.003),
            "rank-chain-hot": partial(chain, 6, 3, 0.005),
            "rank-chain-10": ten_spins,
        },
    ),
    Table(
        "rank-mcwf",
        [*SAMPLED, "Error of `mcwf`", "Sooner than `mcwf` by"],
        {"rank-dimer": partial(beside_mcwf, "dimer", 12), "rank-ising": partial(beside_mcwf, "ising", 12)},
    ),
]
