"""The arguments of one call, read and checked: everything that makes the model."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _superoperators
from ._arrays import Complexes, Reals, Sparse
from ._coefficients import Context
from ._document import Document
from ._errors import InputError, UnsupportedError
from ._observables import Observables
from ._operators import Term, is_pair, read_operator
from ._pieces import Pieces
from ._process import shared
from ._scan import Axis
from ._states import Initial


@dataclass
class Channel:
    """Its rate is the product of the factor and the function, or the function's squared modulus if that is a root."""

    name: str
    terms: list[Term]
    factor: float = 1
    function: Pieces | None = None
    is_root: bool = False

    def entry(self, document: Document) -> dict[str, str]:
        rate = repr(self.factor)
        if self.function is not None:
            f = document.function(self.function)
            rate += f"*{f}" if not self.is_root else f"*{f}^2" if self.function.is_real else f"*re({f}*conj({f}))"
        return {"operator": document.operator(self.terms, self.name), "rate": rate}


@dataclass
class Bath:
    name: str
    coupling: Sparse
    spectrum: Pieces
    keys: dict[str, str] = field(default_factory=dict)
    reference: list[Term] | None = None

    def entry(self, document: Document) -> dict[str, str]:
        reference = {"reference": document.operator(self.reference, "H_" + self.name)} if self.reference else {}
        coupling = document.operator([Term(self.coupling)], self.name)
        return {"coupling": coupling, "spectrum": "w -> " + document.table(self.spectrum), **self.keys, **reference}


class Problem:
    def __init__(
        self, solver: str, H: Any, state: Any, tlist: Any, e_ops: Any, args: Mapping[str, Any] | None, max_step: float
    ) -> None:
        # Java starts up while the arguments are read.
        shared.get()
        self.solver = solver
        self.initial = Initial(state)
        self.tlist = _read_times(tlist)
        self.times, self.places = np.unique(self.tlist, return_inverse=True)
        if len(self.times) == 1:
            # A model needs a span, though no result is taken from its end.
            self.times = np.append(self.times, self.times[0] + max(1e-20, 1e-9 * abs(self.times[0])))
        axis = Axis(float(self.times[0]), float(self.times[-1]), "t", self.times, max_step)
        self.context = Context(self.initial.space, self.tlist, axis, args or {})
        self.hamiltonian: list[Term] = []
        self.channels: list[Channel] = []
        self.baths: list[Bath] = []
        self.collapse_operators = 0
        self.has_superoperator = False
        self.keeps_kets = True
        self._unnamed: list[Channel] = []
        self.hamiltonian += self._operator(H, "H")
        self.observables = Observables(e_ops, self.context, self.initial.is_hermitian)

    @property
    def is_closed(self) -> bool:
        return self.keeps_kets and self.initial.is_ket and not (self.channels or self.has_superoperator)

    def add_collapse_operators(self, c_ops: Any) -> None:
        several = isinstance(c_ops, (list, tuple)) or (isinstance(c_ops, np.ndarray) and c_ops.ndim != 2)
        for k, c_op in enumerate([] if c_ops is None else c_ops if several else [c_ops]):
            terms = self._operator(c_op, f"c_ops[{k}]")
            if len(terms) == 1:
                self.channels.append(Channel(f"c_ops_{k}", [Term(terms[0].matrix)], 1, terms[0].function, True))
            elif terms:
                self.channels.append(Channel(f"c_ops_{k}", terms))
            self.collapse_operators += 1

    def add_rates(self, ops_and_rates: Any) -> None:
        for k, pair in enumerate([ops_and_rates] if is_pair(ops_and_rates) else ops_and_rates or []):
            what = f"ops_and_rates[{k}]"
            if not isinstance(pair, (list, tuple)) or len(pair) != 2:
                raise InputError(f"{what} must be a pair of an operator and its rate")
            rate = self.context.coefficient(pair[1], f"the rate of {what}", rate=True)
            if np.abs(rate.powers.imag).max() > 1e-10 * np.abs(rate.powers).max():
                raise InputError(f"the rate of {what} must be real. A level shift belongs in the Hamiltonian")
            terms = read_operator(pair[0], self.context, what)
            self.channels.append(Channel(f"ops_{k}", terms, 1, rate.with_powers(rate.powers.real)))
            self.collapse_operators += 1

    def model(self, state: Complexes | None = None, times: Reals | None = None) -> dict[str, str | bytes]:
        """The part of a request that gives the model, perhaps with another initial state or other times."""
        document = Document()
        operators = zip(self.observables.labels(), self.observables.operators.values(), strict=True)
        return document.fields(
            {
                "name": self.solver,
                "dims": self.context.space.levels(),
                "hamiltonian": self.hamiltonian and document.operator(self.hamiltonian, "H"),
                "channels": [channel.entry(document) for channel in self.channels + self._unnamed],
                "baths": [bath.entry(document) for bath in self.baths],
                "initial": document.array(self.initial.array if state is None else state),
                "times": document.array(self.times if times is None else times),
                "observables": {
                    label: document.operator(terms, f"e_ops_{k}") for k, (label, terms) in enumerate(operators)
                },
            }
        )

    def _operator(self, given: Any, what: str) -> list[Term]:
        """Its terms. A superoperator has none: it is added to the equation at once."""
        terms = read_operator(given, self.context, what, may_be_super=True)
        if terms[0].matrix.shape[0] == self.context.space.size:
            return terms
        self.has_superoperator = True
        hamiltonian, channels = _superoperators.split(terms, self.context.axis, what)
        self.hamiltonian.extend(hamiltonian)
        for operator, factor, function in channels:
            self._unnamed.append(Channel(f"L_{len(self._unnamed)}", [Term(operator)], factor, function))
        return []


def _read_times(tlist: Any) -> Reals:
    try:
        times = np.array(tlist, float)
    except (TypeError, ValueError):
        raise InputError("tlist must be a list of real numbers") from None
    if times.ndim != 1 or not times.size or not np.isfinite(times).all():
        raise InputError("tlist must be a flat list of one or more finite times")
    if (falls := np.diff(times) < 0).any():
        k = int(falls.argmax())
        raise UnsupportedError(f"tlist must not go backwards, but {times[k + 1]:g} follows {times[k]:g}")
    return times
