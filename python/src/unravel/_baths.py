"""Reads the `a_ops` of `brmesolve`: each coupling, with its spectrum tabulated over the gaps that H can have."""

import math
from typing import Any

import numpy as np

from ._arrays import Reals, Sparse, is_hermitian, is_matrix
from ._errors import InputError, UnsupportedError
from ._operators import read_operator
from ._problem import Bath, Problem
from ._spectra import Spectrum, require_steady

_MOST_GAPS = 20_000
_MOST_LEVELS = 8192


def add_baths(problem: Problem, a_ops: Any, sec_cutoff: float, reference: Any) -> None:
    if not a_ops:
        return
    context = problem.context
    terms = problem.hamiltonian if reference is None else read_operator(reference, context, "reference")
    if reference is None and problem.has_superoperator:
        raise UnsupportedError("a superoperator hides the Hamiltonian that a_ops refer to. Give it as reference=H0")
    if any(term.function is not None for term in terms):
        if reference is not None:
            raise InputError("reference must be a constant Hamiltonian")
        raise UnsupportedError(
            "Unravel's baths act between the levels of a constant Hamiltonian, while QuTiP follows the momentary "
            "levels of a driven one. If the drive is weak or fast, name the constant part with reference=H0"
        )
    keys = {"secular-cutoff": repr(float(sec_cutoff))} if 0 <= sec_cutoff < math.inf else {}
    gaps = _gaps(terms[0].matrix)
    reach = (1 + 1e-9) * gaps[-1] if len(gaps) else 1 / context.axis.span
    spectra: dict[int, Spectrum] = {}
    for k, pair in enumerate(a_ops):
        what = f"a_ops[{k}]"
        if not isinstance(pair, (list, tuple)) or len(pair) != 2:
            raise InputError(f"{what} must be a pair of an operator and a spectrum")
        coupling, *others = read_operator(pair[0], context, what)
        if others or coupling.function is not None:
            raise UnsupportedError(f"{what} depends on the time, but a bath's coupling must be constant")
        if not is_hermitian(coupling.matrix, 1e-7):
            raise InputError(f"{what} must be Hermitian. Couple through x + x.dag() in place of x")
        if not is_matrix(pair[0]):
            require_steady(pair[1], reach, context, f"the spectrum of {what}")
        if id(pair[1]) not in spectra:
            spectra[id(pair[1])] = Spectrum(pair[1], gaps, reach, context, f"the spectrum of {what}")
        spectrum = spectra[id(pair[1])]
        if spectrum.has_doubts:
            spectrum.require_at(_connected(terms[0].matrix, coupling.matrix))
        named = None if reference is None else terms
        problem.baths.append(Bath(f"a_ops_{k}", coupling.matrix, spectrum.pieces, keys, named))


def _gaps(hamiltonian: Sparse) -> Reals:
    """The distinct differences of levels above 0, rising. Java reads a spectrum at these, of either sign, and at 0."""
    if hamiltonian.shape[0] > _MOST_LEVELS:
        raise UnsupportedError(f"a bath needs all eigenvectors of H, which may have at most {_MOST_LEVELS} levels")
    levels = np.linalg.eigvalsh(hamiltonian.toarray())
    gaps: Reals = np.unique(levels[:, None] - levels)
    gaps = gaps[gaps > 1e-10 * gaps[-1]]
    return np.array(gaps[:: -(1 + len(gaps) // _MOST_GAPS)][::-1], float)


def _connected(hamiltonian: Sparse, coupling: Sparse) -> Reals:
    """The gaps at which the spectrum enters the equation. A multiple of the identity does not dephase."""
    levels, vectors = np.linalg.eigh(hamiltonian.toarray())
    elements = vectors.conj().T @ (coupling @ vectors)
    forbidden = 1e-8 * np.abs(elements).max()
    elements -= np.trace(elements) / len(levels) * np.eye(len(levels))
    gaps = (levels[:, None] - levels)[np.abs(elements) > forbidden]
    rounding = 1e-11 * (levels[-1] - levels[0]) + 64 * np.spacing(np.abs(levels).max())
    return np.unique(np.where(np.abs(gaps) > rounding, gaps, 0.0))
