"""Halves a range until one polynomial follows a function in each piece."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from ._arrays import Complexes, Reals
from ._errors import InputError
from ._scan import Axis, Function

ORDER = 16
NODES: Reals = -np.cos(np.pi * (np.arange(ORDER) + 0.5) / ORDER)

TOLERANCE = 1e-11
"""A fit's error, relative to the function's size in the piece or to its mean size."""

UNSEEN = 1e-7
"""A scanned value that is further than this from the fit shows a feature between the nodes."""

CROWD = 200_000
"""More pieces than this show a carrier with very many periods, or noise."""

_NOISE = 1e-6
"""An error up to this that halving does not lessen is the function's own, as in single precision."""

_NOISY_AREA = 1e-10
"""So is a larger error over this share of the function's whole area, as where a difference cancels near 0."""

_MOST_PIECES = 1_100_000
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(NODES, ORDER - 1)).T


def nodes(lows: Reals, highs: Reals) -> Reals:
    return (lows + highs)[:, None] / 2 + (highs - lows)[:, None] / 2 * NODES


def series(values: NDArray[Any]) -> NDArray[Any]:
    """Chebyshev's coefficients from the values at the nodes. A constant stays exact."""
    result: NDArray[Any] = (values - values[:, :1]) @ _TO_SERIES
    result[:, 0] += values[:, 0]
    return result


@dataclass
class Fit:
    """Rising pieces, with the function's values at the nodes of each."""

    lows: Reals
    highs: Reals
    values: Complexes

    def __getitem__(self, which: NDArray[Any]) -> "Fit":
        return Fit(self.lows[which], self.highs[which], self.values[which])

    @property
    def widths(self) -> Reals:
        return self.highs - self.lows


class Fitter:
    def __init__(self, function: Function, axis: Axis, points: int) -> None:
        self._function = function
        self._axis = axis
        self._places, self._scanned = function.scan(axis, points)
        sizes = np.abs(self._scanned)
        self.typical = max(float(sizes.mean()), 1e-6 * float(sizes.max())) if len(sizes) else 0.0
        self.sliver = max(2.0**-46 * axis.span, 16 * float(np.spacing(max(abs(axis.start), abs(axis.end)))))

    def fit(self, edges: Reals) -> Fit:
        """All pieces of one generation are tried together. One that holds a step is halved down to a sliver."""
        lows, highs = edges[:-1], edges[1:]
        before = np.full(len(lows), np.inf)
        done: list[Fit] = []
        while len(lows):
            trial = Fit(lows, highs, self._function(nodes(lows, highs).ravel()).reshape(-1, ORDER))
            good, errors = self._judge(trial, before)
            done.append(trial[good])
            lows, highs, before = lows[~good], highs[~good], np.tile(errors[~good], 2)
            count = 2 * len(lows) + sum(len(part.lows) for part in done)
            if count > _MOST_PIECES or (count > CROWD and not self._repeats(trial[~good])):
                raise InputError(
                    f"{self._function.what} could not be tabulated: {_MOST_PIECES:,} pieces do not follow it, as near "
                    f"{self._axis.name} = {lows[0]:.6g}. It must give the same value for the same argument. If it is "
                    "noisy, give its values as an array. If it has so many periods, go to a frame that rotates with it"
                )
            middles = (lows + highs) / 2
            lows, highs = np.append(lows, middles), np.append(middles, highs)
        every = Fit(*(np.concatenate([getattr(part, name) for part in done]) for name in ("lows", "highs", "values")))
        return every[np.argsort(every.lows)]

    def _repeats(self, trial: Fit) -> bool:
        again = self._function(nodes(trial.lows[:1], trial.highs[:1]).ravel())
        return np.allclose(again, trial.values[:1].ravel(), 0, UNSEEN * self.typical, equal_nan=True)

    def _judge(self, trial: Fit, before: Reals) -> tuple[NDArray[np.bool_], Reals]:
        with np.errstate(all="ignore"):
            terms = series(trial.values)
            errors = np.abs(terms[:, -3:]).max(axis=1)
            sizes = np.maximum(np.abs(trial.values).max(axis=1), self.typical)
            # On a steep slope, rounding the argument already changes the value by this much.
            slopes = np.abs(terms[:, 1]) / trial.widths
            rounding = 4 * np.spacing(np.maximum(np.abs(trial.lows), np.abs(trial.highs))) * slopes
            # Noise fills both halves of a piece, and a kink only one.
            stays = np.minimum(errors, np.roll(errors, len(errors) // 2)) > before / 4
            slight = (errors <= _NOISE * sizes) & (trial.widths <= self._axis.span / 256)
            noisy = stays & (slight | (errors * trial.widths <= _NOISY_AREA * self.typical * self._axis.span))
            good = (errors <= TOLERANCE * sizes + rounding) | noisy
            good &= np.isfinite(errors)
            if good.any():
                good[good] = self._misses(trial[good], terms[good]) <= (UNSEEN * sizes + 30 * errors)[good]
        undefined = ~np.isfinite(trial.values).any(axis=1)
        return good | undefined | (trial.widths <= self.sliver), errors

    def _misses(self, trial: Fit, terms: Complexes) -> Reals:
        """The largest distance of each fit from the scanned values and from those at its own ends."""
        first, last = np.searchsorted(self._places, [trial.lows, trial.highs])
        owners = np.repeat(np.arange(len(first)), last - first)
        indices = np.arange(len(owners)) + np.repeat(last - np.cumsum(last - first), last - first)
        worst = np.zeros(len(first))
        real = not terms.imag.any()
        for block in range(0, len(owners), 8192):
            owner, index = owners[block : block + 8192], indices[block : block + 8192]
            u = (2 * self._places[index] - trial.lows[owner] - trial.highs[owner]) / trial.widths[owner]
            own = (terms.real if real else terms)[owner[0] if owner[0] == owner[-1] else owner]
            misses = np.abs(chebyshev.chebval(u, own.T, tensor=False) - self._scanned[index])
            runs = np.flatnonzero(np.diff(owner, prepend=-1))
            worst[owner[runs]] = np.maximum(worst[owner[runs]], np.maximum.reduceat(misses, runs))
        # Just inside, so that a step on the very edge belongs to neither side.
        for sign, ends in ((-1, np.nextafter(trial.lows, np.inf)), (1, np.nextafter(trial.highs, -np.inf))):
            inner = (ends > self._axis.start + self.sliver) & (ends < self._axis.end - self.sliver)
            misses = np.abs(terms[inner] @ sign ** np.arange(ORDER) - self._function(ends[inner]))
            worst[inner] = np.fmax(worst[inner], misses)
        return worst
