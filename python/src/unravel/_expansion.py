"""Writes a function that returns an operator as A₀ + Σ fₖ(t)Aₖ, with as few real fₖ as will do.

One random matrix element shows every step and pulse of the whole, so its pieces serve all the fₖ. Since they are real,
each Aₖ is Hermitian, or a generator, if the operator always is.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.linalg
from numpy.typing import NDArray

from ._arrays import Reals, Sparse, describe, entries, is_hermitian, is_matrix, operator
from ._coefficients import Context
from ._errors import InputError, UnsupportedError
from ._pieces import Pieces
from ._scan import Function
from ._tabulate import Tabulation

POINTS = 10_000

_TOLERANCE = 1e-12
_MOST_TERMS = 400


def expand(function: Callable[[float], Any], context: Context, what: str) -> list[tuple[Sparse, Pieces | None]]:
    first = function(context.axis.start + 0.382 * context.axis.span)
    if not is_matrix(first):
        raise InputError(f"{what} is a function, and so must return an operator, but its value is {describe(first)}")
    context.space.admit(first, what)
    size = operator(first, what).shape[0]
    left, right = np.random.default_rng(1).normal(size=(2, size, 2)) @ [1, 1j]
    element = Function(lambda t: left @ (entries(function(t), what) @ right), what, may_take_arrays=False)
    element.source = function
    tabulation = Tabulation(element, context.axis, POINTS).require_finite()

    span = _Span(size, what)
    for time in tabulation.nodes.ravel().tolist():
        span.add(operator(function(time), what))
    constant, matrices, values = span.terms()
    functions = [tabulation.pieces(column.reshape(tabulation.nodes.shape)) for column in values.T]
    return [(constant, None), *zip(matrices, functions, strict=True)]


class _Span:
    """An orthonormal basis, over the real numbers, of the matrices so far. It holds only entries that occur."""

    def __init__(self, size: int, what: str) -> None:
        self._size, self._what = size, what
        self._places: NDArray[np.int64] = np.zeros(0, np.int64)
        self._basis: Reals = np.zeros((0, 0))
        self._rows: list[Reals] = []
        self._largest = 0.0
        self._hermitian = True

    def add(self, matrix: Sparse) -> None:
        vector = self._vector(matrix)
        self._largest = max(self._largest, float(np.linalg.norm(vector)))
        row = self._basis @ vector
        rest = vector - row @ self._basis
        if np.linalg.norm(rest) > _TOLERANCE * self._largest:
            rest -= (self._basis @ rest) @ self._basis
            self._basis = np.vstack([self._basis, rest / np.linalg.norm(rest)])
            row = self._basis @ vector
            self._hermitian &= is_hermitian(matrix)
        if len(row) > _MOST_TERMS:
            raise UnsupportedError(
                f"{self._what} is not a sum of {_MOST_TERMS} or fewer matrices times functions of time. "
                "Give it as a list of such terms, or choose a frame in which it has fewer"
            )
        self._rows.append(row)

    def terms(self) -> tuple[Sparse, list[Sparse], Reals]:
        """A₀, the Aₖ, and [matrix, k] the fₖ. Each fₖ is one entry, which keeps unrelated sparse terms apart."""
        rows = np.array([np.pad(row, (0, len(self._basis) - len(row))) for row in self._rows])
        mean = rows.mean(axis=0)
        if not rows.size:
            return self._matrix(mean @ self._basis), [], rows
        _, weights, directions = np.linalg.svd(rows - mean, full_matrices=False)
        varying = directions[weights > _TOLERANCE * self._largest * np.sqrt(len(rows))] @ self._basis
        if not len(varying):
            return self._matrix(mean @ self._basis), [], rows[:, :0]
        pivots = scipy.linalg.qr(varying, mode="r", pivoting=True)[1][: len(varying)]
        parts = np.linalg.solve(varying[:, pivots], varying)
        values = rows @ self._basis[:, pivots]
        constant = mean @ self._basis - values.mean(axis=0) @ parts
        noise = 1e-14 * self._largest
        parts[np.abs(parts) * np.abs(values).max(axis=0)[:, None] < noise] = 0
        constant[np.abs(constant) < noise] = 0
        return self._matrix(constant), [self._matrix(part) for part in parts], values

    def _vector(self, matrix: Sparse) -> Reals:
        places = np.repeat(np.arange(self._size), np.diff(matrix.indptr)) * self._size + matrix.indices
        if not np.array_equal(places, self._places) and not np.isin(places, self._places).all():
            more = np.union1d(places, self._places)
            basis = np.zeros((len(self._basis), len(more)), complex)
            basis[:, np.searchsorted(more, self._places)] = self._basis.view(complex)
            self._places, self._basis = more, basis.view(float)
        vector = np.zeros(len(self._places), complex)
        vector[np.searchsorted(self._places, places)] = matrix.data
        return vector.view(float)

    def _matrix(self, vector: Reals) -> Sparse:
        values = np.ascontiguousarray(vector).view(complex)
        matrix = Sparse((values, np.divmod(self._places, self._size)), shape=(self._size, self._size))
        matrix = (matrix + matrix.conj().T) / 2 if self._hermitian else matrix
        matrix.eliminate_zeros()
        return matrix
