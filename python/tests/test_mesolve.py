"""The conventions of states, observables and times, against QuTiP on the same arguments."""

import numpy as np
import pytest
import qutip
import scipy.sparse

import unravel
from models import assert_like_mesolve, atom, coupled, excited, field, losses, paulis, sm, sx, sy, sz, tilted, times

STATES = {
    "ket": excited,
    "unnormalised ket": 3j * excited,
    "mixture": qutip.tensor(qutip.ket2dm(tilted), qutip.thermal_dm(4, 0.5)),
    "unnormalised mixture": 0.2 * qutip.tensor(qutip.qeye(2), qutip.thermal_dm(4, 0.5)),
    "not positive": excited.proj() - qutip.qeye([2, 4]) / 8,
    "not Hermitian": field * excited.proj(),
}


@pytest.mark.parametrize("c_ops", [losses, []], ids=["open", "closed"])
@pytest.mark.parametrize("state", STATES)
def test_initial_states(state, c_ops):
    e_ops = [atom.dag() * atom, field]
    assert_like_mesolve(coupled, STATES[state], times, c_ops, e_ops=e_ops, options={"store_states": True})


def test_an_operator_ket_stays_one():
    assert_like_mesolve(sx, qutip.operator_to_vector(tilted.proj()), times, [sm])


def test_kets_keep_their_global_phase_under_a_drive():
    result = assert_like_mesolve([coupled + 40, [field + field.dag() + 3, "cos(t)"]], excited, times + 1)
    assert result.final_state.isket


OBSERVABLES = {
    "none": None,
    "one": sz,
    "tuple": (sx, sm),
    "dict": {'z": ${x}\n<b>': sz, 7: sm, (1, 2): sx, "7": sy, "e_ops[7]": sx, "": sz, "σ😀\ud800": sy},
    "function": lambda t, state: t * state.norm(),
    "mixed": [sz, lambda t, state: qutip.expect(sm, state), sx],
    "evolving": [qutip.QobjEvo([sx, [sz, "sin(t)"]]), qutip.QobjEvo([sm, "t"])],
}


@pytest.mark.parametrize("c_ops", [[sm], []], ids=["open", "closed"])
@pytest.mark.parametrize("e_ops", OBSERVABLES)
def test_observables(e_ops, c_ops):
    assert_like_mesolve(sx, tilted, times, c_ops, e_ops=OBSERVABLES[e_ops])


@pytest.mark.parametrize("c_ops", [sm, None], ids=["open", "closed"])
@pytest.mark.parametrize("options", [{"store_final_state": True}, {"store_states": False}])
def test_what_is_stored(options, c_ops):
    assert_like_mesolve(sx, tilted, times, c_ops, options=options, e_ops=[sz] * ("store_states" not in options))


@pytest.mark.parametrize("c_ops", [[sm], []], ids=["open", "closed"])
@pytest.mark.parametrize("tlist", [[0], [1.5], [-1, 0.25, 3], [0, 1, 1, 2], range(3)], ids=str)
def test_times(tlist, c_ops):
    assert_like_mesolve([sz, [sx, "t"]], tilted, tlist, c_ops, e_ops=paulis, options={"store_states": True})


def test_si_units():
    ours = unravel.mesolve([1e9 * sz, [1e9 * sx, lambda t: np.sin(1e9 * t)]], tilted, times / 1e9, [1e4 * sm], paulis)
    theirs = unravel.mesolve([sz, [sx, np.sin]], tilted, times, [0.1**0.5 * sm], paulis)
    np.testing.assert_allclose(ours.expect, theirs.expect, atol=1e-7)


@pytest.mark.parametrize("convert", [np.array, scipy.sparse.csc_matrix, scipy.sparse.coo_array])
def test_arrays_in_give_arrays_out(convert):
    H, a, psi = convert(coupled.full()), convert(field.full()), excited.full().ravel()
    ours = unravel.mesolve([H, [convert((field + field.dag()).full()), "t"]], psi, times, [a])
    theirs = unravel.mesolve([coupled, [field + field.dag(), "t"]], excited, times, [field])
    np.testing.assert_allclose(ours.states, [rho.full() for rho in theirs.states], atol=1e-8)
    assert unravel.mesolve(H, psi, times).final_state.shape == (8,)
    assert unravel.mesolve(H, psi[:, None], times).final_state.shape == (8, 1)


def test_plain_lists():
    np.testing.assert_allclose(
        unravel.mesolve([[0, 1], [1, 0]], [1, 0], [0, np.pi / 2]).final_state, [0, -1j], atol=1e-8
    )


def test_a_large_sparse_model():
    a = qutip.destroy(60)
    H = [a.dag() * a, [1j * (a - a.dag()), "t"]]
    assert_like_mesolve(H, qutip.coherent(60, 1), times, [0.3 * a], e_ops=[a], options={"store_final_state": True})


def test_restricted_excitations():
    a, b = qutip.enr_destroy([3, 3], 2)
    assert_like_mesolve(a.dag() * b + b.dag() * a, qutip.enr_fock([3, 3], 2, [2, 0]), times, [a])


DRIVE = qutip.QobjEvo([coupled, [field, "exp(1j*t)"], [field.dag(), "exp(-1j*t)"]])
SUPEROPERATORS = {
    "Liouvillian": (qutip.liouvillian(coupled, [field + 0.3j, atom]), []),
    "in c_ops": (coupled, [atom, 0.4 * qutip.lindblad_dissipator(field)]),
    "negative rate": (coupled, [atom, -0.2 * qutip.lindblad_dissipator(atom)]),
    "with a rate": (coupled, [[qutip.lindblad_dissipator(field), "cos(t/2)"]]),
    "driven": (qutip.liouvillian(DRIVE, [qutip.QobjEvo([atom, "1j*t"])]), [field]),
    "function": (lambda t: qutip.liouvillian(t * coupled, [atom]) if t < 1 else 0 * qutip.spre(atom), []),
}


@pytest.mark.parametrize("name", SUPEROPERATORS)
def test_superoperators(name, monkeypatch):
    monkeypatch.setattr(unravel._expansion, "POINTS", 500)
    H, c_ops = SUPEROPERATORS[name]
    assert_like_mesolve(H, excited, times, c_ops)


def test_the_last_state_alone_comes_from_a_run_with_two_times(monkeypatch):
    monkeypatch.setattr(unravel._deterministic, "_FEW_BYTES", 0)
    assert_like_mesolve(coupled, excited, times, losses, e_ops=[field], options={"store_final_state": True})
