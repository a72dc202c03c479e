"""The files of workloads/, written again for QuTiP."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np
import qutip as qt
from numpy.typing import NDArray
from scipy.special import exprel

import dense_model

# Level 0 is the ground state, as in the model files.
LOWER = qt.destroy(2)
SX = LOWER + LOWER.dag()
SZ = 2 * qt.num(2) - qt.qeye(2)


@dataclass(frozen=True)
class Workload:
    hamiltonian: qt.Qobj
    initial: qt.Qobj
    times: NDArray[np.float64]
    observable: qt.Qobj
    jumps: list[qt.Qobj] = field(default_factory=list)
    rated: list[tuple[qt.Qobj, Any]] = field(default_factory=list)
    drives: list[tuple[qt.Qobj, Any]] = field(default_factory=list)
    couplings: list[qt.Qobj] = field(default_factory=list)
    baths: list[tuple[qt.Qobj, Callable[[Any], Any]]] = field(default_factory=list)

    @property
    def levels(self) -> int:
        return int(self.hamiltonian.shape[0])

    def stored_as(self, form: str) -> "Workload":
        return replace(
            self,
            hamiltonian=self.hamiltonian.to(form),
            jumps=[operator.to(form) for operator in self.jumps],
            rated=[(operator.to(form), rate) for operator, rate in self.rated],
            drives=[(operator.to(form), drive) for operator, drive in self.drives],
        )

    def driven_hamiltonian(self) -> qt.QobjEvo:
        return qt.QobjEvo([self.hamiltonian, *map(list, self.drives)])


def on(site: int, operator: qt.Qobj, dims: list[int]) -> qt.Qobj:
    return qt.tensor([operator if k == site else qt.qeye(d) for k, d in enumerate(dims)]).to("CSR")


def tabulated(function: Callable[[NDArray[np.float64]], Any], end: float) -> Any:
    """A spline, which QuTiP evaluates in compiled code."""
    grid = np.linspace(0, end, 2001)
    return qt.coefficient(function(grid), tlist=grid)


def kerr() -> Workload:
    a = qt.destroy(50)
    hamiltonian = 0.1 * a.dag() * a + 0.025 * a.dag() ** 2 * a**2 + 2 * (a + a.dag())
    jumps = [np.sqrt(1.2) * a, np.sqrt(0.2) * a.dag()]
    return Workload(hamiltonian, qt.basis(50, 0), np.linspace(0, 10, 100), a.dag() * a, jumps)


def pulsed() -> Workload:
    a = qt.destroy(80)
    hamiltonian = 0.1 * a.dag() * a + 0.005 * a.dag() ** 2 * a**2
    drive = tabulated(lambda t: 5 * np.exp(-((t - 2) ** 2) / 0.5) + 4 * np.exp(-((t - 6) ** 2) / 0.5), 10)
    jumps = [np.sqrt(0.2) * a, np.sqrt(0.02) * a.dag()]
    times = np.linspace(0, 10, 101)
    return Workload(hamiltonian, qt.basis(80, 0), times, a.dag() * a, jumps, drives=[(a + a.dag(), drive)])


def dense() -> Workload:
    hamiltonian, *jumps = map(qt.Qobj, dense_model.matrices().values())
    initial = qt.basis(dense_model.LEVELS, 0)
    return Workload(hamiltonian, initial, np.linspace(0, 5, 21), initial.proj().to("CSR"), jumps)


def ising(sites: int) -> Workload:
    dims = [2] * sites
    z = [on(k, SZ, dims) for k in range(sites)]
    hamiltonian = sum(z[k] * z[k + 1] for k in range(sites - 1)) + sum(on(k, SX, dims) for k in range(sites))
    jumps = [np.sqrt(0.1) * on(k, LOWER, dims) for k in range(sites)]
    return Workload(hamiltonian, qt.basis(dims, [1] * sites), np.linspace(0, 10, 101), sum(z) / sites, jumps)


def qubit(drive: float, ground: float, end: float, observable: qt.Qobj) -> Workload:
    rated = [(LOWER.dag(), 1.0), (LOWER, 1.0), (SZ, tabulated(lambda t: -np.tanh(t) / 2, end))]
    initial = qt.Qobj([ground, np.sqrt(1 - ground**2)])
    return Workload(drive * SX, initial, np.linspace(0, end, 101), observable, rated=rated)


def rotating_frame() -> Workload:
    """lab-frame.yaml with omega = 0, which has the same populations."""
    atom, field = on(0, LOWER, [2, 10]), on(1, qt.destroy(10), [2, 10])
    hamiltonian = 0.5 * atom.dag() * atom + 2 * (atom.dag() * field + atom * field.dag())
    initial = qt.tensor(qt.basis(2, 1), qt.coherent(10, 1))
    return Workload(hamiltonian, initial, np.linspace(0, 3, 31), atom.dag() * atom, [field, np.sqrt(0.1) * atom])


def bath_chain(sites: int, oscillator: bool = False) -> Workload:
    dims = [2] * sites + [3] * oscillator
    x, z = ([on(k, operator, dims) for k in range(sites)] for operator in (SX, SZ))
    hamiltonian = -0.5 * sum(z[k] * z[k + 1] for k in range(sites - 1)) + 0.7 * sum(x) + 0.5 * sum(z)
    if oscillator:
        a = on(sites, qt.destroy(3), dims)
        hamiltonian += 1.3 * a.dag() * a + 0.3 * z[-1] * (a + a.dag())
        x.append(a + a.dag())
    return Workload(hamiltonian, qt.basis(dims, [0] * len(dims)), np.linspace(0, 100, 6), sum(z) / sites, couplings=x)


def ohmic(w: Any, temperature: float) -> Any:
    """S(ω) of the chains' baths."""
    return 0.04 * np.exp(-abs(w) / 10) * temperature / exprel(-w / temperature)


def spectrum(w: float) -> float:
    """QuTiP takes an argument of any other name than w for the time."""
    return float(ohmic(w, 0.3))


def heat(sites: int) -> Workload:
    dims = [2] * sites
    x, y, z = ([on(k, operator, dims) for k in range(sites)] for operator in (SX, qt.sigmay(), SZ))
    bonds = sum(x[k] * x[k + 1] + y[k] * y[k + 1] + 0.7 * z[k] * z[k + 1] for k in range(sites - 1))
    work = Workload(bonds / 4 + sum(z) / 2, qt.basis(dims, [0] * sites), np.linspace(0, 1, 2), z[0])
    return replace(work, baths=[(x[0], partial(ohmic, temperature=2)), (x[-1], partial(ohmic, temperature=0.5))])


def bright_dimer() -> Workload:
    a, b = (on(k, qt.destroy(20), [20, 20]) for k in range(2))
    cavities = sum(0.3 * c.dag() * c + 0.1 * c.dag() ** 2 * c**2 for c in (a, b))
    hamiltonian = cavities + (a.dag() * b + b.dag() * a) / 2 + 3 * (a + a.dag())
    return Workload(hamiltonian, qt.basis([20, 20], [0, 0]), np.linspace(0, 1, 2), a.dag() * a, [a, b])


WORKLOADS: dict[str, Callable[[], Workload]] = {
    "kerr": kerr,
    "pulsed": pulsed,
    "dense": dense,
    "heat": lambda: heat(10),
    "bright-dimer": bright_dimer,
    "ising": lambda: ising(10),
    "ising-8": lambda: ising(8),
    "ising-14": lambda: ising(14),
    "driven": lambda: qubit(10, 0.2, 3, SZ),
    "eternal": lambda: qubit(0, -0.49, 5, SX),
    "lab-frame": rotating_frame,
    "bath-chain": lambda: bath_chain(6),
    "bath-48": lambda: bath_chain(4, oscillator=True),
}
