"""`target_tol`. Java stops at one absolute error for all observables. Any other target takes runs of a growing size."""

import json
import time
from typing import Any

import numpy as np

from ._arrays import Reals
from ._client import Answer, ask
from ._errors import InputError, warn
from ._process import Request

_FIRST_RUN = 100
_MARGIN = 1.2


def sample_to_target(request: Request, target_tol: Any, observables: int, progress_bar: object) -> Answer:
    if target_tol is None:
        return ask(request, progress_bar)
    pairs = _read(target_tol, observables)
    if not pairs[:, 1].any() and (pairs[:, 0] == pairs[0, 0]).all():
        return ask({**request, "with/target": str(pairs[0, 0])}, progress_bar)
    cap = float(request.get("with/trajectories", "inf"))
    deadline = time.monotonic() + float(request.get("with/timeout", "inf"))
    count, fields = min(cap, _FIRST_RUN), dict(request)
    answer = ask({**fields, "with/trajectories": str(int(count))}, progress_bar)
    while (excess := _excess(answer, pairs)) > 1:
        count, left = answer.json["trajectories"], deadline - time.monotonic()
        if count >= cap or left <= 0 or answer.json["stop"] != "completed":
            warn(f"target_tol is not reached after {count} trajectories" + (". Raise ntraj" if count >= cap else ""))
            return answer if count >= cap else _ended(answer, "timeout")
        fields |= {"with/seed": str(answer.json["seed"])} | ({"with/timeout": str(left)} if left < np.inf else {})
        if "out" in fields:
            fields |= {"with/resume": "True", "with/overwrite": "False"}
        count = min(cap, count * min(_MARGIN * excess**2, 100))
        later = ask({**fields, "with/trajectories": str(int(count))}, progress_bar)
        if later.json["trajectories"] <= answer.json["trajectories"]:
            deadline = 0
        else:
            answer = later
    return _ended(answer, "target-error")


def _read(target_tol: Any, observables: int) -> Reals:
    """(atol, rtol) for each observable."""
    if not observables:
        raise InputError("target_tol needs an operator in e_ops, whose error it bounds")
    try:
        given = np.array(target_tol, float)
        pairs: Reals = np.broadcast_to(given if given.ndim else [given, 0], (observables, 2))
        if (pairs >= 0).all() and pairs.any(axis=1).all():
            return pairs
    except (TypeError, ValueError):
        pass
    raise InputError("target_tol must be a positive number, a pair (atol, rtol), or one pair for each of e_ops")


def _excess(answer: Answer, pairs: Reals) -> float:
    """The largest ratio of an error to its target."""
    means, errors = (np.abs(answer.columns(key)) for key in ("mean", "stderr"))
    with np.errstate(all="ignore"):
        ratios = np.where(errors <= 1e-14, 0, errors / (pairs[:, :1] + pairs[:, 1:] * means))
    return float(np.nan_to_num(ratios, nan=1e6, posinf=1e6).max())


def _ended(answer: Answer, stop: str) -> Answer:
    return Answer({**answer.fields, "json": json.dumps(answer.json | {"stop": stop}).encode()})
