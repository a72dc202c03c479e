"""Runs whole processes and measures them."""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
WORKLOADS = HERE / "workloads"
LAUNCHER = HERE.parent / "unravel"


@dataclass
class Finished:
    seconds: float
    peak_megabytes: float
    output: str

    @property
    def json(self) -> Any:
        return json.loads(self.output)


def process(command: list[object], one_core: bool = False, **variables: str) -> Finished:
    """With one_core, the whole process is pinned to a core, and with it a JVM's compiler and collector."""
    # A machine may force an old kernel on OpenBLAS, which would slow QuTiP.
    environment = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")} | variables
    pin = (lambda: os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})) if one_core else None
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as notes:
        start = time.perf_counter()
        child = subprocess.Popen(list(map(str, command)), stdout=output, stderr=notes, env=environment, preexec_fn=pin)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        output.seek(0)
        notes.seek(0)
        if status:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{notes.read()}")
        return Finished(seconds, usage.ru_maxrss / 1024, output.read())


def unravel(workload: str, strategy: str, count: int, *flags: str, threads: int = 1, heap: str = "") -> Finished:
    command = [LAUNCHER, "run", WORKLOADS / f"{workload}.yaml", "--strategy", strategy, "-n", count, "--seed", 1]
    options = f"{os.environ.get('UNRAVEL_JAVA_OPTS', '')} {f'-Xmx{heap}' if heap else ''}"
    return process([*command, "--threads", threads, "--format", "json", *flags], threads == 1, UNRAVEL_JAVA_OPTS=options)


def table(header: list[str], rows: list[list[object]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)
