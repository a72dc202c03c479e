"""Runs a model file."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ._client import Answer, ask
from ._errors import UnsupportedError
from ._observables import by_key
from ._process import Request
from ._result import Found, Result
from ._runs import Recorder
from ._settings import Sampling, Settings, expressions
from ._target import sample_to_target

if TYPE_CHECKING:
    from typing_extensions import Unpack


def run(
    model: str | os.PathLike[str],
    *,
    ntraj: float | None = None,
    args: Mapping[str, str | complex] | None = None,
    options: Mapping[str, Any] | None = None,
    seeds: Any = None,
    target_tol: float | None = None,
    timeout: float | None = None,
    exact: bool = False,
    **keywords: Unpack[Sampling],
) -> Result:
    """Runs a model file as `unravel run` does, or with `exact=True` as `unravel exact` does.

    `args` replaces its definitions by numbers or expressions. What is not given comes from its `run` section. The keys
    of `e_data` are the names of its observables, and states are NumPy arrays.
    """
    if target_tol is not None and np.ndim(target_tol):
        raise UnsupportedError("target_tol must be one number for a model file")
    settings = Settings(options, keywords, sampled=True)
    settings.sample(ntraj, seeds, timeout)
    stored = settings.stores_states(has_e_ops=True)
    final = stored or settings.options.get("store_final_state")
    if final:
        settings.set("states", True)
    request = {"kind": "exact" if exact else "run", **file_fields(model, args), **settings.fields}
    bar = settings.progress_bar
    answer = ask(request, bar) if exact else sample_to_target(request, target_tol, 1, bar)
    answer.warn()

    names, times = list(answer.json["observables"]), answer.json["times"]
    real = {name for name, series in answer.json["observables"].items() if "mean_im" not in series}
    means = by_key(names, real, answer.columns("mean"))
    errors = dict(zip(names, np.abs(answer.columns("stderr")), strict=True))
    found = Found("run", restored(request, answer), answer.text("json"), times, means, errors, options=settings.options)
    if final and len(entries := answer.complexes("states")):
        size = math.isqrt(len(entries) // len(times))
        states = list(entries.reshape(-1, size, size))
        found.states, found.final_state = states if stored else None, states[-1]
    if not exact:
        found.recorder = Recorder(names, real)
        if settings.options.get("keep_runs_results"):
            found.runs = found.recorder.replay(found.request, answer.json)
    return Result(found)


def file_fields(model: str | os.PathLike[str], args: Mapping[str, Any] | None) -> dict[str, str]:
    return {"path": os.path.abspath(model), **expressions("set/", args)}


def restored(request: Request, answer: Answer) -> Request:
    """The request with the model as Java read it, since its files may change before a report is drawn."""
    model = {name[6:]: bytes(value) for name, value in answer.fields.items() if name.startswith("model/")}
    return {**{name: value for name, value in request.items() if name != "path"}, **model}
