"""Reads a coefficient in each of QuTiP's forms: a number, a function, a string, an array, a spline, a Coefficient."""

import functools
import inspect
import numbers
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from math import factorial
from typing import Any

import numpy as np

from ._arrays import Reals, Space, describe, is_qutip
from ._errors import InputError, UnsupportedError
from ._pieces import Pieces
from ._scan import Axis, Function
from ._strings import compile_formula
from ._tabulate import tabulate


@dataclass
class Context:
    """What all operators of one call share."""

    space: Space
    tlist: Reals
    axis: Axis
    args: Mapping[str, Any]
    overrides: bool = True
    """Whether `args` replace the values that a coefficient has of its own. Otherwise they only fill its gaps."""

    _known: dict[tuple[int, bool], tuple[object, Pieces]] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        for name, value in self.args.items():
            if any(kind.__name__ == "_Feedback" for kind in type(value).__mro__):
                raise refuse_feedback(f"args[{name!r}]")

    @property
    def replacements(self) -> dict[str, Any]:
        """For QuTiP's objects, which come with their arguments."""
        return dict(self.args) if self.overrides else {}

    def coefficient(self, given: Any, what: str, *, rate: bool = False) -> Pieces:
        """One object that serves many terms is tabulated once."""
        if (id(given), rate) not in self._known:
            self._known[id(given), rate] = given, self._read(given, what, rate)
        return self._known[id(given), rate][1]

    def _read(self, given: Any, what: str, rate: bool) -> Pieces:
        if isinstance(given, np.ndarray) and given.ndim == 0:
            given = given.item()
        if isinstance(given, numbers.Number):
            if not np.isfinite(value := complex(given)):  # type: ignore[call-overload]
                raise InputError(f"{what} must be finite, but is {given}")
            return Pieces.constant(value)
        if isinstance(given, (np.ndarray, list, tuple)):
            return self._array(given, what)
        if (spline := read_spline(given, self.axis.span)) is not None:
            return spline
        if isinstance(given, str):
            function = Function(compile_formula(given, "t", self.args, what), what)
        elif is_qutip(given, "Coefficient"):
            function = Function(given.replace_arguments(self.replacements), what, may_take_arrays=False)
        elif callable(given):
            function = Function(bind(given, self.args, self.overrides), what)
        else:
            raise InputError(f"{what} must be a number, a function, a string or an array, but is {describe(given)}")
        return tabulate(function, self.axis, keep_sign=rate)

    def _array(self, given: Any, what: str) -> Pieces:
        """QuTiP's default: the cubic spline with no knot at the second and the last but one time."""
        from scipy.interpolate import make_interp_spline

        values = np.asarray(given)
        if values.shape != self.tlist.shape or values.dtype.kind not in "biufc" or not np.isfinite(values).all():
            raise InputError(f"{what} must hold one finite number for each of the {len(self.tlist)} times of tlist")
        if (values == values[0]).all():
            return Pieces.constant(values[0])
        if not (np.diff(self.tlist) > 0).all():
            raise InputError(f"{what} is an array, so no time may be in tlist twice")
        return _from_b_spline(make_interp_spline(self.tlist, values + 0j, min(3, len(values) - 1)), self.axis.span)


def read_spline(given: Any, span: float) -> Pieces | None:
    """The very polynomials of a spline from SciPy, or of QuTiP's array coefficient of any order."""
    interpolate = sys.modules.get("scipy.interpolate")
    if interpolate is not None and isinstance(given, interpolate.BSpline):
        return _from_b_spline(given, span)
    if interpolate is not None and isinstance(given, interpolate.PPoly):
        knots, falling = given.x, given.c
    elif is_qutip(given, "Coefficient") and type(given).__name__ == "InterCoefficient":
        knots, falling = given.__reduce__()[1][:2]
    else:
        return None
    # PPoly.from_spline repeats its outer knots.
    distinct = np.append(np.diff(knots) > 0, True)
    return Pieces.spline(knots[distinct], falling[::-1, distinct[: falling.shape[1]]] + 0j, span)


def bind(function: Callable[..., Any], args: Mapping[str, Any], overrides: bool = True) -> Callable[[Any], Any]:
    """f(t, args) gets the dictionary, and any other function those of its entries that it has parameters for."""
    try:
        parameters = inspect.signature(function).parameters
    except (TypeError, ValueError):
        return function
    takes_all = any(parameter.kind is parameter.VAR_KEYWORD for parameter in parameters.values())
    others = list(parameters)[1:]
    style = sys.modules["qutip"].settings.core["function_coefficient_style"] if "qutip" in sys.modules else "auto"
    if style == "dict" or (style == "auto" and others == ["args"] and not takes_all):
        whole = dict(args)
        return lambda t: function(t, whole)
    kept = [name for name in others if not overrides and parameters[name].default is not inspect.Parameter.empty]
    named = {name: value for name, value in args.items() if (takes_all or name in others) and name not in kept}
    return functools.partial(function, **named) if named else function


def refuse_feedback(what: str) -> UnsupportedError:
    return UnsupportedError(
        f"{what} takes feedback from the state, which Unravel does not support: its operators depend on the time alone"
    )


def _from_b_spline(spline: Any, span: float) -> Pieces:
    knots = np.unique(spline.t)
    return Pieces.spline(knots, np.array([spline(knots, j) / factorial(j) for j in range(spline.k + 1)]) + 0j, span)
