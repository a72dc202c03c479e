"""Single trajectories. Java keeps none unless it is asked, so they are recorded by a run with the same seed."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Complexes, Reals
from ._client import Answer, ask
from ._errors import UnsupportedError
from ._observables import by_key
from ._process import Request
from ._settings import whole

NO_KETS = "those of a rank are mixtures, and have no jumps"

_ONCE = ("out", "with/resume", "with/overwrite", "with/target", "with/timeout", "with/states")


@dataclass
class Runs:
    values: dict[Any, NDArray[Any]]
    """[trajectory, time] by key, without the weights."""

    weights: Reals
    collapse: list[list[tuple[float, int]]]
    kets: Complexes | None
    """[trajectory, time, level]."""


@dataclass
class Recorder:
    """Knows how the caller's observables and times lie in Java's answer."""

    keys: list[Any] = field(default_factory=list)
    real: set[Any] = field(default_factory=set)
    places: NDArray[np.intp] | slice = field(default_factory=lambda: slice(None))

    obstacle: str = ""
    """Why this model has no trajectories of the kind that QuTiP's have."""

    def asking(self, count: float | None, kets: bool) -> Request:
        """The fields that make a request record its trajectories."""
        if self.obstacle:
            raise UnsupportedError(f"single trajectories are not available: {self.obstacle}")
        keep = whole(count, "the number of trajectories to record singly", 2**31 - 1)
        return {"with/keep": str(keep), "with/trajectories": str(keep), "with/kets": str(kets)}

    def replay(self, request: Request, summary: Any, kets: bool = False) -> Runs:
        if summary.get("rank"):
            remedy = "" if "with/rank" in request else ". Set the option keep_runs_results, for another method"
            raise UnsupportedError(f"single trajectories are not available: {NO_KETS}{remedy}")
        again = {name: value for name, value in request.items() if name not in _ONCE}
        again |= self.asking(summary["trajectories"] or np.inf, kets)
        return self.read(ask({**again, "with/seed": str(summary["seed"])}))

    def read(self, answer: Answer) -> Runs:
        times, observables = len(answer.json["times"]), len(answer.json["observables"])
        weights = answer.reals("weights").reshape(-1, times)
        values = answer.complexes("values").reshape(len(weights), observables, times)[:, :, self.places]
        jumps = [(time, int(which)) for time, which in answer.reals("jumps").reshape(-1, 2).tolist()]
        ends = np.cumsum(answer.reals("jump_counts"), dtype=int).tolist()
        kets = answer.complexes("kets")
        return Runs(
            by_key(self.keys, self.real, list(values.swapaxes(0, 1))),
            weights[:, self.places],
            [jumps[start:end] for start, end in zip([0, *ends], ends, strict=False)],
            kets.reshape(len(weights), times, -1)[:, self.places] if len(kets) else None,
        )
