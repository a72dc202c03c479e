"""The steady state as a short script would find it: SciPy's GMRES on d × d matrices, with a preconditioner."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.linalg import lu_factor, lu_solve
from scipy.sparse.linalg import LinearOperator, gmres

from qutip_models import Workload

Map = Callable[[Any], Any]


def secular(energies: Any, pairs: list[tuple[Any, Any]]) -> Map:
    """For pairs (L, A) in the eigenbasis of H, with 𝓛ρ = Kρ + Σ LρA† + h.c."""
    rates = sum(2 * (left * right.conj()).real for left, right in pairs)
    loss = np.sum(rates, axis=0)
    numbers = -1j * (energies[:, None] - energies) - (loss[:, None] + loss) / 2
    populations = lu_factor(rates - np.diag(loss) + 1 / len(energies))

    def inverse(y: Any) -> Any:
        x = y / numbers
        np.fill_diagonal(x, lu_solve(populations, np.diag(y)))
        return x

    return inverse


def without_jumps(drift: Any) -> Map:
    values, vectors = np.linalg.eig(drift)
    back = np.linalg.inv(vectors)
    numbers = values[:, None] + values.conj()
    return lambda y: vectors @ (back @ y @ back.conj().T / numbers) @ vectors.conj().T


def solve(generator: Map, inverse: Map, d: int) -> Any:
    """𝓛ρ + tr(ρ)R = R with R = 1/d, on Hermitian matrices that are stored as Re + Im."""
    source = np.eye(d) / d

    def state(entries: Any) -> Any:
        both = entries.reshape(d, d)
        return inverse((both + both.T) / 2 + 0.5j * (both - both.T))

    def step(entries: Any) -> Any:
        rho = state(entries)
        image = generator(rho) + np.trace(rho).real * source
        return (image.real + image.imag).ravel()

    operator = LinearOperator((d * d, d * d), step, dtype=float)
    return state(gmres(operator, source.ravel(), rtol=1e-10, restart=150, maxiter=3)[0])


def steady_value(work: Workload, weak: bool) -> float:
    """Weak damping takes the secular preconditioner, and strong damping the evolution without jumps."""
    hamiltonian, observable = work.hamiltonian.to("CSR").data.as_scipy(), work.observable.full()
    energies, basis = np.linalg.eigh(hamiltonian.toarray().real)

    def into(matrix: Any) -> Any:
        return basis.T @ matrix @ basis

    if work.baths:
        gaps = energies - energies[:, None]
        couplings = [(into(a.full().real), spectrum) for a, spectrum in work.baths]
        pairs = [(a * spectrum(gaps) / 2, a) for a, spectrum in couplings]
        hamiltonian, observable, inverse = np.diag(energies), into(observable), secular(energies, pairs)
    else:
        pairs = [(jump / 2, jump) for jump in (each.to("CSR").data.as_scipy().real for each in work.jumps)]
    drift = -1j * hamiltonian - sum(right.T @ left for left, right in pairs)
    if not work.baths and weak:
        turned = secular(energies, [(into(left), into(right)) for left, right in pairs])
        inverse = lambda y: basis @ turned(into(y)) @ basis.T  # noqa: E731
    elif not work.baths:
        inverse = without_jumps(drift.toarray())

    def generator(rho: Any) -> Any:
        half = drift @ rho + sum(left @ (right @ rho).conj().T for left, right in pairs)
        return half + half.conj().T

    return float(np.sum(observable.T * solve(generator, inverse, work.levels)).real)
