"""Times QuTiP on one workload, on one core, and prints JSON. Imports and set-up are outside the clock."""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import qutip as qt

# Level 0 is the ground state, as in the model files.
LOWER = qt.destroy(2)
SX = LOWER + LOWER.dag()
SZ = 2 * qt.num(2) - qt.qeye(2)


@dataclass
class Workload:
    hamiltonian: qt.Qobj
    initial: qt.Qobj
    times: np.ndarray
    observable: qt.Qobj
    jumps: list[qt.Qobj] = field(default_factory=list)
    rated: list[tuple[qt.Qobj, object]] = field(default_factory=list)


def on(site: int, operator: qt.Qobj, sites: int) -> qt.Qobj:
    return qt.tensor([operator if k == site else qt.qeye(2) for k in range(sites)]).to("CSR")


def tabulated(rate: Callable[[np.ndarray], np.ndarray], end: float) -> object:
    grid = np.linspace(0, end, 2001)
    return qt.coefficient(rate(grid), tlist=grid)


def kerr() -> Workload:
    a = qt.destroy(50)
    hamiltonian = 0.1 * a.dag() * a + 0.025 * a.dag() ** 2 * a**2 + 2 * (a + a.dag())
    jumps = [np.sqrt(1.2) * a, np.sqrt(0.2) * a.dag()]
    return Workload(hamiltonian, qt.basis(50, 0), np.linspace(0, 10, 100), a.dag() * a, jumps)


def ising(sites: int = 10) -> Workload:
    z = [on(k, SZ, sites) for k in range(sites)]
    hamiltonian = sum(z[k] * z[k + 1] for k in range(sites - 1)) + sum(on(k, SX, sites) for k in range(sites))
    jumps = [np.sqrt(0.1) * on(k, LOWER, sites) for k in range(sites)]
    return Workload(hamiltonian, qt.basis([2] * sites, [1] * sites), np.linspace(0, 10, 101), sum(z) / sites, jumps)


def qubit(drive: float, ground: float, end: float, observable: qt.Qobj) -> Workload:
    rated = [(LOWER.dag(), 1.0), (LOWER, 1.0), (SZ, tabulated(lambda t: -np.tanh(t) / 2, end))]
    initial = qt.Qobj([ground, np.sqrt(1 - ground**2)])
    return Workload(drive * SX, initial, np.linspace(0, end, 101), observable, rated=rated)


def revival_chain(sites: int = 6) -> Workload:
    lower = [on(k, LOWER, sites) for k in range(sites)]
    hop = sum(lower[k].dag() * lower[k + 1] for k in range(sites - 1))
    hamiltonian = hop + hop.dag() + sum(on(k, SX, sites) for k in range(sites)) / 2
    rate = tabulated(lambda t: 0.1 * (1 + 2 * np.cos(2 * np.pi * t)), 3)
    initial = qt.basis([2] * sites, [1, 0] * (sites // 2))
    rated = [(operator, rate) for operator in lower]
    return Workload(hamiltonian, initial, np.linspace(0, 3, 61), lower[0].dag() * lower[0], rated=rated)


WORKLOADS: dict[str, Callable[[], Workload]] = {
    "kerr": kerr,
    "ising": ising,
    "driven": lambda: qubit(10, 0.2, 3, SZ),
    "eternal": lambda: qubit(0, -0.49, 5, SX),
    "revival-chain": revival_chain,
}


def run(work: Workload, method: str, count: int) -> tuple[float, np.ndarray]:
    """The seconds for each trajectory, and weight times value by trajectory and time."""
    options = {"method": method, "map": "serial", "progress_bar": False, "keep_runs_results": True}
    if work.rated:
        solver = qt.NonMarkovianMCSolver(work.hamiltonian, work.rated, options=options)
    else:
        solver = qt.MCSolver(work.hamiltonian, work.jumps, options=options)
    start = time.perf_counter()
    result = solver.run(work.initial, work.times, ntraj=count, e_ops=[work.observable], seeds=1)
    seconds = (time.perf_counter() - start) / count
    values = np.real(np.array(result.runs_expect[0]))
    return seconds, values * np.real(np.array(result.runs_trace)) if work.rated else values


def measure(name: str, budget: float) -> dict[str, object]:
    work = WORKLOADS[name]()
    trials = {method: min(run(work, method, 15)[0] for _ in range(2)) for method in ("vern7", "adams")}
    method = min(trials, key=lambda key: trials[key])
    count = max(20, round(budget / trials[method]))
    seconds, values = run(work, method, count)
    return {
        "version": qt.__version__,
        "method": method,
        "trajectories": count,
        "seconds": seconds,
        "mean": values.mean(axis=0).tolist(),
        "variance": values.var(axis=0, ddof=1).tolist(),
    }


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1], float(sys.argv[2]))))
