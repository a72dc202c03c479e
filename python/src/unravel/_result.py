"""What the solvers return."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import SeedSequence
from numpy.typing import NDArray

from ._errors import UnsupportedError
from ._process import Request
from ._report import Report, draw
from ._runs import Recorder, Runs
from ._seeds import Seeds

Values = dict[Any, NDArray[Any]]

_END_CONDITIONS = {"completed": "ntraj reached", "target-error": "target tolerance reached"}


@dataclass
class Found:
    """What a solver has gathered for its result."""

    solver: str
    request: Request
    json: str
    times: list[float]
    means: Values
    errors: Values = field(default_factory=dict)
    sampled: bool = True
    states: list[Any] | None = None
    final_state: Any = None
    runs_states: list[list[Any]] | None = None
    runs_final_states: list[Any] | None = None
    recorder: Recorder = field(default_factory=lambda: Recorder(obstacle="the equation was solved without any"))
    runs: Runs | None = None
    options: dict[str, Any] = field(default_factory=dict)
    stats: dict[str, Any] = field(default_factory=dict)


class Result:
    """The result of any solver, with QuTiP's attributes and Unravel's own. A notebook shows it as its report.

    Attributes:
        times: The times of `tlist`.
        average_e_data, std_e_data: By the keys of `e_ops`, the mean and the spread of single trajectories.
        stderr_data: By the same keys, the standard error of the mean: 0 where nothing was sampled.
        average_states, average_final_state: ρ(t) and its last value, if they were stored.
        runs_states, runs_final_states: The same for each trajectory, with `keep_runs_results`.
        num_trajectories: How many were averaged: 0 for the master equation itself, and for `ntraj=math.inf`.
        seeds: Give them to another call to repeat this run. `seed` is the one number behind them.
        strategy, choice: The unraveling that ran, and why `auto` chose it, if it did.
        notes, warnings: What Unravel said of the run.
        details: All that `unravel run --format json` prints.
    """

    def __init__(self, found: Found) -> None:
        self._found = found
        self.details: dict[str, Any] = json.loads(found.json)
        self.solver = found.solver
        self.options = found.options
        self.times = found.times
        sampling = self.details if found.sampled else {}
        self.num_trajectories: int = sampling.get("trajectories") or 0
        self.average_e_data = found.means
        self.stderr_data = {key: found.errors.get(key, np.zeros(len(self.times))) for key in found.means}
        root = np.sqrt(max(self.num_trajectories - 1, 0))
        self.std_e_data = {
            key: error * root if root else np.zeros_like(error) for key, error in self.stderr_data.items()
        }
        self.average_states, self.average_final_state = found.states, found.final_state
        self.runs_states, self.runs_final_states = found.runs_states, found.runs_final_states
        self.seed: int | None = sampling.get("seed")
        self.seeds: Sequence[SeedSequence] = [] if self.seed is None else Seeds(self.seed, self.num_trajectories)
        self.strategy: str = sampling.get("strategy", "exact")
        self.choice: str | None = sampling.get("choice")
        self.notes: list[str] = self.details["notes"]
        self.warnings: list[str] = self.details["warnings"]
        self.stats = {"solver": self.solver, "method": self.strategy, "run time": self.details["seconds"]} | found.stats
        if "stop" in sampling:
            self.stats["end_condition"] = _END_CONDITIONS.get(self.details["stop"], self.details["stop"])

    @property
    def e_data(self) -> Values:
        """As in QuTiP: the averages, or with `keep_runs_results` a row for each trajectory."""
        return self.runs_e_data or self.average_e_data

    @property
    def runs_e_data(self) -> Values:
        kept = self._found.runs is not None and self.options.get("keep_runs_results")
        return self._runs.values if kept else {}

    @property
    def expect(self) -> list[NDArray[Any]]:
        return list(self.e_data.values())

    @property
    def average_expect(self) -> list[NDArray[Any]]:
        return list(self.average_e_data.values())

    @property
    def std_expect(self) -> list[NDArray[Any]]:
        return list(self.std_e_data.values())

    @property
    def stderr(self) -> list[NDArray[Any]]:
        """The standard error of each of `average_expect`. For a complex one it joins those of both parts."""
        return list(self.stderr_data.values())

    @property
    def runs_expect(self) -> list[NDArray[Any]]:
        return list(self.runs_e_data.values())

    @property
    def states(self) -> Any:
        return self.runs_states or self.average_states

    @property
    def final_state(self) -> Any:
        return self.runs_final_states or self.average_final_state

    @property
    def collapse(self) -> list[list[tuple[float, int]]]:
        """The time and the index of each jump of each trajectory. Unless they were kept, this runs them again."""
        return self._runs.collapse

    @property
    def col_times(self) -> list[list[float]]:
        return [[time for time, _ in jumps] for jumps in self.collapse]

    @property
    def col_which(self) -> list[list[int]]:
        return [[which for _, which in jumps] for jumps in self.collapse]

    @property
    def runs_trace(self) -> NDArray[Any]:
        """[trajectory, time]: the weight with which each counts. It is 1 in a positive unraveling."""
        return self._runs.weights

    @property
    def photocurrent(self) -> list[NDArray[Any]]:
        """For each collapse operator, the mean rate of its jumps between neighbouring times."""
        if self.strategy != "mcwf" or not self.details["positive"] or self.solver == "brmesolve":
            raise UnsupportedError("a photocurrent needs jumps by channel at positive rates, as mcsolve makes them")
        times, which = np.array([jump for jumps in self.collapse for jump in jumps]).reshape(-1, 2).T
        exposure = np.diff(self.times) * len(self.collapse)
        channels = self.stats.get("num_collapse", int(which.max(initial=-1)) + 1)
        return [np.histogram(times[which == k], self.times)[0] / exposure for k in range(channels)]

    @cached_property
    def report(self) -> Report:
        """Plots of the run, the rates and the positivity analysis. It is drawn at its first use."""
        return draw(self._found.request, "result.json", self._found.json)

    @cached_property
    def _runs(self) -> Runs:
        return self._found.runs or self._found.recorder.replay(self._found.request, self.details)

    def _repr_html_(self) -> str:
        return self.report._repr_html_()

    def __repr__(self) -> str:
        how = f"{self.num_trajectories:,} trajectories of {self.strategy}" if self.num_trajectories else self.strategy
        return f"<Result of {self.solver}: {how}, {len(self.times)} times, e_ops {list(self.average_e_data)}>"
