"""Runs whole processes and measures them."""

import json
import os
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

HERE = Path(__file__).resolve().parent
WORKLOADS = HERE / "workloads"
UNRAVEL = shlex.split(os.environ.get("UNRAVEL", "")) or [str(HERE.parent / "unravel")]

T = TypeVar("T")
Row = list[object]


class Failure(Exception):
    """A command failed, or its result is wrong. The row then has no figures."""


@dataclass(frozen=True)
class Finished:
    seconds: float
    peak_megabytes: float
    output: str

    @property
    def json(self) -> Any:
        return json.loads(self.output)

    @property
    def series(self) -> dict[str, list[float]]:
        """The `mean` and `stderr` of a workload's one observable."""
        (only,) = self.json["observables"].values()
        if None in only["mean"] + only.get("stderr", []):
            raise Failure("too few trajectories were finished")
        return dict(only)


@dataclass(frozen=True)
class Bench:
    """How thoroughly to measure."""

    rounds: int
    qutip_seconds: float
    scale: float

    def count(self, trajectories: int, least: int = 50) -> int:
        return max(min(least, trajectories), round(trajectories * self.scale))

    def median(self, one_round: Callable[[], tuple[float, T]]) -> tuple[str, T]:
        """The figure with its range, and the details of the median round.

        A shared machine changes its speed by the minute, so both sides of a ratio belong in one round.
        """
        rounds = sorted((one_round() for _ in range(self.rounds)), key=lambda entry: entry[0])
        figures = [figure for figure, _ in rounds]
        spread = f" ({figures[0]:.3g} to {figures[-1]:.3g})" if self.rounds > 1 else ""
        return f"{statistics.median_low(figures):.3g}{spread}", rounds[(self.rounds - 1) // 2][1]


@dataclass(frozen=True)
class Table:
    name: str
    header: list[str]
    rows: dict[str, Callable[[Bench], Row]]


def process(command: Sequence[object], cores: int = 0, **variables: str) -> Finished:
    """Given cores, the whole process is pinned to that many, and with it a JVM's compiler and collector."""
    # A machine may force an old kernel on OpenBLAS.
    environment = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")} | variables
    chosen = sorted(os.sched_getaffinity(0))[-cores:]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as notes:
        start = time.perf_counter()
        child = subprocess.Popen(
            list(map(str, command)),
            stdout=output,
            stderr=notes,
            env=environment,
            preexec_fn=lambda: os.sched_setaffinity(0, chosen),
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        notes.seek(0)
        if status:
            raise Failure(f"{shlex.join(map(str, command))} failed:\n{notes.read()}")
        return Finished(seconds, usage.ru_maxrss / 1024, output.read())


def unravel(command: str, workload: str, flags: str = "", cores: int = 1, heap: str = "") -> Finished:
    """The program takes a thread for each core that it is pinned to."""
    seed = ["--seed", 1] if command == "run" else []
    options = f"{os.environ.get('UNRAVEL_JAVA_OPTS', '')} {f'-Xmx{heap}' if heap else ''}"
    words = [*UNRAVEL, command, WORKLOADS / f"{workload}.yaml", *seed, "--format", "json", *flags.split()]
    return process(words, cores, UNRAVEL_JAVA_OPTS=options)


def rival(task: str, *arguments: object) -> Any:
    """The answer of rivals.py, on one core."""
    return process([sys.executable, HERE / "rivals.py", task, json.dumps(arguments)], cores=1).json
