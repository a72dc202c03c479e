"""Reads the `a_ops` of `brmesolve`: each coupling, with its spectrum tabulated over the gaps that H can have."""

import functools
import inspect
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ._arrays import Reals, Sparse, describe, is_hermitian, is_matrix, is_qutip
from ._coefficients import Context, bind, read_spline
from ._errors import InputError, UnsupportedError, warn
from ._operators import read_operator
from ._pieces import Pieces
from ._problem import Bath, Problem
from ._scan import Axis, Function
from ._strings import compile_formula
from ._tabulate import Tabulation

_POINTS = 10_000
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
    spectra: dict[int, Pieces] = {}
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
            _require_steady(pair[1], reach, context, f"the spectrum of {what}")
        if id(pair[1]) not in spectra:
            spectra[id(pair[1])] = _spectrum(pair[1], gaps, reach, context, f"the spectrum of {what}")
        named = None if reference is None else terms
        problem.baths.append(Bath(f"a_ops_{k}", coupling.matrix, spectra[id(pair[1])], keys, named))


def _gaps(hamiltonian: Sparse) -> Reals:
    """The distinct differences of levels above 0, rising. Java reads a spectrum at these, of either sign, and at 0."""
    if hamiltonian.shape[0] > _MOST_LEVELS:
        raise UnsupportedError(f"a bath needs all eigenvectors of H, which may have at most {_MOST_LEVELS} levels")
    levels = np.linalg.eigvalsh(hamiltonian.toarray())
    gaps: Reals = np.unique(levels[:, None] - levels)
    gaps = gaps[gaps > 1e-10 * gaps[-1]]
    return np.array(gaps[:: -(1 + len(gaps) // _MOST_GAPS)][::-1], float)


def _spectrum(given: Any, gaps: Reals, reach: float, context: Context, what: str) -> Pieces:
    """Each sign has its own pieces, and the frequency 0 one for itself, since spectra often treat it apart."""
    if (spline := read_spline(given, reach)) is not None:
        return spline.with_powers(spline.powers.real)
    function, marks = _function(given, 0.0, context, what), np.append(gaps, -gaps)
    below, above = (Tabulation(function, Axis(low, low + reach, "w", marks), _POINTS).pieces() for low in (-reach, 0))
    above.starts[0] = np.finfo(float).tiny
    joined = Pieces.join([below, Pieces.constant(function(np.zeros(1))[0]), above], -reach, reach)
    values = function(marks)
    with np.errstate(invalid="ignore"):
        missed = np.abs(joined(marks) - values) > 1e-4 * np.abs(values[np.isfinite(values)]).max(initial=0)
    if missed.any():
        warn(f"{what} jumps at w = {marks[missed][0]:g}, which is a gap of H, so the result depends on rounding")
    return joined.with_powers(joined.powers.real)


def _function(given: Any, time: float, context: Context, what: str) -> Function:
    """The spectrum at one time."""
    at: Callable[[Any], Any]
    if is_qutip(given, "FermionicEnvironment"):
        raise UnsupportedError(f"{what} is a fermionic environment, but Unravel's baths are bosonic")
    if hasattr(given, "power_spectrum"):
        at = given.power_spectrum
    elif isinstance(given, str):
        at = compile_formula(given, "w", {**context.args, "t": time}, what)
    elif is_qutip(given, "Coefficient"):
        return Function(lambda w: given(time, w=w), what, may_take_arrays=False)
    elif not callable(given):
        raise InputError(f"{what} must be a function, a string or a bosonic environment, but is {describe(given)}")
    elif _takes_the_time(given):
        at = functools.partial(_at_time, given, time, dict(context.args))
    else:
        at = bind(given, {name: value for name, value in context.args.items() if name != "w"})
    return Function(at, what)


def _takes_the_time(function: Callable[..., Any]) -> bool:
    try:
        names = list(inspect.signature(function).parameters)
    except (TypeError, ValueError):
        return False
    return len(names) > 1 and (names[0] == "t" or "w" in names[1:])


def _at_time(function: Callable[..., Any], time: float, args: dict[str, Any], w: Any) -> Any:
    return bind(function, {**args, "w": w})(time)


def _require_steady(given: Any, reach: float, context: Context, what: str) -> None:
    """QuTiP lets the spectrum change in time if the coupling is a QobjEvo, and otherwise reads it at t = 0."""
    if read_spline(given, reach) is not None:
        return
    frequencies = reach * np.linspace(-1, 1, 21)
    first = _function(given, 0.0, context, what)(frequencies)
    for time in np.linspace(context.axis.start, context.axis.end, 200).tolist():
        if not np.allclose(_function(given, time, context, what)(frequencies), first, 1e-10, 0, equal_nan=True):
            raise UnsupportedError(f"{what} depends on the time, but a bath's spectrum must be constant")
