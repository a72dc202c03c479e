"""Piecewise polynomials: the one form in which a function of time or of frequency reaches Java."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Complexes, Reals

NARROW = 1e-4
"""Java searches a coefficient at 1e-5 of the span. A piece below this share of it needs its ends declared."""


@dataclass(frozen=True)
class Pieces:
    """Σ aⱼ((x − centre)·scale)ʲ from each start to the next. The first and last pieces go on for ever."""

    starts: Reals
    breaks: NDArray[np.bool_]
    """Whether the integrator must stop at the start."""

    centres: Reals
    scales: Reals
    powers: Complexes
    """[piece, j]: the aⱼ."""

    @staticmethod
    def constant(value: complex) -> "Pieces":
        return Pieces(np.zeros(1), np.zeros(1, bool), np.zeros(1), np.zeros(1), np.full((1, 1), value, complex))

    @staticmethod
    def spline(knots: Reals, powers: Complexes, span: float) -> "Pieces":
        """From `powers[j, k]` of (x − knots[k])ʲ. Outside the knots it keeps the end values, as QuTiP does."""
        widths = np.diff(knots)
        inner = powers[:, : len(widths)].T * widths[:, None] ** np.arange(len(powers))
        rows = np.zeros((len(knots) + 1, len(powers)), complex)
        rows[1:-1] = inner
        rows[0, 0] = powers[0, 0]
        rows[-1, 0] = powers[0, -1] if powers.shape[1] == len(knots) else inner[-1].sum()
        starts = np.append(knots[0] - max(span, abs(knots[0])), knots)
        scales = np.concatenate([[0], 1 / widths, [0]])

        # A step or a kink is a break. So is any abrupt change of a higher derivative between close knots.
        size = np.abs(rows[:, 0]).max()
        reach = np.minimum(np.append(widths, span), np.append(span, widths))
        ends, breaks = rows[:-1], np.zeros(len(knots), bool)
        for j in range(len(powers)):
            change = np.abs(ends.sum(axis=1) * (reach * scales[:-1]) ** j - rows[1:, j] * (reach * scales[1:]) ** j)
            breaks |= change > 1e-9 * size if j < 2 else (change > 1e-7 * size) & (reach < NARROW * span)
            ends = ends[:, 1:] * np.arange(1, ends.shape[1]) / (j + 1)
        return Pieces(starts, np.append(False, breaks), starts, scales, rows)

    @staticmethod
    def join(parts: "list[Pieces]", start: float, end: float) -> "Pieces":
        """The parts side by side. Before the start and after the end it keeps the values that it has there."""
        first, last = parts[0](np.array([start]))[0], parts[-1](np.array([end]))[0]
        before = replace(Pieces.constant(first), starts=np.array([2 * start - end]))
        parts = [before, *parts, replace(Pieces.constant(last), starts=np.array([end]))]
        order = max(part.powers.shape[1] for part in parts)
        return Pieces(
            np.concatenate([part.starts for part in parts]),
            np.concatenate([np.append(True, part.breaks[1:]) for part in parts]),
            np.concatenate([part.centres for part in parts]),
            np.concatenate([part.scales for part in parts]),
            np.concatenate([np.pad(part.powers, ((0, 0), (0, order - part.powers.shape[1]))) for part in parts]),
        )

    def __call__(self, x: Reals) -> Complexes:
        piece = np.maximum(np.searchsorted(self.starts, x, "right") - 1, 0)
        u = (x - self.centres[piece]) * self.scales[piece]
        value: Complexes = np.zeros(len(x), complex)
        for column in self.powers.T[::-1]:
            value = value * u + column[piece]
        return value

    @property
    def is_constant(self) -> bool:
        return not self.powers[:, 1:].any() and bool((self.powers[:, 0] == self.powers[0, 0]).all())

    @property
    def is_real(self) -> bool:
        return not self.powers.imag.any()

    def with_powers(self, powers: NDArray[Any]) -> "Pieces":
        return replace(self, powers=powers.astype(complex))

    def same_as(self, other: "Pieces") -> bool:
        return (
            self.powers.shape == other.powers.shape
            and np.array_equal(self.starts, other.starts)
            and bool(np.abs(self.powers - other.powers).max() <= 1e-11 * np.abs(self.powers).max())
        )

    def samples(self, start: float, end: float) -> Reals:
        """Enough places within the span to tell any two different functions on these pieces apart."""
        edges = np.unique(np.clip(np.append(self.starts, [start, end]), start, end))
        shares = (np.arange(self.powers.shape[1]) + 0.5) / self.powers.shape[1]
        return np.ravel(edges[:-1, None] + np.diff(edges)[:, None] * shares)

    def table(self) -> NDArray[Any]:
        """The array that `piecewise` of the model file reads."""
        powers = self.powers.real if self.is_real else self.powers
        return np.column_stack([self.starts, self.breaks, self.centres, self.scales, powers])
