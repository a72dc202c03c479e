"""Rewrites a Liouvillian as a Hamiltonian and channels with real rates, which is how Java takes an equation.

Any generator that keeps ρ Hermitian and its trace fixed has that form. The channels are the eigenvectors of its Choi
matrix, once the identity is projected out.
"""

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import connected_components

from ._arrays import Sparse, largest
from ._errors import UnsupportedError, warn
from ._operators import Term
from ._pieces import Pieces
from ._scan import Axis

Channel = tuple[Sparse, float, Pieces | None]
"""An operator, and the two factors of its rate."""

_TOLERANCE = 1e-10
_LARGEST_BLOCK = 4096

_SINGLE = 2e-6
"""The relative error of a few operations in single precision."""

_SLIGHT, _GRAVE = 1e-4, 1e-2
"""Changes of ρ over the whole span: one that needs no mention, and one that is never put down to rounding."""


def split(terms: list[Term], axis: Axis, what: str) -> tuple[list[Term], list[Channel]]:
    hamiltonian, channels = [], list[Channel]()
    for term in _with_independent_real_functions(terms, axis):
        values = 1 if term.function is None else term.function(term.function.samples(axis.start, axis.end))
        part, jumps = _standard_form(term.matrix, axis.span * float(np.abs(values).max()), what)
        hamiltonian.append(Term(part, term.function))
        channels += [(operator, rate, term.function) for operator, rate in jumps]
    return hamiltonian, channels


def _with_independent_real_functions(terms: list[Term], axis: Axis) -> list[Term]:
    """The same sum, regrouped so that each term is a generator by itself if the whole is one."""
    parts: list[Term] = []
    for term in terms:
        if term.function is None:
            parts.append(term)
        else:
            parts.append(Term(term.matrix, term.function.with_powers(term.function.powers.real)))
            parts.append(Term(1j * term.matrix, term.function.with_powers(term.function.powers.imag)))
    places = [part.function.samples(axis.start, axis.end) for part in parts if part.function is not None]
    times = np.unique(np.concatenate([[axis.start], *places]))
    groups, columns = [Term(0 * terms[0].matrix)], np.ones((len(times), 1))
    for part in parts:
        values = np.ones(len(times)) if part.function is None else part.function(times).real
        scales = np.abs(columns).max(axis=0)
        shares = np.linalg.lstsq(columns / scales, values, rcond=None)[0] / scales
        if np.abs(columns @ shares - values).max() > 1e-9 * np.abs(values).max():
            groups.append(part)
            columns = np.column_stack([columns, values])
        else:
            for group, share, scale in zip(groups, shares, scales, strict=True):
                if abs(share) * scale > 1e-9 * np.abs(values).max():
                    group.matrix = group.matrix + share * part.matrix
    size = max(largest(part.matrix) for part in parts)
    return [group for group in groups if largest(group.matrix) > (1e-14 * size if group.function else 0)]


def _is_rounded(generator: Sparse, choi: Sparse, identity: Sparse, duration: float, what: str) -> bool:
    """Whether it keeps Hermiticity and the trace only to single precision. One that does worse is refused."""
    skew, loss, size = abs(choi - choi.conj().T), abs(identity.T @ generator), largest(generator)
    if max(largest(skew), largest(loss)) <= _TOLERANCE * size:
        return False
    defect = max(largest(skew), largest(loss) / largest(identity))
    # A true loss may be tiny beside a large energy, but not beside the very entries that should have cancelled.
    entrywise = (skew - _SINGLE * abs(choi)).max() <= _TOLERANCE * size
    entrywise &= (loss - _SINGLE * (identity.T @ abs(generator))).max() <= _TOLERANCE * size
    single = np.array_equal(generator.data.astype(np.complex64), generator.data)
    if defect > _SINGLE * size or defect * duration > (_GRAVE if entrywise or single else _SLIGHT):
        raise UnsupportedError(
            f"{what} holds a superoperator that does not keep ρ Hermitian and its trace fixed: it departs from that "
            f"at the rate {defect:.2g}. Unravel solves only master equations that do. Send any loss to an extra "
            "level, and build the superoperator in double precision"
        )
    if defect * duration > _SLIGHT:
        warn(
            f"{what} keeps ρ Hermitian and its trace fixed only to single precision. That was corrected, which may "
            f"change the results by {defect * duration:.1g}"
        )
    return True


def _standard_form(generator: Sparse, duration: float, what: str) -> tuple[Sparse, list[tuple[Sparse, float]]]:
    d = round(generator.shape[0] ** 0.5)
    # Columns are stacked, as in QuTiP: Aρ B† has the entry A[a, c]·conj(B[b, e]) at (a + d·b, c + d·e).
    entries = generator.tocoo()
    (b, a), (e, c) = np.divmod(entries.row, d), np.divmod(entries.col, d)
    choi = Sparse((entries.data, (a * d + c, b * d + e)), shape=generator.shape)
    identity = Sparse(scipy.sparse.identity(d).reshape(d * d, 1)) / np.sqrt(d)
    least_rate = 0.0
    if _is_rounded(generator, choi, identity, duration, what):
        # The form below keeps the trace by itself. Rounding would add channels, half of them with negative rates.
        choi = (choi + choi.conj().T) / 2
        least_rate = min(_SINGLE * largest(generator), 0.1 * _SLIGHT / duration)
    column = choi @ identity
    corner = (identity.T @ column).sum()
    inner = choi - column @ identity.T - identity @ column.conj().T + corner * (identity @ identity.T)
    drift = Sparse(column.reshape(d, d)) / np.sqrt(d)
    noise = 1e-13 * largest(generator)
    inner.data[np.abs(inner.data) < noise] = 0
    inner.eliminate_zeros()

    jumps = []
    support = np.unique(inner.indices)
    count, blocks = connected_components(abs(inner[support][:, support]), directed=False)
    for places in (support[blocks == block] for block in range(count)):
        if len(places) > _LARGEST_BLOCK:
            raise UnsupportedError(
                f"{what} holds a superoperator that is too large to take apart. Give its Hamiltonian and its "
                "collapse operators, or use nm_mcsolve or brmesolve"
            )
        rates, vectors = np.linalg.eigh(inner[places][:, places].toarray())
        vectors[np.abs(vectors) < 1e-14] = 0
        for rate, vector in zip(rates, vectors.T, strict=True):
            if abs(rate) > max(least_rate, 10 * noise, 1e-13 * np.abs(rates).max()):
                jumps.append((Sparse((vector, np.divmod(places, d)), shape=(d, d)), float(rate)))
    return 0.5j * (drift - drift.conj().T), jumps
