"""Arguments of observables, long carriers and rounded Liouvillians."""

import numpy as np
import pytest
import qutip

import unravel
from unravel._scan import Axis, Function
from unravel._tabulate import tabulate

sz, sm, up = qutip.sigmaz(), qutip.sigmam(), qutip.basis(2, 0)
times = np.linspace(0, 2, 5)


def wave(t, w=1):
    return np.cos(w * t)


@pytest.mark.parametrize("solver", [unravel.mesolve, unravel.mcsolve, unravel.nm_mcsolve, unravel.brmesolve])
def test_args_leave_observables_as_they_are(solver):
    e_ops = [
        qutip.QobjEvo([sz, wave], args={"w": 1}),
        qutip.QobjEvo(lambda t, w: wave(t, w) * sz, args={"w": 1}),
        [sz, qutip.coefficient(wave, args={"w": 1})],
        [sz, wave],
        lambda t, state, w=1: wave(t, w),
        [sz, "cos(w*t/3)"],
    ]
    rest = {unravel.nm_mcsolve: {"ops_and_rates": [(sz, 1)], "ntraj": 2}, unravel.mcsolve: {"c_ops": [sz], "ntraj": 2}}
    result = solver([sz, [sz, wave]], up, times, e_ops=e_ops, args={"w": 3}, **rest.get(solver, {}))
    np.testing.assert_allclose(np.real(result.expect), [np.cos(times)] * len(e_ops), atol=1e-6)


def test_a_long_carrier_has_no_stops_but_at_its_step(monkeypatch):
    monkeypatch.setattr(unravel._tabulate, "CROWD", 10_000)

    def drive(t):
        return np.cos(6e4 * t) * np.exp(-t) * (1 + (t > 0.3))

    pieces = tabulate(Function(drive, "f"), Axis(0, 1))
    places = np.random.default_rng(1).uniform(0, 1, 2000)
    np.testing.assert_allclose(pieces(places), drive(places), atol=1e-9)
    stops = pieces.starts[pieces.breaks]
    assert 0 < len(stops) < 10
    assert np.abs(stops - 0.3).min() < 1e-12


def test_a_carrier_of_100_000_periods_is_followed():
    pieces = tabulate(Function(lambda t: np.cos(2e5 * np.pi * t), "f"), Axis(0, 1))
    places = np.random.default_rng(1).uniform(0, 1, 2000)
    np.testing.assert_allclose(pieces(places), np.cos(2e5 * np.pi * places), atol=1e-9)
    assert not pieces.breaks.any()


def test_a_liouvillian_in_single_precision():
    generator = qutip.liouvillian(qutip.rand_herm(3, seed=1), [qutip.rand_unitary(3, seed=2) * qutip.destroy(3)])
    noise = 1 + 1e-7 * np.random.default_rng(1).normal(size=generator.shape)
    rounded = qutip.Qobj((generator.full() * noise).astype(np.complex64), dims=generator.dims)
    state, n = qutip.basis(3, 2), qutip.num(3)
    expected = qutip.mesolve(generator, state, times, e_ops=[n]).expect[0]
    np.testing.assert_allclose(unravel.mesolve(rounded, state, times, e_ops=[n]).expect[0], expected, atol=1e-5)
    with pytest.warns(unravel.UnravelWarning, match="may change the results by 0.00"):
        unravel.mesolve(rounded, state, [0, 1e4], e_ops=[n])


@pytest.mark.parametrize(("energy", "rate", "loss"), [(1, 1, 1e-5), (1e4, 1, 1e-3), (0, 1e7, 0.5)])
def test_a_true_loss_is_not_taken_for_rounding(energy, rate, loss):
    leak = loss / 2 * (qutip.spre(up.proj()) + qutip.spost(up.proj()))
    with pytest.raises(unravel.UnsupportedError, match="its trace fixed"):
        unravel.mesolve(qutip.liouvillian(energy * sz, [np.sqrt(rate) * sm]) - leak, up, times)
