"""Reads an operator in each of QuTiP's forms, as a sum of matrices times functions of time."""

import numbers
from dataclasses import dataclass
from typing import Any

from . import _arrays
from ._arrays import Sparse, describe, is_matrix, is_qutip
from ._coefficients import Context, bind, refuse_feedback
from ._errors import InputError
from ._expansion import expand
from ._pieces import Pieces


@dataclass
class Term:
    matrix: Sparse
    function: Pieces | None = None


def read_operator(given: Any, context: Context, what: str, *, may_be_super: bool = False) -> list[Term]:
    """Its terms, of which at most the first is constant. There is at least one."""
    terms = _terms(given, context, what)
    size = context.space.size
    for term in terms:
        rows = term.matrix.shape[0]
        if rows == size**2 and not may_be_super and size > 1:
            raise InputError(f"{what} must be an operator, but is a superoperator")
        if rows not in (size, size**2) or rows != terms[0].matrix.shape[0]:
            raise InputError(f"{what} has a matrix of {rows} rows, but the initial state has {size} levels")
    constant = Sparse(terms[0].matrix.shape if terms else (size, size), dtype=complex)
    varying = []
    for term in terms:
        if term.function is None:
            constant += term.matrix
        elif term.function.is_constant:
            constant += term.matrix * term.function.powers[0, 0]
        elif term.matrix.nnz:
            varying.append(term)
    return [Term(constant), *varying] if constant.nnz or not varying else varying


def is_pair(given: Any) -> bool:
    """Whether this is [operator, coefficient], and not a list of two terms."""
    if not (isinstance(given, (list, tuple)) and len(given) == 2 and is_matrix(given[0])):
        return False
    second = given[1]
    if isinstance(second, (list, tuple)):
        return all(isinstance(value, numbers.Number) for value in second)
    return not is_matrix(second) and not is_qutip(second, "QobjEvo")


def _is_rows(given: Any) -> bool:
    rows = given if isinstance(given, list) else []
    return bool(rows) and all(isinstance(row, list) and row and isinstance(row[0], numbers.Number) for row in rows)


def _terms(given: Any, context: Context, what: str) -> list[Term]:
    context.space.admit(given, what)
    if is_matrix(given) or _is_rows(given):
        return [Term(_arrays.operator(given, what))]
    if is_qutip(given, "QobjEvo"):
        return _evolving(given, context, what)
    if is_pair(given):
        context.space.admit(given[0], what)
        return [Term(_arrays.operator(given[0], what), context.coefficient(given[1], f"the coefficient of {what}"))]
    if isinstance(given, (list, tuple)):
        return [term for k, part in enumerate(given) for term in _terms(part, context, f"{what}[{k}]")]
    if callable(given):
        return [Term(*term) for term in expand(bind(given, context.args, context.overrides), context, what)]
    raise InputError(
        f"{what} must be a Qobj, an array, a sparse matrix, a QobjEvo, a function or a list of terms, but is "
        + describe(given)
    )


def _evolving(given: Any, context: Context, what: str) -> list[Term]:
    evolving = type(given)(given, args=context.replacements)
    if evolving._feedback_functions or evolving._solver_only_feedback:
        raise refuse_feedback(what)
    parts = evolving.to_list()
    if all(is_matrix(part) or is_pair(part) for part in parts):
        return [term for part in parts for term in _terms(part, context, what)]
    return [Term(*term) for term in expand(evolving, context, what)]
