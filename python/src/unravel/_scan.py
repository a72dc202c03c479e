"""Evaluates a caller's function at many places, and scans it for features that a fit might step over."""

import contextlib
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._arrays import Complexes, Reals, describe
from ._errors import InputError, warn
from ._hints import suspects

POINTS = 100_000

_MOST_POINTS = 4_000_000
_FEWEST_POINTS = 500
_SECONDS = 5.0
_AT_ONCE = 20_000


@dataclass(frozen=True)
class Axis:
    """The range of a function's argument."""

    start: float
    end: float
    name: str = "t"

    marks: Reals = field(default_factory=lambda: np.zeros(0))
    """Places to look at, whatever else is: the output times."""

    finest: float = np.inf
    """The caller's `max_step`, which by QuTiP's convention is less than the width of any pulse."""

    @property
    def span(self) -> float:
        return self.end - self.start


class Function:
    """A function of one number. NaN stands for an arithmetic error, which is harmless at a single point."""

    def __init__(self, function: Callable[[Any], Any], what: str, *, may_take_arrays: bool = True) -> None:
        self.what = what
        self.source: object = function
        self._function = function
        self._takes_arrays = may_take_arrays

    def __call__(self, places: Reals) -> Complexes:
        with np.errstate(all="ignore"):
            if self._takes_arrays and len(places) > 8:
                if (values := self._at_once(places)) is not None:
                    return values
                self._takes_arrays = False
            return self._singly(places)

    def scan(self, axis: Axis, points: int) -> tuple[Reals, Complexes]:
        """Rising places with finite values: an even grid, the marks, and the places that the code itself suggests."""
        demanded = int(min(axis.span / axis.finest * 2, _MOST_POINTS))
        self(_grid(axis, 1))  # The first call may compile the function.
        clock = time.thread_time()
        self(_grid(axis, _FEWEST_POINTS))
        affordable = int(_SECONDS / max(time.thread_time() - clock, 1e-9) * _FEWEST_POINTS)
        count = max(min(points, affordable), demanded, _FEWEST_POINTS)
        if count < points and not demanded:
            warn(
                f"{self.what} is slow to evaluate, so it was searched at only {count} points, and a pulse narrower "
                f"than {axis.span / count:.2g} may be missed. Set the option max_step below the narrowest pulse's width"
            )
        marks = axis.marks[(axis.marks > axis.start) & (axis.marks < axis.end)]
        places = np.unique(np.concatenate([_grid(axis, count), marks, suspects(self.source, axis.start, axis.end)]))
        values = self(places)
        return places[np.isfinite(values)], values[np.isfinite(values)]

    def _at_once(self, places: Reals) -> Complexes | None:
        """The values from calls with arrays, if the function takes those and single calls confirm the result."""
        try:
            parts = np.array_split(places.copy(), 1 + len(places) // _AT_ONCE)
            values = np.concatenate([np.asarray(self._function(part), complex) for part in parts])
        except Exception:  # noqa: BLE001 - written for single numbers, and any true error shows again there
            return None
        if values.shape != places.shape:
            return None
        sizes = np.nan_to_num(np.abs(values), posinf=0)
        picks = np.append(np.linspace(0, len(places) - 1, 6).astype(int), [sizes.argmax(), sizes.argmin()])
        single = self._singly(places[picks])
        agree = np.isclose(values[picks], single, rtol=1e-10, atol=1e-13 * sizes.max())
        return values if (agree | ~(np.isfinite(single) | np.isfinite(values[picks]))).all() else None

    def _singly(self, places: Reals) -> Complexes:
        values: list[Any] = []
        left: Iterator[float] = iter(places.tolist())
        while len(values) < len(places):
            try:
                for place in left:
                    values.append(self._function(place))  # noqa: PERF401 - those before an error are kept
            except (ZeroDivisionError, OverflowError):  # noqa: PERF203
                values.append(np.nan)
        with contextlib.suppress(TypeError, ValueError):
            array = np.array(values)
            if array.size == len(places) and array.dtype.kind not in "US":
                return np.fromiter(map(complex, array.flat), complex) if array.dtype == object else array.ravel() + 0j
        with contextlib.suppress(TypeError, ValueError):
            return np.array([complex(np.asarray(value).item() + 0) for value in values])
        odd = next((value for value in values if not isinstance(value, (int, float, complex))), None)
        raise InputError(f"{self.what} must return a number, but its value is {describe(odd)}")


def _grid(axis: Axis, count: int) -> Reals:
    return axis.start + (np.arange(count) + 0.5) * (axis.span / count)
