"""Solves the equation itself: for ρ, or for the ket of a closed system."""

import copy
from typing import Any

import numpy as np

from ._arrays import Complexes, Space, Sparse
from ._client import Answer, ask
from ._errors import UnsupportedError
from ._observables import by_key
from ._operators import Term
from ._problem import Problem
from ._process import Request
from ._result import Found, Result
from ._runs import Recorder
from ._settings import Settings

_FEW_BYTES = 1 << 26


def solve(problem: Problem, settings: Settings) -> Result:
    observables, style = problem.observables, problem.initial.style()
    stored = settings.stores_states(bool(observables.given))
    final = stored or bool(settings.options.get("store_final_state"))
    evolve = _evolve_ket if problem.is_closed else _evolve_density
    request, answer, columns, arrays = evolve(problem, settings, stored or bool(observables.functions), final)
    answer.warn()

    times = problem.tlist.tolist()
    values = by_key(list(observables.operators), observables.real, [column[problem.places] for column in columns])
    states = [style(arrays[k]) for k in problem.places] if stored or observables.functions else []
    for key, function in observables.functions.items():
        values[key] = as_array([function(time, state) for time, state in zip(times, states, strict=True)])
    found = Found(problem.solver, request, answer.text("json"), times, {key: values[key] for key in observables.given})
    found.sampled, found.states = False, states if stored else []
    if final:
        found.final_state = states[-1] if states else style(arrays[-1 if problem.places[-1] else 0])
    found.options, found.stats = settings.options, {"num_collapse": problem.collapse_operators}
    return Result(found)


def as_array(values: list[Any]) -> Any:
    """Functions of the state may return anything, such as a Qobj."""
    if all(isinstance(value, (int, float, complex, np.generic, np.ndarray, list, tuple)) for value in values):
        return np.array(values)
    return np.fromiter(values, object)


def wants_second_run(problem: Problem) -> bool:
    """Whether the last ρ alone is better taken from a run with two times than from all ρ(t)."""
    return 16 * problem.context.space.size**2 * len(problem.times) > _FEW_BYTES and len(problem.times) > 2


def unsaved(request: Request) -> dict[str, str | bytes]:
    return {name: value for name, value in request.items() if name not in ("out", "with/resume", "with/overwrite")}


def _evolve_density(
    problem: Problem, settings: Settings, every: bool, final: bool
) -> tuple[Request, Answer, list[Complexes], Any]:
    size, parts = problem.context.space.size, problem.initial.parts()
    if len(parts) > 1 and "out" in settings.fields:
        raise UnsupportedError("out= saves the evolution of a state, but this operator is not Hermitian and positive")
    apart = final and not every and wants_second_run(problem)
    checked = bool(problem.baths or problem.has_superoperator)
    columns: Any = 0
    states: Any = 0
    # The first part comes last, and so is the one that the report shows.
    for factor, part in reversed(parts):
        request = {"kind": "exact", **problem.model(part), **settings.fields, "with/check": str(checked)}
        answer = holder = ask({**request, "with/states": str(every or (final and not apart))}, settings.progress_bar)
        if apart:
            ends = {**problem.model(part, problem.times[[0, -1]]), "with/states": "True", "with/check": "False"}
            holder = ask(unsaved(request) | ends, settings.progress_bar)
        columns = columns + factor * np.array(answer.columns("mean"))
        states = states + factor * holder.complexes("states").reshape(-1, size, size)
    return request, answer, list(columns), states


def _evolve_ket(
    problem: Problem, settings: Settings, every: bool, final: bool
) -> tuple[Request, Answer, list[Complexes], Any]:
    """One trajectory, which has nowhere to jump to, costs far less than ρ."""
    fixed = {"strategy": "mcwf", "trajectories": 1, "seed": 0, "check": False}
    fixed["tolerance"] = max(settings.tolerance / 100, 1e-14)
    fields = {"kind": "run", **settings.fields, **{f"with/{name}": str(value) for name, value in fixed.items()}}
    request = {**fields, **problem.model()}
    answer = ask(request, settings.progress_bar)
    norm = np.linalg.norm(problem.initial.array)
    kets = norm * _kets_with_phase(problem, unsaved(fields), every) if every or final else None
    return request, answer, [norm**2 * column for column in answer.columns("mean")], kets


def _kets_with_phase(problem: Problem, fields: Request, every: bool) -> Complexes:
    """Trajectories lose their global phase. A spare level, which H does not couple, keeps a clock to restore it by."""
    size = problem.context.space.size
    energy = sum(term.matrix.diagonal().real.mean() for term in problem.hamiltonian if term.function is None)
    wider = copy.copy(problem)
    wider.context, wider.observables = copy.copy(problem.context), copy.copy(problem.observables)
    wider.context.space, wider.observables.operators = Space(size + 1), {}
    wider.hamiltonian = [Term(Sparse(([complex(energy)], ([size], [size])), shape=(size + 1, size + 1)))]
    for term in problem.hamiltonian:
        wider.hamiltonian.append(Term(term.matrix.copy(), term.function))
        wider.hamiltonian[-1].matrix.resize(size + 1, size + 1)
    times = problem.times if every else problem.times[[0, -1]]
    start = np.append(problem.initial.array / np.linalg.norm(problem.initial.array), 1)
    answer = ask({**fields, **wider.model(start, times), **Recorder().asking(1, kets=True)})
    kets = answer.complexes("kets").reshape(len(times), size + 1)
    ours = kets[:, :size] / np.linalg.norm(kets[:, :size], axis=1, keepdims=True)
    result: Complexes = ours * np.exp(-1j * (np.angle(kets[:, size]) + energy * (times - times[0])))[:, None]
    return result
