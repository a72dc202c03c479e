"""How time and memory grow with the model and with N, and what the start costs."""

import math
import statistics
import sys
from functools import cache, partial

from checks import deviation, reference
from timing import HERE, UNRAVEL, Bench, Finished, Row, Table, process, unravel

END = 1


@cache
def short_chain(sites: int) -> list[float]:
    return [sites * mean for mean in unravel("exact", "ising", f"--set N={sites} --set T={END}").series["mean"]]


def check_long_chain(done: Finished, sites: int) -> None:
    """Until a signal has crossed a short chain, each further spin adds the same to the total magnetisation."""
    totals = zip(short_chain(6), short_chain(7), strict=True)
    expected = [(six + (sites - 6) * (seven - six)) / sites for six, seven in totals]
    # A few trajectories cannot tell their own scatter. A jump moves the total by about 1, at a rate below 0.1 a spin.
    error = math.sqrt(0.1 * END / sites / done.json["trajectories"]) + 1e-3
    deviation(done, expected, [error] * len(expected))


def chain(sites: int, bench: Bench, strategy: str = "mcwf", cores: int = 1, heap: str = "1g") -> Row:
    """The same number of amplitudes in all, in a bounded heap."""
    count = bench.count(2 ** (21 - sites), least=2)
    flags = f"--set N={sites} --set T={END} --strategy {strategy} -n {count}"

    def one_round() -> tuple[float, Finished]:
        done = unravel("run", "ising", flags, cores, heap=heap)
        return done.seconds, done

    seconds, done = bench.median(one_round)
    check_long_chain(done, sites)
    each = done.json["seconds"] / count
    return [f"`{strategy}`", cores, f"{count:,}", seconds, f"{1e3 * each:.3g}", f"{done.peak_megabytes:.0f}"]


def kerr(trajectories: int, bench: Bench) -> Row:
    count = bench.count(trajectories)
    done = unravel("run", "kerr", f"--strategy mcwf -n {count}")
    deviation(done, reference("kerr"))
    return [f"{count:,}", f"{done.seconds:.1f}", f"{done.peak_megabytes:.0f}"]


def start(command: list[object], bench: Bench) -> Row:
    return [f"{statistics.median(process(command).seconds for _ in range(2 * bench.rounds + 3)):.2f}"]


TABLES = [
    Table(
        "growth",
        ["Strategy", "Cores", "N", "Seconds", "Sampling, ms each", "Peak resident memory, MB"],
        {f"spins-{sites}": partial(chain, sites) for sites in range(10, 21, 2)}
        | {
            "spins-20-threads": partial(chain, 20, cores=2),
            "spins-20-w-roqj": partial(chain, 20, strategy="w-roqj", heap="4g"),
        },
    ),
    Table(
        "linear",
        ["N", "Seconds", "Peak resident memory, MB"],
        {"kerr-few": partial(kerr, 5_000), "kerr-many": partial(kerr, 50_000)},
    ),
    Table(
        "startup",
        ["Median, s"],
        {
            "start-unravel": partial(start, [*UNRAVEL, "run", HERE.parent / "examples" / "eternal.yaml"]),
            "import-qutip": partial(start, [sys.executable, "-c", "import qutip"]),
        },
    ),
]
