"""QuTiP's four solvers.

An operator is a Qobj, a NumPy array or a SciPy sparse matrix. One that depends on the time is a list such as
`[H0, [H1, f]]`, a QobjEvo, or a function that returns an operator. Arguments that QuTiP 5.0 took by position
may still stand there.
"""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ._baths import add_baths
from ._deterministic import solve
from ._errors import InputError
from ._problem import Problem
from ._result import Result
from ._sampled import sample
from ._settings import Sampling, Saving, Settings

if TYPE_CHECKING:
    from typing_extensions import Unpack


def mesolve(
    H: Any,
    rho0: Any,
    tlist: ArrayLike,
    c_ops: Any = None,
    e_ops: Any = None,
    args: Mapping[str, Any] | None = None,
    options: Mapping[str, Any] | None = None,
    **keywords: Unpack[Saving],
) -> Result:
    """Integrates dρ/dt = −i[H, ρ] + Σ (CρC† − ½{C†C, ρ}), with the C of `c_ops`.

    `H` and any of `c_ops` may be a Liouvillian. A ket stays a ket if there is neither. `out=` names a folder to save
    the result in, and `overwrite=True` lets it replace an earlier one.
    """
    settings = Settings(options, keywords, sampled=False)
    problem = Problem("mesolve", H, rho0, tlist, e_ops, args, settings.max_step)
    problem.add_collapse_operators(c_ops)
    return solve(problem, settings)


def mcsolve(
    H: Any,
    state: Any,
    tlist: ArrayLike,
    c_ops: Any = (),
    e_ops: Any = None,
    ntraj: float = 500,
    *,
    args: Mapping[str, Any] | None = None,
    options: Mapping[str, Any] | None = None,
    seeds: Any = None,
    target_tol: Any = None,
    timeout: float | None = None,
    **keywords: Unpack[Sampling],
) -> Result:
    """Solves the equation of `mesolve` by averaging kets that drift, and jump from ψ to Cψ at the rate ‖Cψ‖².

    It stops after `ntraj` trajectories, when the standard errors are below `target_tol`, or after `timeout` seconds.
    Beside QuTiP's arguments it takes `strategy`, `strategy_options`, `negative` and `rank`, which choose another
    unraveling; `plugins`; and `out`, `resume` and `overwrite`, which save a run and continue it.
    """
    settings = Settings(options, keywords, sampled=True)
    problem = Problem("mcsolve", H, state, tlist, e_ops, args, settings.max_step)
    problem.add_collapse_operators(c_ops)
    if not problem.has_superoperator:
        settings.set("check", False)
        if "with/rank" not in settings.fields:
            settings.fields.setdefault("with/strategy", "mcwf")
    return _sample(problem, settings, ntraj, seeds, target_tol, timeout)


def nm_mcsolve(
    H: Any,
    state: Any,
    tlist: ArrayLike,
    ops_and_rates: Any = (),
    e_ops: Any = None,
    ntraj: float = 500,
    *,
    args: Mapping[str, Any] | None = None,
    options: Mapping[str, Any] | None = None,
    seeds: Any = None,
    target_tol: Any = None,
    timeout: float | None = None,
    **keywords: Unpack[Sampling],
) -> Result:
    """Solves dρ/dt = −i[H, ρ] + Σ γ(t) (LρL† − ½{L†L, ρ}) by trajectories, for pairs (L, γ) whose γ may be negative.

    The strategy is `auto`, which looks for jumps whose rates stay positive; the result's `strategy` and `choice` say
    what it took and why. The other arguments are those of `mcsolve`.
    """
    settings = Settings(options, keywords, sampled=True)
    problem = Problem("nm_mcsolve", H, state, tlist, e_ops, args, settings.max_step)
    problem.add_rates(ops_and_rates)
    return _sample(problem, settings, ntraj, seeds, target_tol, timeout)


def brmesolve(
    H: Any,
    psi0: Any,
    tlist: ArrayLike,
    a_ops: Any = None,
    sec_cutoff: float = 0.1,
    *,
    c_ops: Any = None,
    e_ops: Any = None,
    args: Mapping[str, Any] | None = None,
    options: Mapping[str, Any] | None = None,
    reference: Any = None,
    ntraj: float | None = None,
    seeds: Any = None,
    target_tol: Any = None,
    timeout: float | None = None,
    **keywords: Unpack[Sampling],
) -> Result:
    """Integrates dρ/dt = −i[H, ρ] + Σ (LρA − ALρ + h.c.), where ⟨m|L|n⟩ = ⟨m|A|n⟩ S(Eₙ − Eₘ)/2, for pairs (A, S).

    This is the Bloch-Redfield equation, without the Lamb shift. Terms are dropped whose two gaps differ by
    `sec_cutoff` times the smallest gap of H or more; −1 keeps all. If H depends on the time, `reference` names the
    constant Hamiltonian between whose levels the baths act. With `ntraj`, `target_tol`, `strategy` or `rank` it
    averages trajectories, as `nm_mcsolve` does.
    """
    if not isinstance(sec_cutoff, numbers.Real) and e_ops is None:
        # QuTiP 5.0 had e_ops in this place.
        e_ops, sec_cutoff = sec_cutoff, 0.1
    settings = Settings(options, keywords, sampled=True)
    problem = Problem("brmesolve", H, psi0, tlist, e_ops, args, settings.max_step)
    add_baths(problem, a_ops, sec_cutoff, reference)
    problem.add_collapse_operators(c_ops)
    problem.keeps_kets = False
    if any(value is not None for value in (ntraj, target_tol, keywords.get("strategy"), keywords.get("rank"))):
        return _sample(problem, settings, ntraj, seeds, target_tol, timeout)
    if seeds is not None or any(keywords.get(name) for name in ("negative", "strategy_options", "resume")):
        raise InputError("seeds, negative, strategy_options and resume apply to trajectories. Give ntraj too")
    settings.sample(None, None, timeout)
    return solve(problem, settings)


def _sample(
    problem: Problem, settings: Settings, ntraj: float | None, seeds: Any, target_tol: Any, timeout: float | None
) -> Result:
    if not (problem.channels or problem.baths or problem.has_superoperator):
        # Nothing can jump, so QuTiP too turns to mesolve.
        settings.fields = {name: value for name, value in settings.fields.items() if name != "with/rank"}
        return solve(problem, settings)
    settings.sample(ntraj, seeds, timeout)
    return sample(problem, settings, target_tol)
