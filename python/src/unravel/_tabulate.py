"""Turns a Python function into pieces, with a break at each step, kink and narrow pulse.

The integrator must stop at every break, so a smooth function gets none, however many pieces it takes.
"""

from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from ._arrays import Reals
from ._errors import InputError
from ._fit import CROWD, ORDER, TOLERANCE, UNSEEN, Fit, Fitter, nodes, series
from ._pieces import NARROW, Pieces
from ._scan import POINTS, Axis, Function

_PASSES = 3
_TO_POWERS = np.array([np.pad(chebyshev.cheb2poly(row), (0, ORDER - 1 - j)) for j, row in enumerate(np.eye(ORDER))])


class Tabulation:
    """The pieces that suit a function. They may be filled with its values, or with those of a related one."""

    def __init__(self, function: Function, axis: Axis, points: int = POINTS) -> None:
        self._what, self._axis = function.what, axis
        self._fitter = Fitter(function, axis, points)
        fit = self._fitter.fit(np.array([axis.start, axis.end]))
        # The pieces of a long carrier are no features. The integrator follows it, or turns with it, without stops.
        carrier = float(np.median(fit.widths)) if len(fit.lows) > CROWD else np.inf
        # Halving closes in on a feature from both sides. Once its place is known, far fewer pieces will do.
        lows = highs = np.zeros(0)
        for _ in range(_PASSES):
            if len((found := _features(fit, min(NARROW * axis.span, carrier / 8)))[0]) <= len(lows):
                break
            lows, highs = found
            fit = self._fitter.fit(np.unique(np.concatenate([lows, highs, [axis.start, axis.end]])))
        self._whole = fit
        kept, starts = self._without_slivers(fit, lows, highs)
        self._fit, self._starts = fit[kept], starts[kept]
        narrow = self._fit.widths < NARROW * axis.span
        usual = (self._fit.widths >= carrier / 8) & (self._fit.widths <= carrier * 8)
        self._breaks = (narrow | np.roll(narrow, 1)) & ~(usual & np.roll(usual, 1)) | (self._starts != self._fit.lows)
        self._breaks[1:] |= self._meets_badly()
        self._breaks[0] = False

    @property
    def nodes(self) -> Reals:
        return nodes(self._fit.lows, self._fit.highs)

    def require_finite(self) -> "Tabulation":
        fit = self._whole
        areas = np.abs(fit.values).max(axis=1) * np.minimum(fit.widths, self._fitter.sliver)
        bad = ~(areas <= 1e-5 * (self._fitter.typical or np.inf) * self._axis.span)
        if bad.any():
            raise InputError(
                f"{self._what} must be finite, but is not near {self._axis.name} = {fit.lows[bad][0]:.6g}. "
                "Remove the singularity, or choose times that avoid it"
            )
        return self

    def pieces(self, values: NDArray[Any] | None = None, *, keep_sign: bool = False) -> Pieces:
        """With `keep_sign`, no piece dips below zero by its error where the function itself does not."""
        values = self._fit.values if values is None else values
        sizes = np.abs(values).max(axis=1)
        if not np.nanmax(np.abs(values.imag), initial=0) > 1e-15 * np.nanmax(sizes, initial=0):
            values = values.real
        terms = series(values)
        tails = np.cumsum(np.abs(terms[:, ::-1]), axis=1)[:, ::-1]
        negligible = tails <= 0.1 * TOLERANCE * sizes[:, None]
        terms[negligible] = 0
        if keep_sign:
            errors = np.maximum(np.where(negligible, tails, 0).max(axis=1), tails[:, -3]) + 1e-15 * tails[:, 1]
            terms[:, 0] += 2 * (errors + self._dips(terms.real)) * (values.real.min(axis=1) >= 0)
        used = max(1, int((~negligible).sum(axis=1).max()))
        centres = (self._fit.lows + self._fit.highs) / 2
        powers = (terms @ _TO_POWERS)[:, :used].astype(complex)
        return Pieces(self._starts, self._breaks, centres, 2 / self._fit.widths, powers)

    def _dips(self, terms: Reals) -> Reals:
        """How far each polynomial falls below zero at a kink. A larger fall is the function's own, and gives 0."""
        firsts = 2 * (self._starts - self._fit.lows) / self._fit.widths - 1
        lowest = (terms @ chebyshev.chebvander(np.linspace(-1, 1, 4 * ORDER), ORDER - 1).T).min(axis=1)
        dips = -np.minimum(np.minimum(lowest, chebyshev.chebval(firsts, terms.T, tensor=False)), 0)
        return np.where(dips * self._fit.widths <= UNSEEN * self._fitter.typical * self._axis.span, dips, 0.0)

    def _without_slivers(self, fit: Fit, lows: Reals, highs: Reals) -> tuple[NDArray[np.bool_], Reals]:
        """A step or a kink is hemmed in by tiny pieces. The next piece takes their room, which leaves one break."""
        kept, starts = np.ones(len(fit.lows), bool), fit.lows.copy()
        widths = fit.widths
        for first, after in zip(np.searchsorted(fit.lows, lows), np.searchsorted(fit.lows, highs), strict=True):
            if after < len(kept) and widths[after] > 100 * (width := fit.lows[after] - fit.lows[first]):
                u = 2 * (nodes(fit.lows[first:after], fit.highs[first:after]) - fit.lows[after]) / widths[after] - 1
                extended = chebyshev.chebval(u, series(fit.values[after : after + 1])[0])
                area = np.abs(fit.values[first:after] - extended).max() * width
                turns = extended.real.min() < 0 <= fit.values[first:after].real.min()
                slight = area <= 1e-12 * self._fitter.typical * self._axis.span and not turns
                if slight or width <= 4 * self._fitter.sliver:
                    kept[first:after], starts[after] = False, fit.lows[first]
        return kept, starts

    def _meets_badly(self) -> NDArray[np.bool_]:
        """Whether value or slope changes between neighbours, as where a step falls on an edge by chance."""
        terms, widths = series(self._fit.values), self._fit.widths
        signs, squares = (-1.0) ** np.arange(ORDER), np.arange(ORDER) ** 2
        sizes = np.maximum(np.abs(self._fit.values).max(axis=1), self._fitter.typical)
        allowed = 1e-8 * sizes + 30 * np.abs(terms[:, -3:]).max(axis=1)
        allowed = allowed[1:] + allowed[:-1]
        step = np.abs(terms[:-1].sum(axis=1) - terms[1:] @ signs)
        kink = np.abs(terms[:-1] @ squares / widths[:-1] + terms[1:] @ (signs * squares) / widths[1:])
        result: NDArray[np.bool_] = (step > allowed) | (kink * np.minimum(widths[1:], widths[:-1]) > 300 * allowed)
        return result


def tabulate(function: Function, axis: Axis, *, keep_sign: bool = False) -> Pieces:
    return Tabulation(function, axis).require_finite().pieces(keep_sign=keep_sign)


def _features(fit: Fit, narrow: float) -> tuple[Reals, Reals]:
    """The ends of each run of equally narrow pieces that has wider ones on both sides."""
    levels = np.round(np.log2(fit.widths / fit.widths.max()))
    firsts = np.flatnonzero(np.diff(levels, prepend=np.inf))
    around = np.concatenate([[np.inf], levels[firsts], [np.inf]])
    least = (around[1:-1] < around[:-2]) & (around[1:-1] < around[2:]) & (fit.widths[firsts] < narrow)
    lasts = np.append(firsts[1:], len(levels)) - 1
    return fit.lows[firsts[least]], fit.highs[lasts[least]]
