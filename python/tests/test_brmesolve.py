"""Baths, against QuTiP on the same arguments."""

import math

import numpy as np
import pytest
import qutip

import unravel
from models import PRECISE, assert_same, assert_within_errors, atom, coupled, excited, field, sx, sz, tilted, times

pytestmark = pytest.mark.filterwarnings("ignore:.*(set of states|too strong|second-order):unravel.UnravelWarning")

X = field + field.dag()
FREQUENCIES = np.linspace(-12, 12, 49)


def thermal(w):
    return 0.05 if w == 0 else 0.02 * w / (1 - np.exp(-w / 0.7))


SPECTRA = {
    "special at zero": thermal,
    "special near zero": lambda w: 0.014 if abs(w) < 1e-12 else 0.02 * w / (1 - math.exp(-w / 0.7)),
    "step": lambda w: 0.05 * (w > 0),
    "step that holds zero": lambda w: 0.05 * (w >= 0),
    "string": "g * w * (w > 0)",
    "f(t, w, g)": lambda t, w, g: g / (1 + w**2),
    "Coefficient": qutip.coefficient("0.05*exp(-(w - 1)**2)", args={"w": 0}),
    "array": qutip.coefficient(0.05 / (1 + (FREQUENCIES - 1) ** 2), tlist=FREQUENCIES),
    "SpectraCoefficient": qutip.core.blochredfield.SpectraCoefficient(qutip.coefficient(lambda w: 0.01 * w * w)),
    "environment": qutip.DrudeLorentzEnvironment(T=0.5, lam=0.02, gamma=3),
    "cold environment": qutip.OhmicEnvironment(T=0, alpha=0.02, wc=5, s=1),
}


def assert_like_brmesolve(*arguments, **keywords):
    ours = unravel.brmesolve(*arguments, **keywords)
    assert_same(ours, qutip.brmesolve(*arguments, **keywords, options=PRECISE))


@pytest.mark.parametrize("name", SPECTRA)
def test_spectra(name):
    a_ops = [(X, SPECTRA[name]), (atom.dag() * atom, SPECTRA[name])]
    assert_like_brmesolve(coupled, excited, 3 * times, a_ops, args={"g": 0.03})


@pytest.mark.parametrize("cutoff", [-1, 0.1, 1.7, 6.3])
def test_sec_cutoff(cutoff):
    assert_like_brmesolve(coupled, excited, 3 * times, [(X, thermal)], cutoff, c_ops=[[0.1 * atom, "t"]], e_ops=[field])


def test_a_spectrum_need_not_be_finite_between_uncoupled_levels():
    result = unravel.brmesolve(sz, tilted, times, [(sx, lambda w: 0.1 / abs(w))], e_ops=sz)
    np.testing.assert_allclose(result.expect[0], qutip.expect(sz, tilted) * np.exp(-0.1 * times), atol=1e-7)


def test_a_narrow_line_at_a_gap():
    assert_like_brmesolve(sx + sz, tilted, times, [(sz, lambda w: 0.1 * np.isclose(w * w, 8, rtol=1e-7))])
    with pytest.warns(unravel.UnravelWarning, match="jumps at w = 2, which is a gap"):
        unravel.brmesolve(sz, tilted, times, [(sx, lambda w: 0.1 * (w == 2))])


def test_without_baths_the_states_are_still_density_operators():
    assert_like_brmesolve(sx, tilted, times)


def test_the_positional_e_ops_of_qutip_5_0():
    assert len(unravel.brmesolve(sz, tilted, times, [(sx, thermal)], [sx, sz]).expect) == 2


@pytest.mark.parametrize("cutoff", [-1, 0.1])
def test_ntraj_samples(cutoff):
    arguments = coupled, excited, times, [(X, thermal)], cutoff
    sampled = unravel.brmesolve(*arguments, e_ops=[field], ntraj=2000, seeds=1)
    assert sampled.stderr[0].any() or sampled.details.get("rank")
    assert_within_errors(sampled, qutip.brmesolve(*arguments, e_ops=[field], options=PRECISE).expect)


def test_a_drive_needs_a_reference():
    H = [sz, [0.1 * sx, "cos(2*t)"]]
    with pytest.raises(unravel.UnsupportedError, match="reference=H0"):
        unravel.brmesolve(H, tilted, times, [(sx, thermal)])
    ours = unravel.brmesolve(H, tilted, times, [(sx, thermal)], -1, reference=sz)
    bath = qutip.bloch_redfield_tensor(sz, [(sx, thermal)], sec_cutoff=-1, fock_basis=True) - qutip.liouvillian(sz)
    assert_same(ours, qutip.mesolve(H, tilted, times, [bath], options=PRECISE))


@pytest.mark.parametrize(
    ("pair", "words"),
    [
        ((qutip.QobjEvo([sx, "t"]), thermal), "coupling must be constant"),
        ((qutip.QobjEvo(sx), "w > exp(-t)*3"), "spectrum must be constant"),
        ((sx, qutip.LorentzianEnvironment(1, 0, 1, 1)), "fermionic"),
        ((qutip.sigmam(), thermal), "must be Hermitian"),
        ((sx, lambda w: -1), "negative"),
    ],
)
def test_refusals(pair, words):
    with pytest.raises(unravel.InputError, match=words):
        unravel.brmesolve(sz, tilted, times, [pair])
