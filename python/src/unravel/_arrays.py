"""Between the caller's objects (Qobj, NumPy, SciPy sparse) and plain matrices. QuTiP is never imported here."""

import math
import sys
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from ._errors import InputError, UnsupportedError

Reals: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Sparse: TypeAlias = scipy.sparse.csr_matrix


def is_qutip(value: object, name: str) -> bool:
    """Whether this is an instance of QuTiP's class of that name, which it can only be once QuTiP is loaded."""
    return isinstance(value, getattr(sys.modules.get("qutip"), name, ()))


def is_matrix(value: object) -> bool:
    return (
        is_qutip(value, "Qobj") or scipy.sparse.issparse(value) or (isinstance(value, np.ndarray) and value.ndim == 2)
    )


def entries(value: Any, what: str) -> Any:
    """A NumPy array or a sparse matrix, whichever is at hand."""
    if is_qutip(value, "Qobj"):
        if value.issuper and value.superrep != "super":
            raise UnsupportedError(f"{what} is in the {value.superrep} representation. Convert it with to_super")
        return value.data.as_scipy() if hasattr(value.data, "as_scipy") and value.shape[0] > 16 else value.full()
    if scipy.sparse.issparse(value):
        return value
    try:
        return np.asarray(value, complex)
    except (TypeError, ValueError):
        raise InputError(f"{what} must be a Qobj, a NumPy array or a sparse matrix, but is {describe(value)}") from None


def operator(value: Any, what: str) -> Sparse:
    given = entries(value, what)
    if given.ndim != 2 or given.shape[0] != given.shape[1]:
        raise InputError(f"{what} must be a square matrix, but has the shape {given.shape}")
    matrix = Sparse(given, dtype=complex, copy=True)
    matrix.sum_duplicates()
    matrix.eliminate_zeros()
    if not np.isfinite(matrix.data).all():
        raise InputError(f"{what} must be finite, but has an entry that is NaN or infinite")
    return matrix


def largest(matrix: Sparse) -> float:
    return float(np.abs(matrix.data).max(initial=0))


def is_hermitian(matrix: Sparse, tolerance: float = 1e-12) -> bool:
    return largest(matrix - matrix.conj().T) <= tolerance * largest(matrix)


def describe(value: object) -> str:
    return f"of the type {type(value).__name__}"


@dataclass
class Space:
    """The size that all operators must have, and the subsystems once a QuTiP object has told them."""

    size: int
    dims: list[int] | None = None

    def admit(self, value: Any, what: str) -> None:
        """Notes or checks the dims of a Qobj or a QobjEvo."""
        if not (is_qutip(value, "Qobj") or is_qutip(value, "QobjEvo")):
            return
        dims = value.dims[0][0] if isinstance(value.dims[0][0], list) else value.dims[0]
        if self.dims is None:
            self.dims = list(dims)
        elif self.dims != dims:
            raise InputError(f"{what} has the dims {dims}, but the other arguments have {self.dims}")

    def levels(self) -> list[int]:
        """The subsystems of the model. A space with restricted excitations is not their product, and counts as one."""
        dims = [int(count) for count in self.dims or [] if count > 1]
        return dims if dims and math.prod(dims) == self.size else [self.size]
