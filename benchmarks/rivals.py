"""Times QuTiP or SciPy on one workload: `rivals.py TASK '[ARGUMENTS]'` prints JSON.

Imports are outside the clock, and so is building the solver of mcsolve and mesolve.
"""

import json
import sys
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import qutip as qt
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

from numpy_steady import steady_value
from qutip_models import WORKLOADS, Workload, spectrum

Timed = tuple[float, NDArray[np.float64]]
METHODS = ["vern7", "adams", "tsit5", "dop853"]


def forms(work: Workload) -> list[str]:
    """The data formats that are worth a trial."""
    if isinstance(work.hamiltonian.data, qt.data.Dense) and work.levels > 2:
        return ["Dense"]
    return ["CSR", "Dia"] + ["Dense"] * (work.levels <= 100)


def fastest(choices: dict[str, list[Any]], trial: Callable[..., Timed]) -> dict[str, Any]:
    """Tries one setting at a time. A choice counts only if it gives the values of the first."""
    best = {name: values[0] for name, values in choices.items()}
    seconds, expected = trial(**best)
    for name, values in choices.items():
        for value in values[1:]:
            try:
                taken, found = trial(**best | {name: value})
            except (qt.IntegratorException, RuntimeError, ValueError):
                continue
            if taken < seconds and np.median(abs(found - expected)) <= 0.01 * np.ptp(expected):
                best[name], seconds = value, taken
    return best


def sample(work: Workload, count: int, form: str, method: str) -> Timed:
    """The seconds for each trajectory, and weight times value by trajectory and time."""
    work = work.stored_as(form)
    options = {"method": method, "map": "serial", "progress_bar": False, "keep_runs_results": True}
    if work.rated:
        solver = qt.NonMarkovianMCSolver(work.driven_hamiltonian(), work.rated, options=options)
    else:
        solver = qt.MCSolver(work.driven_hamiltonian(), work.jumps, options=options)
    start = time.perf_counter()
    result = solver.run(work.initial, work.times, ntraj=count, e_ops=[work.observable], seeds=1)
    seconds = (time.perf_counter() - start) / count
    values = np.real(np.array(result.runs_expect[0]))
    return seconds, values * np.real(np.array(result.runs_trace)) if work.rated else values


def tune_mcsolve(name: str) -> dict[str, Any]:
    work = WORKLOADS[name]()
    count = max(1, min(30, 3000 // work.levels))
    if work.levels > 3000:
        work = replace(work, times=work.times[: len(work.times) // 4])
    diagonalisable = not work.rated and not work.drives and work.levels <= 1024
    choices = {"form": forms(work), "method": METHODS + ["diag"] * diagonalisable}
    return fastest(choices, lambda form, method: sample(work, count, form, method))


def mcsolve(name: str, settings: dict[str, Any], budget: float) -> dict[str, Any]:
    work = WORKLOADS[name]()
    each, _ = sample(work, 1 if work.levels > 100 else 10, **settings)
    count = max(3, round(budget / each))
    seconds, values = sample(work, count, **settings)
    return {
        "trajectories": count,
        "seconds": seconds,
        "mean": values.mean(axis=0).tolist(),
        "variance": values.var(axis=0, ddof=1).tolist(),
    }


def solve(work: Workload, form: str, method: str, matrix_form: bool, **tolerances: float) -> Timed:
    work = work.stored_as(form)
    options = {"method": method, "matrix_form": matrix_form, "nsteps": 10**6, **tolerances}
    solver = qt.MESolver(work.driven_hamiltonian(), work.jumps, options=options)
    start = time.perf_counter()
    result = solver.run(work.initial.proj().to("Dense"), work.times, e_ops=[work.observable])
    return time.perf_counter() - start, np.real(result.expect[0])


def tune_mesolve(name: str) -> dict[str, Any]:
    work = WORKLOADS[name]()
    start = replace(work, times=work.times[: len(work.times) // 10 + 1])
    # The superoperator of dense matrices has d⁴ entries.
    layouts = [True] if forms(work) == ["Dense"] else [False, True]
    choices: dict[str, list[Any]] = {"matrix_form": layouts, "form": forms(work), "method": METHODS}
    return fastest(choices, lambda **settings: solve(start, **settings))


def mesolve(name: str, settings: dict[str, Any]) -> dict[str, Any]:
    seconds, values = solve(WORKLOADS[name](), **settings)
    return {"seconds": seconds, "mean": values.tolist()}


def brmesolve(name: str) -> dict[str, Any]:
    work = WORKLOADS[name]()
    baths = [(coupling, spectrum) for coupling in work.couplings]
    start = time.perf_counter()
    result = qt.brmesolve(
        work.hamiltonian,
        work.initial,
        work.times,
        a_ops=baths,
        sec_cutoff=-1,
        e_ops=[work.observable],
        options={"nsteps": 10**6},
    )
    return {"seconds": time.perf_counter() - start, "mean": np.real(result.expect[0]).tolist()}


def scipy(name: str) -> dict[str, Any]:
    """dρ/dt = Kρ + Σ LρA + h.c. with dense matrices in H's eigenbasis, at QuTiP's default tolerances."""
    work = WORKLOADS[name]()
    start = time.perf_counter()
    energies, basis = np.linalg.eigh(work.hamiltonian.full())
    *couplings, observable, initial = (
        basis.conj().T @ operator.full() @ basis for operator in [*work.couplings, work.observable, work.initial.proj()]
    )
    rates = np.vectorize(spectrum)(energies[None, :] - energies[:, None]) / 2
    pairs = [(a * rates, a) for a in couplings]
    drift = -1j * np.diag(energies) - sum(a @ lowering for lowering, a in pairs)

    def derivative(_: float, entries: NDArray[np.complex128]) -> Any:
        rho = entries.reshape(drift.shape)
        half = drift @ rho + sum(lowering @ rho @ a for lowering, a in pairs)
        return (half + half.conj().T).ravel()

    span = (work.times[0], work.times[-1])
    states = solve_ivp(derivative, span, initial.ravel(), "DOP853", work.times, rtol=1e-6, atol=1e-8).y
    return {"seconds": time.perf_counter() - start, "mean": (observable.T.ravel() @ states).real.tolist()}


def krylov(name: str) -> dict[str, Any]:
    work = WORKLOADS[name]()
    start = time.perf_counter()
    value = steady_value(work, weak=name != "bright-dimer")
    return {"seconds": time.perf_counter() - start, "mean": [value]}


if __name__ == "__main__":
    TASKS: list[Callable[..., object]] = [tune_mcsolve, mcsolve, tune_mesolve, mesolve, brmesolve, scipy, krylov]
    (TASK,) = (task for task in TASKS if task.__name__ == sys.argv[1])
    print(json.dumps(TASK(*json.loads(sys.argv[2]))))
