"""The initial state as it was given, and the states of a result in the same style."""

import math
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse

from ._arrays import Complexes, Space, entries, is_qutip
from ._errors import InputError, UnsupportedError

_NOISE = 1e-8
"""What another solver leaves in a state. Java repairs that much."""


@dataclass
class Style:
    """Makes Qobj if QuTiP's objects came in, and otherwise leaves NumPy arrays."""

    size: int
    dims: Any
    """QuTiP's own description of the space, or None for arrays."""

    column: bool
    stacked: bool

    def __call__(self, state: Complexes) -> Any:
        if self.dims is None:
            return state[:, None] if state.ndim == 1 and self.column else state
        import qutip

        if state.ndim == 1:
            # QuTiP 5.0 keeps a 1 for each subsystem, and later releases join them.
            return qutip.Qobj(
                state[:, None], dims=[self.dims, [1] * len(self.dims) if isinstance(self.dims, list) else [1]]
            )
        rho = qutip.Qobj(state, dims=[self.dims, self.dims])
        return qutip.operator_to_vector(rho) if self.stacked else rho


class Initial:
    """A ket, as a vector, or an operator."""

    def __init__(self, given: Any) -> None:
        self._stacked = is_qutip(given, "Qobj") and given.isoperket
        if is_qutip(given, "Qobj") and given.issuper:
            raise UnsupportedError("the initial state is a superoperator, but Unravel computes no propagators")
        self._given = sys.modules["qutip"].vector_to_operator(given) if self._stacked else given
        array = entries(self._given, "the initial state")
        array = np.asarray(array.toarray() if scipy.sparse.issparse(array) else array, complex)
        self._column = array.ndim == 2 and array.shape[1] == 1
        self.array: Complexes = array[:, 0] if self._column else array
        if self.array.ndim not in (1, 2) or self.array.shape[0] != self.array.shape[-1]:
            raise InputError(f"the initial state must be a ket or a square matrix, but has the shape {array.shape}")
        if not np.isfinite(array).all() or not array.any():
            raise InputError("the initial state must be finite and not zero")
        self.space = Space(len(array))
        self.space.admit(self._given, "the initial state")

    @property
    def is_ket(self) -> bool:
        return self.array.ndim == 1

    @property
    def is_hermitian(self) -> bool:
        return self.is_ket or bool(np.abs(self.array - self.array.conj().T).max() <= 1e-12 * np.abs(self.array).max())

    def style(self) -> Style:
        dims: Any = self.space.dims
        if dims is not None and math.prod(dims) != self.space.size:
            # A space with restricted excitations, which a list cannot describe.
            dims = self._given._dims[0] if is_qutip(self._given, "Qobj") else [self.space.size]
        return Style(self.space.size, dims, self._column, self._stacked)

    def parts(self) -> list[tuple[complex, Complexes]]:
        """Factors and proper states that add up to this one. Java evolves only those, and the equation is linear."""
        if self.is_ket:
            return [(float(np.vdot(self.array, self.array).real), self.array)]
        rho, parts = self.array, list[tuple[complex, Complexes]]()
        for factor, half in ((1, (rho + rho.conj().T) / 2), (1j, (rho - rho.conj().T) / 2j)):
            noise = _NOISE * np.abs(rho).max()
            if np.abs(half).max() <= noise:
                continue
            if np.linalg.eigvalsh(half)[0] >= -noise and np.trace(half).real > noise:
                parts.append((factor * np.trace(half).real, half))
                continue
            values, vectors = np.linalg.eigh(half)
            for sign in (1, -1):
                if (weights := np.where(sign * values > noise, sign * values, 0)).any():
                    part = (vectors * weights) @ vectors.conj().T
                    parts.append((sign * factor * weights.sum(), (part + part.conj().T) / 2))
        return parts
