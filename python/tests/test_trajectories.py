"""What mcsolve and nm_mcsolve return, and when they stop."""

import math
import pickle

import numpy as np
import pytest
import qutip

import unravel
from models import (
    assert_same,
    assert_within_errors,
    atom,
    coupled,
    eternal,
    excited,
    field,
    losses,
    paulis,
    sm,
    sx,
    sz,
    tilted,
    times,
    up,
)

E_OPS = {"atom": atom.dag() * atom, "field": field}
QUIET = {"progress_bar": ""}


def cavity(**keywords):
    return unravel.mcsolve(coupled, excited, times, losses, **{"e_ops": E_OPS, "seeds": 1} | keywords)


def form(value):
    """The types and shapes of a result's attribute, without its numbers."""
    if isinstance(value, qutip.Qobj):
        return value.dims
    if isinstance(value, dict):
        return {key: form(np.array(entry)) for key, entry in value.items()}
    if isinstance(value, np.ndarray):
        return value.shape, value.dtype
    return [form(entry) for entry in value] if isinstance(value, list) else value


@pytest.mark.parametrize("stored", [None, "store_states", "store_final_state"])
@pytest.mark.parametrize("kept", [False, True])
@pytest.mark.parametrize("e_ops", [E_OPS, None], ids=["e_ops", "no e_ops"])
def test_attributes_have_qutips_forms(e_ops, kept, stored):
    options = QUIET | {"keep_runs_results": kept} | ({stored: True} if stored else {})
    ours = cavity(e_ops=e_ops, ntraj=40, options=options)
    theirs = qutip.mcsolve(coupled, excited, times, losses, e_ops=e_ops, ntraj=40, options=options)
    names = """expect e_data average_expect average_e_data std_expect runs_expect runs_e_data states final_state
    average_states average_final_state runs_states runs_final_states num_trajectories times solver"""
    for name in names.split():
        assert form(getattr(ours, name)) == form(getattr(theirs, name)), name
    assert (len(ours.col_times), len(ours.col_which), len(ours.seeds)) == (40, 40, 40)
    assert ours.stats["end_condition"] == theirs.stats["end_condition"]


def test_means_spreads_and_jumps_agree_with_qutips():
    ours = cavity(ntraj=4000)
    theirs = qutip.mcsolve(coupled, excited, times, losses, e_ops=E_OPS, ntraj=400, seeds=1, options=QUIET)
    assert_within_errors(ours, qutip.mesolve(coupled, excited, times, losses, e_ops=E_OPS).expect, 0.006)
    # The error of a spread, from 400 values that are far from normal, is about a tenth of it.
    assert ours.std_expect[0][3:] == pytest.approx(theirs.std_expect[0][3:], rel=0.25)
    exact = qutip.mesolve(coupled, excited, np.linspace(0, 2, 201), losses, e_ops=[c.dag() * c for c in losses])
    for current, rate in zip(ours.photocurrent, exact.expect, strict=True):
        mean = (rate[1:] + rate[:-1]).reshape(10, 20).mean(axis=1) / 2
        np.testing.assert_array_less(np.abs(current - mean), 5 * np.sqrt(mean / (4000 * 0.2)))


def test_kept_trajectories_make_up_the_averages():
    result = cavity(ntraj=50, options={"keep_runs_results": True, "store_states": True})
    runs = result.runs_expect[0]
    np.testing.assert_allclose(runs.mean(axis=0), result.average_expect[0], atol=1e-12)
    np.testing.assert_allclose(runs.std(axis=0), result.std_expect[0], atol=1e-12)
    np.testing.assert_allclose(qutip.expect(field, result.runs_states[7]), result.runs_expect[1][7], atol=1e-9)
    np.testing.assert_allclose(qutip.expect(field, result.average_states), result.average_expect[1], atol=1e-9)
    lazy = cavity(ntraj=50)
    np.testing.assert_allclose(lazy.average_expect, result.average_expect, atol=1e-5)
    assert lazy.collapse == result.collapse


def test_col_which_counts_the_callers_operators():
    c_ops = [0 * sm, sm.dag() * sm.dag(), 3 * sm]
    result = unravel.mcsolve(sz, up, times, c_ops, e_ops=sz, ntraj=30, options={"keep_runs_results": True})
    assert result.col_which == [[2]] * 30
    np.testing.assert_allclose(result.expect[0], [np.where(times < t, 1, -1) for (t,) in result.col_times], atol=1e-9)


def test_a_function_of_the_state_sees_each_ket():
    e_ops = [lambda t, psi: qutip.expect(sz, psi) ** 2, sz]
    result = unravel.mcsolve(sz, up, times, [sm], e_ops=e_ops, ntraj=200, seeds=1)
    np.testing.assert_allclose(result.expect[0], 1, atol=1e-9)
    assert abs(result.expect[1][-1] - (2 * math.exp(-2) - 1)) < 5 * result.stderr[1][-1] < 0.3


def test_a_mixed_state_and_a_superoperator():
    rho = qutip.tensor(qutip.ket2dm(tilted), qutip.thermal_dm(4, 0.5))
    exact = qutip.mesolve(coupled, rho, times, losses, e_ops=E_OPS).expect
    assert_within_errors(unravel.mcsolve(coupled, rho, times, losses, E_OPS, 2000, seeds=1), exact)
    result = unravel.mcsolve(qutip.liouvillian(coupled, losses[:1]), rho, times, losses[1:], E_OPS, 2000, seeds=1)
    assert_within_errors(result, exact)
    with pytest.raises(unravel.UnsupportedError, match="superoperator"):
        _ = result.col_times


@pytest.mark.parametrize("solver", ["mcsolve", "nm_mcsolve"])
def test_without_jumps_it_is_mesolve(solver):
    assert_same(getattr(unravel, solver)(sx, tilted, times), getattr(qutip, solver)(sx, tilted, times), 1e-5)


def test_the_last_state_alone_is_that_of_the_same_trajectories(monkeypatch):
    monkeypatch.setattr(unravel._deterministic, "_FEW_BYTES", 0)
    result = cavity(options={"store_final_state": True})
    assert qutip.expect(field, result.final_state) == pytest.approx(result.expect[1][-1], abs=1e-5)


def test_seeds():
    def mean(seeds, **options):
        return cavity(ntraj=100, seeds=seeds, options=options).expect[0].tolist()

    first = cavity(ntraj=100, seeds=None)
    assert first.expect[0].tolist() == mean(first.seeds) == mean(list(first.seeds)) == mean(first.seed, num_cpus=1)
    assert mean(None) != mean(None)
    assert mean(list(range(100))) == mean(list(range(200))) != mean(list(range(1, 101)))
    assert mean(np.random.SeedSequence(5)) == mean(np.random.SeedSequence(5)) != mean(2**100)


@pytest.mark.parametrize("target", [0.004, (0.001, 0.02), [(0.003, 0), (1, 0)]], ids=str)
def test_target_tol(target):
    result = cavity(ntraj=10**6, target_tol=target)
    assert result.stats["end_condition"] == "target tolerance reached"
    atol, rtol = np.broadcast_to(target if np.ndim(target) else (target, 0), (2, 2)).T[:, :, None]
    assert 0.5 < (result.stderr / (atol + rtol * np.abs(result.expect))).max() <= 1


@pytest.mark.parametrize("target", [1e-5, (1e-5, 1e-5)], ids=str)
def test_ntraj_caps_a_target(target):
    with pytest.warns(unravel.UnravelWarning, match="Raise ntraj") as caught:
        result = cavity(target_tol=target)
    assert (result.num_trajectories, result.stats["end_condition"]) == (500, "ntraj reached")
    assert caught[0].filename == __file__


def test_trajectories_are_kept_up_to_a_target():
    result = cavity(ntraj=10**5, target_tol=(0.01, 0.01), options={"keep_runs_results": True})
    assert 100 < len(result.expect[0]) == result.num_trajectories < 10**4


def test_a_single_time():
    assert unravel.nm_mcsolve(sx, up, [2], [(sm, "t")], sz).expect[0].tolist() == [1]


def test_rare_jumps_are_warned_of():
    with pytest.warns(unravel.UnravelWarning, match="ntraj="):
        unravel.mcsolve(sx, up, times, [1e-3 * sm], sz, seeds=1)


def test_timeout():
    result = cavity(ntraj=10**12, timeout=2)
    assert result.stats["end_condition"] == "timeout"
    assert 0 < result.num_trajectories < 10**12


def test_negative_rates_agree_with_qutip():
    ours = unravel.nm_mcsolve(0 * sz, tilted, times, eternal, e_ops=paulis, ntraj=10_000, seeds=1)
    options = QUIET | {"keep_runs_results": True}
    theirs = qutip.nm_mcsolve(0 * sz, tilted, times[:4], eternal, e_ops=paulis, ntraj=400, seeds=1, options=options)
    errors = np.std(np.array(theirs.runs_expect) * theirs.runs_trace, axis=1) / 20
    assert errors.max() < 0.06
    np.testing.assert_array_less(np.abs(np.array(ours.expect)[:, :4] - theirs.average_expect), 5 * errors + 1e-6)
    x, y, z = qutip.expect(paulis, tilted)
    shrink = (1 + np.exp(-2 * times)) / 2
    assert_within_errors(ours, [x * shrink, y * shrink, z * np.exp(-2 * times)])
    assert ours.details["positive"]
    assert ours.strategy in ours.choice


def test_weights_enter_the_averages_of_kept_trajectories():
    arguments = {"e_ops": [sx, lambda t, psi: qutip.expect(sx, psi)], "seeds": 1, "strategy": "mcwf", "ntraj": 200}
    result = unravel.nm_mcsolve(sz, tilted, times / 4, eternal, negative="weight", **arguments)
    plain = unravel.nm_mcsolve(sz, tilted, times / 4, eternal, negative="weight", **arguments | {"e_ops": sx})
    assert result.runs_trace.min() < -1
    np.testing.assert_allclose(result.expect, [plain.expect[0]] * 2, atol=1e-4)


def test_a_strategy_with_options_and_no_noise():
    keywords = {"strategy": "fixed-basis", "strategy_options": {"basis": "z", "share": 0.5}, "ntraj": math.inf}
    result = unravel.nm_mcsolve(0 * sz, tilted, times, eternal, e_ops=sz, **keywords)
    np.testing.assert_allclose(result.expect[0], qutip.expect(sz, tilted) * np.exp(-2 * times), atol=1e-6)
    assert not result.stderr[0].any()


def test_a_result_can_be_pickled():
    result = cavity(e_ops=[field, lambda t, psi: 1], ntraj=40, options={"store_states": True})
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.states, copy.col_times) == (result.states, result.col_times)
