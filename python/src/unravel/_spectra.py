"""Tabulates a bath's spectrum. It must be right at the gaps of H, and may be undefined anywhere else."""

import functools
import inspect
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ._arrays import Reals, describe, is_qutip
from ._coefficients import Context, bind, read_spline
from ._errors import InputError, UnsupportedError, warn
from ._pieces import Pieces
from ._scan import Axis, Function
from ._strings import compile_formula
from ._tabulate import Tabulation

_POINTS = 10_000
_OCTAVES = 160


class Spectrum:
    """Each sign has its own pieces, and the frequency 0 one for itself, since spectra often treat it apart."""

    def __init__(self, given: Any, gaps: Reals, reach: float, context: Context, what: str) -> None:
        self.has_doubts = False
        """Whether some gap would be refused or warned of, if a coupling connected it."""

        if (spline := read_spline(given, reach)) is not None:
            self.pieces = spline.with_powers(spline.powers.real)
            return
        self._what, self._strict = what, _function(given, 0.0, context, what, strict=True)
        self._function = function = _function(given, 0.0, context, what)
        self._at_zero, self._guess = _at_zero(given, function, reach)
        marks = np.append(-gaps[::-1], gaps)
        with np.errstate(invalid="ignore", over="ignore"):
            below, above = (Tabulation(function, Axis(w, w + reach, "w", marks), _POINTS).pieces() for w in (-reach, 0))
        above.starts[0] = np.finfo(float).tiny
        joined = Pieces.join([below, Pieces.constant(self._at_zero), above], -reach, reach)
        values = self._beside(marks)
        self.pieces = self._mended(joined.with_powers(joined.powers.real), marks, values, reach)
        self.has_doubts = bool(self._guess) or not np.isfinite(np.append(values, self._at_zero)).all()

    def require_at(self, gaps: Reals) -> None:
        """Refuses a spectrum that has no finite value at one of these gaps."""
        values = np.where(gaps == 0, self._at_zero, self._beside(gaps))
        for gap, value in zip(gaps[~np.isfinite(values)], values[~np.isfinite(values)], strict=True):
            if gap == 0 and value > 0:
                raise InputError(
                    f"{self._what}: S(0) is infinite, and the coupling has a part that conserves energy, which would "
                    "dephase at that rate. Give a spectrum that is finite at 0, or use tcl2 in a model file"
                )
            need = f"{self._what} is needed at w = {gap:g}, a gap of H that the coupling connects, but"
            try:
                self._strict(np.array([gap]))
            except Exception as error:
                raise InputError(f"{need} fails there with {type(error).__name__}: {error}") from error
            raise InputError(f"{need} is {value} there. It must be finite")
        if self._guess and 0 in gaps:
            warn(self._guess)

    def _beside(self, gaps: Reals) -> Reals:
        """The values, also where rounding has put a gap just beyond the end of the function's range."""
        values = self._function(gaps).real
        for factor in (1 - 1e-13, 1 + 1e-13):
            values[np.isnan(values)] = self._function(factor * gaps[np.isnan(values)]).real
        return values

    def _mended(self, pieces: Pieces, marks: Reals, values: Reals, reach: float) -> Pieces:
        """With the function's own value around each gap that the pieces miss, as at the end of its range."""
        marks, values = marks[np.isfinite(values)], values[np.isfinite(values)]
        size, radii = np.abs(values).max(initial=0), np.minimum(5e-10 * reach, np.abs(marks) / 2)
        with np.errstate(invalid="ignore"):
            missed = ~(np.abs(pieces(marks) - values) <= 1e-6 * size)
            missed |= ~np.isfinite(pieces(marks - radii) + pieces(marks + radii))
            if not missed.any():
                return pieces
            marks, values, radii = marks[missed], values[missed], radii[missed]
            steps = np.fmax(*(np.abs(self._function(marks * f) - values) for f in (1 - 1e-13, 1 + 1e-13)))
        if (jumps := marks[steps > 1e-4 * size]).size:
            warn(f"{self._what} jumps at w = {jumps[-1]:g}, which is a gap of H, so the result depends on rounding")
        starts = np.unique(np.concatenate([pieces.starts, marks - radii, marks + radii]))
        old = np.searchsorted(pieces.starts, starts, "right") - 1
        mark = np.searchsorted(marks - radii, starts, "right") - 1
        held = (mark >= 0) & (starts < (marks + radii)[mark])
        powers = pieces.powers[old]
        powers[held] = 0
        powers[held, 0] = values[mark[held]]
        breaks = pieces.breaks[old] | held | np.roll(held, 1)
        return Pieces(starts, breaks, pieces.centres[old], pieces.scales[old], powers)


def _at_zero(given: Any, function: Function, reach: float) -> tuple[float, str]:
    """S(0) as given, or else its limit; and a warning if it is a guess."""
    value = float(function(np.zeros(1))[0].real)
    if not math.isfinite(value):
        return (_limit(function, reach) + _limit(function, -reach)) / 2, ""
    if not is_qutip(given, "BosonicEnvironment") or not given.T:
        return value, ""
    if not abs(_or_nan(lambda w: given.power_spectrum(w, eps=1e-20 * reach), 0.0) - value) > 0:
        return value, ""
    # The environment took 2T J(ε)/ε for 2T J′(0). That is finite whatever J is, and huge if a spline just misses 0.
    limit, guess = math.nan, ""
    spline: Any = getattr(given, "_sd", None)
    if hasattr(spline, "x"):
        first = float(spline.x[spline.x > 0][0])
        if abs(spline(0)) <= 0.01 * abs(spline(first)) + 1e-6 * np.abs(spline(spline.x)).max():
            limit = max(0.0, 2 * given.T * float(spline(0, 1)))
        elif spline.x[0] > 0:
            limit = 2 * given.T * float(spline(first)) / first
            guess = (
                f"{function.what} has a table that starts at w = {first:.3g} and does not point to J(0) = 0. A "
                f"straight line to 0 gives S(0) = {limit:.3g}, so the pure dephasing is a guess. Add rows nearer to 0"
            )
    if math.isnan(limit):
        slope = Function(functools.partial(_or_nan, lambda w: given.spectral_density(w) / w), function.what)
        limit = 2 * given.T * _limit(slope, reach)
    return value if math.isnan(limit) or math.isclose(value, limit, rel_tol=1e-6) else limit, guess


def _limit(function: Function, start: float) -> float:
    """At 0, from the side of `start`: that of c + a·wᵖ through the lowest octaves that are free of rounding noise."""
    octaves = 0.81 * start * 0.5 ** np.arange(_OCTAVES)
    values = function(np.ravel(octaves[:, None] * (1 + 1.37e-6 * np.arange(7)))).real.reshape(_OCTAVES, 7)
    with np.errstate(all="ignore"):
        roughness = np.abs(np.diff(values, 3)).max(axis=1) / (np.abs(values[:, 0]) + np.finfo(float).tiny)
        for noise in (1e-10, 1e-5):
            clean = roughness <= noise
            noisy = np.maximum.accumulate(clean) & (roughness > noise)
            end = np.append(noisy[1:] & noisy[:-1], True).argmax()
            if clean[: end + 1].any():
                break
        else:
            return math.nan
        last = np.flatnonzero(clean[: end + 1])[-1]
        if last < 20 and np.isnan(roughness[last + 1]):
            return math.nan  # The function ends far from 0.
        value, second, third = function(octaves[last] * np.array([1.0, 2.0, 4.0])).real
        growth = (third - second) / (second - value)
    if not (abs(second - value) > 10 * noise * abs(value) and 0 < growth < math.inf):
        return float(value)
    if growth < 1 + 1e-6:
        return math.copysign(math.inf, value - second)
    limit = float(value - (second - value) / (growth - 1))
    return limit if abs(limit) > 1e-4 * abs(value) else 0.0


def _function(given: Any, time: float, context: Context, what: str, *, strict: bool = False) -> Function:
    """The spectrum at one time. Unless it is strict, it is NaN wherever the caller's function fails."""
    at: Callable[[Any], Any]
    if is_qutip(given, "FermionicEnvironment"):
        raise UnsupportedError(f"{what} is a fermionic environment, but Unravel's baths are bosonic")
    if hasattr(given, "power_spectrum"):
        at = given.power_spectrum
    elif isinstance(given, str):
        at = compile_formula(given, "w", {**context.args, "t": time}, what)
    elif is_qutip(given, "Coefficient"):
        at = functools.partial(_of_coefficient, given, time)
    elif not callable(given):
        raise InputError(f"{what} must be a function, a string or a bosonic environment, but is {describe(given)}")
    elif _takes_the_time(given):
        at = functools.partial(_at_time, given, time, dict(context.args))
    else:
        at = bind(given, {name: value for name, value in context.args.items() if name != "w"})
    function = Function(
        at if strict else functools.partial(_or_nan, at), what, may_take_arrays=not is_qutip(given, "Coefficient")
    )
    function.source = at
    return function


def _or_nan(function: Callable[[Any], Any], w: Any) -> Any:
    try:
        value = function(w)
    except Exception:  # noqa: BLE001 - it is raised again if the equation needs this frequency
        return math.nan
    return math.nan if value is None else value


def _of_coefficient(coefficient: Any, time: float, w: Any) -> Any:
    return coefficient(time, w=w)


def _takes_the_time(function: Callable[..., Any]) -> bool:
    try:
        names = list(inspect.signature(function).parameters)
    except (TypeError, ValueError):
        return False
    return len(names) > 1 and (names[0] == "t" or "w" in names[1:])


def _at_time(function: Callable[..., Any], time: float, args: dict[str, Any], w: Any) -> Any:
    return bind(function, {**args, "w": w})(time)


def require_steady(given: Any, reach: float, context: Context, what: str) -> None:
    """QuTiP lets the spectrum change in time if the coupling is a QobjEvo, and otherwise reads it at t = 0."""
    if read_spline(given, reach) is not None:
        return
    frequencies = reach * np.linspace(-1, 1, 21)
    first = _function(given, 0.0, context, what)(frequencies)
    for time in np.linspace(context.axis.start, context.axis.end, 200).tolist():
        if not np.allclose(_function(given, time, context, what)(frequencies), first, 1e-10, 0, equal_nan=True):
            raise UnsupportedError(f"{what} depends on the time, but a bath's spectrum must be constant")
