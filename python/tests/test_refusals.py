"""Bad and unsupported arguments get an error in the caller's own terms, and are never ignored."""

import numpy as np
import pytest
import qutip

import unravel
from models import eternal, field, sm, sx, sz, tilted, times

FEEDBACK = {"state": qutip.MESolver.StateFeedback()}
GOOD = {"H": sx, "state": tilted, "tlist": times, "c_ops": [sm], "e_ops": [sz]}

UNSUPPORTED = [
    ({"H": [sx, lambda t, state: 1], "args": FEEDBACK}, "feedback"),
    ({"c_ops": [qutip.QobjEvo([sm, lambda t, state: 1], args=FEEDBACK)]}, r"c_ops\[0\] takes feedback"),
    ({"H": qutip.QobjEvo([sx, lambda t, c: 1], args={"c": qutip.MCSolver.CollapseFeedback()})}, "feedback"),
    ({"H": qutip.spre(sx)}, "does not keep ρ Hermitian and its trace fixed"),
    ({"state": qutip.to_super(sx)}, "propagators"),
    ({"tlist": times[::-1]}, "backwards"),
]
INVALID = [
    ({"H": sm}, "^the Hamiltonian must be Hermitian"),
    ({"H": [sz, [sx, "1j*t"]]}, "must be Hermitian"),
    ({"H": np.nan * sx.full()}, "H must be finite"),
    ({"H": np.ones((2, 3))}, "square"),
    ({"H": np.eye(3)}, "3 rows, but the initial state has 2 levels"),
    ({"H": "sx"}, "H must be a Qobj"),
    ({"H": [sx, "cos(w*t)"]}, "unknown name 'w'.*args"),
    ({"H": [sx, "cos(t"]}, "not a formula"),
    ({"H": [sx, "__import__('os').getpid()"]}, "unknown name"),
    ({"H": [sx, "t.__class__"]}, "plain formula"),
    ({"H": [sx, "np.load(1)"]}, "plain formula"),
    ({"H": [sx, np.ones(3)]}, "each of the 11 times"),
    ({"c_ops": [sm, field]}, r"c_ops\[1\] has the dims \[2, 4\]"),
    ({"state": 0 * tilted}, "not zero"),
    ({"state": tilted.dag()}, "ket or a square matrix"),
    ({"state": sz}, "positive|trace"),
    ({"tlist": []}, "one or more"),
    ({"ntraj": 0}, "ntraj must be a whole number"),
    ({"ntraj": [10, 20]}, "ntraj must be a whole number"),
    ({"seeds": [1, 2]}, "one for each of the 500"),
    ({"seeds": -1}, "a seed must be"),
    ({"target_tol": -1}, "target_tol must be"),
    ({"target_tol": 0.1, "e_ops": []}, "needs an operator"),
    ({"options": {"store_state": True}}, "Did you mean 'store_states'"),
    ({"strategy": "--help"}, "no strategy '--help'"),
    ({"resume": True}, "out="),
]


@pytest.mark.parametrize(("change", "words"), UNSUPPORTED)
def test_unsupported(change, words):
    with pytest.raises(unravel.UnsupportedError, match=words):
        unravel.mcsolve(**GOOD | change)


@pytest.mark.parametrize(("change", "words"), INVALID)
def test_invalid(change, words):
    with pytest.raises(unravel.InputError, match=words):
        unravel.mcsolve(**GOOD | change)


def test_an_unknown_keyword():
    with pytest.raises(TypeError, match="unknown keyword 'seed'. Did you mean 'seeds'"):
        unravel.mcsolve(**GOOD, seed=1)


def test_the_callers_own_exception_comes_through():
    with pytest.raises(KeyError, match="w"):
        unravel.mcsolve(**GOOD | {"H": [sx, lambda t, args: args["w"]]})


def test_a_refusal_names_keywords():
    with pytest.raises(unravel.CannotUnravelError, match=r"strategy='.*negative='weight'") as caught:
        unravel.nm_mcsolve(sz, tilted, times, eternal, strategy="mcwf")
    assert "--" not in str(caught.value)


def test_all_of_qutips_options_are_accepted():
    options = {}
    for solver in (qutip.MESolver, qutip.MCSolver, qutip.NonMarkovianMCSolver, qutip.BRSolver):
        for integrator in solver.avail_integrators().values():
            options |= integrator.integrator_options
        options |= solver.solver_options
    assert unravel.mcsolve(**GOOD, options=options, seeds=1).num_trajectories == 500
