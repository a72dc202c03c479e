"""The Python package: a small call beside QuTiP's, and large runs beside the command line's, as Markdown tables.

It imports the package from the checkout, and gives it the launcher's jars. Its arguments are a factor on the work, and
the rounds of a large run.
"""

import json
import math
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import qutip as qt

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT / "python" / "src"))

import unravel  # noqa: E402

SMALL_ROUNDS = 11
LARGE_ROUNDS = 3


def kerr() -> tuple[Any, ...]:
    a = qt.destroy(50)
    hamiltonian = 0.1 * a.dag() * a + 0.025 * a.dag() ** 2 * a**2 + 2 * (a + a.dag())
    return hamiltonian, qt.basis(50, 0), np.linspace(0, 10, 100), [1.2**0.5 * a, 0.2**0.5 * a.dag()], a.dag() * a


def pulsed() -> tuple[Any, ...]:
    def drive(t: float) -> float:
        return 5 * math.exp(-((t - 2) ** 2) / 0.5) + 4 * math.exp(-((t - 6) ** 2) / 0.5)

    a = qt.destroy(80)
    hamiltonian = [0.1 * a.dag() * a + 0.005 * a.dag() ** 2 * a**2, [a + a.dag(), drive]]
    return hamiltonian, qt.basis(80, 0), np.linspace(0, 10, 101), [0.2**0.5 * a, 0.02**0.5 * a.dag()], a.dag() * a


def ising(sites: int = 10) -> tuple[Any, ...]:
    lower = [qt.expand_operator(qt.destroy(2), [2] * sites, k, dtype="csr") for k in range(sites)]
    z = [2 * sm.dag() * sm - 1 for sm in lower]
    hamiltonian = sum(z[k] * z[k + 1] for k in range(sites - 1)) + sum(sm + sm.dag() for sm in lower)
    initial = qt.basis([2] * sites, [1] * sites)
    return hamiltonian, initial, np.linspace(0, 10, 101), [0.1**0.5 * sm for sm in lower], sum(z) / sites


# The model files of these names hold the same models.
LARGE: dict[str, tuple[Callable[[], tuple[Any, ...]], int]] = {
    "kerr": (kerr, 30_000),
    "pulsed": (pulsed, 10_000),
    "ising": (ising, 3_000),
}


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def small_calls(rounds: int) -> None:
    sx, sz = qt.sigmax(), qt.sigmaz()
    forms = {
        "constant": sz + sx,
        "with a Python function": [sz, [sx, lambda t: math.cos(t)]],
        "a function that returns an operator": lambda t: sz + math.cos(t) * sx,
    }
    print("| A qubit with 100 trajectories, H | Unravel, ms | QuTiP, ms |\n| --- | --- | --- |")
    for name, hamiltonian in forms.items():
        model = hamiltonian, qt.basis(2, 0), np.linspace(0, 10, 101), [0.5 * qt.sigmam()]
        keywords: dict[str, Any] = {"e_ops": [sz], "ntraj": 100, "options": {"progress_bar": False}}
        calls = [partial(solver, *model, **keywords) for solver in (unravel.mcsolve, qt.mcsolve)]
        seconds = [[timed(call)[0] for call in calls] for _ in range(rounds + 1)]
        ours, theirs = 1e3 * np.median(seconds[1:], axis=0)
        print(f"| {name} | {ours:.0f} | {theirs:.0f} |", flush=True)


def large_runs(share: float, rounds: int) -> None:
    """The whole call beside the whole command, each on one thread."""
    print("\n| Workload | N | Python, s | Command line, s | Ratio of speeds |\n| --- | --- | --- | --- | --- |")
    for name, (build, whole) in LARGE.items():
        count = math.ceil(share * whole)
        hamiltonian, initial, times, jumps, observable = build()
        options = {"num_cpus": 1, "progress_bar": False}
        call = partial(unravel.mcsolve, hamiltonian, initial, times, jumps, observable, count, seeds=1, options=options)
        flags = f"--strategy mcwf -n {count} --seed 1 --threads 1 --format json".split()
        pairs = []
        for _ in range(rounds):
            ours, result = timed(call)
            theirs, output = timed(partial(command, "run", ROOT / "benchmarks" / "workloads" / f"{name}.yaml", *flags))
            pairs.append((ours, theirs))
            (series,) = json.loads(output)["observables"].values()
            if not np.all(np.abs(result.expect[0] - series["mean"]) <= 7 * result.stderr[0] + 1e-4):
                sys.exit(f"{name} is not the model of its file")
        ours, theirs = np.median(pairs, axis=0)
        ratio = statistics.median(b / a for a, b in pairs)
        print(f"| {name} | {count:,} | {ours:.1f} | {theirs:.1f} | {ratio:.0%} |", flush=True)
    print()


def command(*words: object) -> str:
    launcher = os.environ.get("UNRAVEL", ROOT / "unravel")
    return subprocess.run([launcher, *map(str, words)], capture_output=True, text=True, check=True).stdout


def measure(share: float = 1, rounds: float = LARGE_ROUNDS) -> None:
    command("--version")
    if "UNRAVEL_CLASSPATH" not in os.environ:
        newest = max((ROOT / "target" / "launcher").glob("[0-9]*"), key=lambda build: build.stat().st_mtime)
        os.environ["UNRAVEL_CLASSPATH"] = str(newest / "lib" / "*")
    small_calls(math.ceil(share * SMALL_ROUNDS))
    large_runs(share, math.ceil(share * rounds))


if __name__ == "__main__":
    measure(*map(float, sys.argv[1:]))
