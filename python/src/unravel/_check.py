"""The positivity analysis."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike

from ._client import Answer, ask
from ._errors import InputError
from ._files import file_fields, restored
from ._problem import Problem
from ._process import Request
from ._report import Report, draw


class Check:
    """What is known of a model's positivity. It prints as `unravel check` does, and a notebook shows its report.

    Attributes:
        divisibility: `cp`, `p` or `non-p`.
        positive_unraveling: `exists`, `impossible` or `unknown`, for the given initial state.
        conclusion: The findings in words.
        strategies: The ones to try, best first.
        details: All that `unravel check --format json` prints.
    """

    def __init__(self, request: Request, answer: Answer) -> None:
        self._request = request
        self._table = answer.text("table")
        self.details: dict[str, Any] = answer.json
        self.divisibility: str = self.details["divisibility"]
        self.positive_unraveling: str = self.details["positive_unraveling"]
        self.conclusion: str = self.details["conclusion"]
        self.strategies: list[str] = self.details["strategies"]

    @cached_property
    def report(self) -> Report:
        return draw(self._request, "check.json", json.dumps(self.details))

    def _repr_html_(self) -> str:
        return self.report._repr_html_()

    def __repr__(self) -> str:
        return self._table.rstrip()


def check(
    H: Any,
    state: Any = None,
    tlist: ArrayLike | None = None,
    ops_and_rates: Any = (),
    *,
    args: Mapping[str, Any] | None = None,
) -> Check:
    """Says whether the equation of `nm_mcsolve` keeps ρ positive, and whether jumps at positive rates can unravel it.

    `H` may also be the path of a model file, alone. Then `args` replaces its definitions.
    """
    fields: Request
    if isinstance(H, (str, os.PathLike)):
        if state is not None or tlist is not None or ops_and_rates:
            raise InputError("a model file has its own initial state, times and channels")
        fields = file_fields(H, args)
    else:
        if state is None or tlist is None:
            raise InputError("check needs H, the initial state and tlist, or the path of a model file")
        problem = Problem("check", H, state, tlist, None, args, float("inf"))
        problem.add_rates(ops_and_rates)
        fields = problem.model()
    answer = ask({"kind": "check", **fields})
    answer.warn()
    return Check(restored(fields, answer), answer)
