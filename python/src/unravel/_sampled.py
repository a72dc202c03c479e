"""Averages trajectories, and gathers what the options ask of them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Reals
from ._client import ask
from ._deterministic import as_array, unsaved, wants_second_run
from ._errors import InputError, UnsupportedError
from ._observables import by_key
from ._problem import Problem
from ._result import Found, Result
from ._runs import NO_KETS, Recorder, Runs
from ._settings import Settings
from ._target import sample_to_target


def sample(problem: Problem, settings: Settings, target_tol: Any) -> Result:
    observables, options, size = problem.observables, settings.options, problem.context.space.size
    stored = settings.stores_states(bool(observables.given))
    final = stored or bool(options.get("store_final_state"))
    kept = bool(options.get("keep_runs_results"))
    singly = kept or bool(observables.functions)
    kets = bool(observables.functions) or (kept and final)
    apart = final and not stored and not singly and wants_second_run(problem) and "with/timeout" not in settings.fields
    if target_tol is not None and observables.functions:
        raise UnsupportedError("target_tol can bound the errors of operators in e_ops, but not of functions")

    recorder = Recorder(list(observables.operators), observables.real, problem.places)
    if problem.has_superoperator:
        recorder.obstacle = "Unravel unravels a superoperator too, which QuTiP evolves without jumps"
    elif "with/rank" in settings.fields:
        recorder.obstacle = NO_KETS
    request = {"kind": "run", **problem.model(), **settings.fields}
    first = {**request, "with/states": str(final and not singly and not apart)}
    at_once = target_tol is None and "with/timeout" not in request and "with/resume" not in request
    if singly and at_once:
        first |= recorder.asking(float(request.get("with/trajectories", 10_000)), kets)
    elif singly:
        # Their number is known only afterwards. To keep one makes `auto` choose a method that has any.
        first["with/keep"] = recorder.asking(1, kets)["with/keep"]
    answer = sample_to_target(first, target_tol, len(observables.operators), settings.progress_bar)
    if problem.places.any():
        answer.warn()

    means = by_key(recorder.keys, recorder.real, [column[problem.places] for column in answer.columns("mean")])
    errors = dict(zip(means, (np.abs(column[problem.places]) for column in answer.columns("stderr")), strict=False))
    found = Found(problem.solver, request, answer.text("json"), problem.tlist.tolist(), means, errors)
    found.recorder, found.options, found.stats = recorder, options, {"num_collapse": problem.collapse_operators}
    if singly:
        found.runs = recorder.read(answer) if at_once else recorder.replay(request, answer.json, kets)
        _gather(problem, found, found.runs, reverse=answer.json["negative"] == "reverse")
        _gather_states(problem, found, found.runs, stored, final, kept)
    elif apart:
        same = {"with/trajectories": str(answer.json["trajectories"] or "inf")}
        ends = {**problem.model(times=problem.times[[0, -1]]), "with/seed": str(answer.json["seed"])}
        last = ask({**unsaved(request), **same, **ends, "with/states": "True"}, settings.progress_bar)
        found.final_state = problem.initial.style()(last.complexes("states").reshape(2, size, size)[-1])
    elif final and len(arrays := answer.complexes("states").reshape(-1, size, size)):
        states = [problem.initial.style()(arrays[k]) for k in (problem.places if stored else problem.places[-1:])]
        found.states, found.final_state = states if stored else None, states[-1]
    return Result(found)


def _gather(problem: Problem, found: Found, runs: Runs, reverse: bool) -> None:
    """Calls the functions of the state on each ket. The averages become those of the recorded trajectories."""
    style, keys = problem.initial.style(), problem.observables.given
    if runs.kets is not None and problem.observables.functions:
        rows: dict[Any, list[Any]] = {key: [] for key in problem.observables.functions}
        for kets in runs.kets:
            for time, state in zip(found.times, map(style, kets), strict=True):
                for key, function in problem.observables.functions.items():
                    rows[key].append(function(time, state))
        for key, row in rows.items():
            values = as_array(row)
            runs.values[key] = values.reshape(*runs.weights.shape, *values.shape[1:])
    runs.values = {key: runs.values[key] for key in keys}
    for key, values in runs.values.items():
        # Reverse jumps tie trajectories together, so their scatter is not the error.
        if key not in found.means or not reverse:
            found.means[key], found.errors[key] = _average(values, runs.weights, key)
    found.means = {key: found.means[key] for key in keys}


def _average(values: NDArray[Any], weights: Reals, key: Any) -> tuple[NDArray[Any], Reals]:
    try:
        weighted = values * weights.reshape(weights.shape + (1,) * (values.ndim - 2))
    except TypeError:
        raise InputError(f"e_ops[{key!r}] must return something that can be averaged") from None
    count = len(weighted)
    if weighted.dtype == object or count == 1:
        return weighted.sum(axis=0) / count, np.full(weighted.shape[1:], np.nan)
    return weighted.mean(axis=0), weighted.std(axis=0, ddof=1) / np.sqrt(count)


def _gather_states(problem: Problem, found: Found, runs: Runs, stored: bool, final: bool, kept: bool) -> None:
    if runs.kets is None or not final:
        return
    style, count = problem.initial.style(), len(runs.weights)
    states = [
        style((runs.kets[:, k].T * runs.weights[:, k]) @ runs.kets[:, k].conj() / count)
        for k in (range(len(found.times)) if stored else [-1])
    ]
    found.states, found.final_state = states if stored else None, states[-1]
    if kept:
        found.runs_states = [[style(ket) for ket in kets] for kets in runs.kets] if stored else None
        found.runs_final_states = [style(ket) for ket in runs.kets[:, -1]]
