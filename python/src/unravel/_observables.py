"""Reads `e_ops`: operators, which Java measures, and functions of the state, which are called here."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Complexes, is_hermitian, is_qutip
from ._coefficients import Context
from ._operators import Term, read_operator


class Observables:
    def __init__(self, given: Any, context: Context, hermitian_state: bool) -> None:
        # As in QuTiP, a solver's args belong to the equation.
        context = replace(context, overrides=False)
        if isinstance(given, (list, tuple)) or (isinstance(given, np.ndarray) and given.ndim != 2):
            given = dict(enumerate(given))
        self.given: dict[Any, Any] = {} if given is None else dict(given) if isinstance(given, Mapping) else {0: given}
        self.operators: dict[Any, list[Term]] = {}
        self.functions: dict[Any, Callable[[float, Any], Any]] = {}
        for key, entry in self.given.items():
            if callable(entry) and not is_qutip(entry, "Qobj") and not is_qutip(entry, "QobjEvo"):
                self.functions[key] = entry
            else:
                self.operators[key] = read_operator(entry, context, f"e_ops[{key!r}]")
        self.real = {key for key, terms in self.operators.items() if hermitian_state and _is_hermitian(terms, context)}

    def labels(self) -> list[str]:
        """Distinct titles for the operators, in the report and the saved files."""
        labels: dict[str, None] = {}
        for key in self.operators:
            text = key if isinstance(key, str) and key.strip() else f"e_ops[{key!r}]"
            label = "".join(letter if letter.isprintable() else "?" for letter in text[:200]).strip()
            while label in labels or label == "<<":
                label += "'"
            labels[label] = None
        return list(labels)


def by_key(keys: list[Any], real: set[Any], columns: list[Complexes]) -> dict[Any, NDArray[Any]]:
    """Real for a Hermitian operator, as in QuTiP. A qubit with no observable gets three from Java, which drop out."""
    return {key: column.real.copy() if key in real else column for key, column in zip(keys, columns, strict=False)}


def _is_hermitian(terms: list[Term], context: Context) -> bool:
    if all(is_hermitian(term.matrix) and (term.function is None or term.function.is_real) for term in terms):
        return True
    times = context.axis.marks
    probes = np.random.default_rng(1).normal(size=(context.space.size, 2)) @ [1, 1j]
    values = sum(
        np.vdot(probes, term.matrix @ probes) * (np.ones(1) if term.function is None else term.function(times))
        for term in terms
    )
    return len(terms) > 1 and bool(np.abs(np.imag(values)).max() <= 1e-10 * np.abs(values).max())
