"""Asks Java, and turns its answers into arrays, warnings and errors."""

import json
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ._arrays import Complexes, Reals
from ._errors import CannotUnravelError, InputError, UnravelError, warn
from ._process import Request, shared
from ._progress import Bar
from ._wire import Message

MODEL_NAME = "arguments.json"
"""What messages call a model that was made of a call's arguments. A line and a column in it would tell nothing."""

_PLACE = re.compile(re.escape(MODEL_NAME) + r"(:\d+)*: ")
_ERRORS: dict[str, type[Exception]] = {"invalid": InputError, "refused": CannotUnravelError, "timeout": TimeoutError}


@dataclass
class Answer:
    """Java's last message on a request."""

    fields: Message

    def text(self, name: str) -> str:
        return self.fields.get(name, b"").decode()

    def lines(self, name: str) -> list[str]:
        return self.text(name).split("\0")[:-1]

    def reals(self, name: str) -> Reals:
        return np.frombuffer(self.fields.get(name, b""), "<f8")

    def complexes(self, name: str) -> Complexes:
        return np.frombuffer(self.fields.get(name, b""), "<c16")

    @cached_property
    def json(self) -> Any:
        """What `--format json` prints."""
        return json.loads(self.text("json"))

    def columns(self, key: str) -> list[Complexes]:
        """The `mean` or the `stderr` of each observable."""
        zero = np.zeros(len(self.json["times"]))
        return [
            np.array(series.get(key, zero), float) + 1j * np.array(series.get(key + "_im", zero), float)
            for series in self.json["observables"].values()
        ]

    def warn(self) -> None:
        for line in self.lines("warning"):
            warn(_PLACE.sub("", line))


def ask(request: Request, progress_bar: object = None) -> Answer:
    bar = Bar(progress_bar, "trajectories" if request["kind"] == "run" else "")
    finished = False
    try:
        answer = Answer(shared.get().call(request, bar.hear))
        finished = answer.text("kind") == "answer"
    finally:
        bar.close(finished)
    if not finished:
        raise _ERRORS.get(answer.text("kind"), UnravelError)(_PLACE.sub("", answer.text("message")))
    return answer
