"""Spectra that are singular at 0, defined only near the gaps, or slightly negative."""

import math

import numpy as np
import pytest
import qutip
from scipy.interpolate import interp1d

import unravel

pytestmark = pytest.mark.filterwarnings("ignore:.*(too strong|second-order):unravel.UnravelWarning")

sx, sz, n = qutip.sigmax(), qutip.sigmaz(), qutip.num(2)
plus, excited = (qutip.basis(2, 0) + qutip.basis(2, 1)).unit(), qutip.basis(2, 1)
measured = interp1d([4.0, 4.5, 5.5, 6.0], [0.1, 0.2, 0.4, 0.3])


def warm(density, **keywords):
    return qutip.BosonicEnvironment.from_spectral_density(density, T=0.5, **keywords)


def dephasing(spectrum):
    """S(0), from the coherence e^{−2S(0)t}."""
    return -math.log(unravel.brmesolve(sz, plus, [0, 1], [(sz, spectrum)], e_ops=[sx]).expect[0][1] / math.cos(2)) / 2


def decay(gap, spectrum):
    return -math.log(unravel.brmesolve(gap * n, excited, [0, 1], [(sx, spectrum)], e_ops=[n]).expect[0][1])


INFINITE = {
    "environment": qutip.OhmicEnvironment(T=0.5, alpha=0.05, wc=3, s=0.5),
    "nearly Ohmic": qutip.OhmicEnvironment(T=0.5, alpha=0.05, wc=3, s=0.99),
    "difference quotient": warm(lambda w: 0.05 * np.sqrt(w)),
    "function": lambda w: 0.1 / abs(w),
    "cancelling": lambda w: 0.1 * np.sign(w) * abs(w) ** 0.5 / (1 - math.exp(-w)),
    "logarithm": lambda w: 0.01 * math.log(10 / abs(w)),
    "string": "0.1 / sqrt(abs(w))",
}


@pytest.mark.parametrize("name", INFINITE)
def test_an_infinite_rate_of_dephasing_is_refused(name):
    with pytest.raises(unravel.InputError, match=r"a_ops\[0\]: S\(0\) is infinite"):
        dephasing(INFINITE[name])


@pytest.mark.parametrize("coupling", [sx, sx + 0.5])
def test_an_infinite_value_at_zero_is_harmless_without_dephasing(coupling):
    bath = INFINITE["environment"]
    down, up = bath.power_spectrum(2.0), bath.power_spectrum(-2.0)
    result = unravel.brmesolve(2 * n, excited, [0, 3], [(coupling, bath)], e_ops=[n])
    assert result.expect[0][1] == pytest.approx((up + down * math.exp(-3 * (up + down))) / (up + down), abs=1e-7)


@pytest.mark.parametrize(
    ("spectrum", "limit"),
    [
        (qutip.OhmicEnvironment(T=0.5, alpha=0.05, wc=3, s=1), 0.05),
        (qutip.DrudeLorentzEnvironment(T=0.5, lam=0.02, gamma=4), 0.01),
        (warm(lambda w: 0.05 * w * np.exp(-w)), 0.05),
        (warm(lambda w: 0.05 * w**1.1), 0),
        (lambda w: 0.1 * w / (1 - math.exp(-w / 0.7)), 0.07),
        (lambda w: 0.1 * abs(w) ** 1.2 / abs(math.expm1(-w)), 0),
        (lambda w: np.float32(0.1 * math.sin(w) / w), 0.1),
        ("0.1 * (1 - cos(w)) / w**2", 0.05),
        ("0.1 * w * exp(-abs(w)) / (1 - exp(-w))", 0.1),
        (lambda w: 0.1 / abs(w) if w else 0.03, 0.03),
    ],
)
def test_a_finite_limit_at_zero(spectrum, limit):
    assert dephasing(spectrum) == pytest.approx(limit, abs=2e-7)


def test_a_warm_environment_from_a_table_above_zero():
    w = np.linspace(0.05, 10, 200)
    assert dephasing(warm(0.05 * w * np.exp(-w / 3), wlist=w)) == pytest.approx(0.05, rel=1e-4)
    with pytest.warns(unravel.UnravelWarning, match=r"starts at w = 0\.05 .* S\(0\) = 0\.224, .* a guess"):
        assert dephasing(warm(0.05 * np.sqrt(w), wlist=w)) == pytest.approx(math.sqrt(0.05), rel=1e-6)


@pytest.mark.filterwarnings("error::unravel.UnravelWarning")
@pytest.mark.parametrize(
    ("gap", "spectrum", "rate"),
    [
        (5, lambda w: float(measured(w)) if w > 0 else 0, 0.3),
        (4, lambda w: float(measured(w)) if w > 0 else 0, 0.1),
        (5, lambda w: np.interp(w, [4, 6], [0.1, 0.3], left=np.nan) if w > -4 else 0, 0.2),
        (5, lambda w: 0.1 * math.sqrt(1 - (w - 5) ** 2) if w > 0 else 0, 0.1),
        (5, lambda w: {5: 0.3, -5: 0}[w], 0.3),
        (5, {5: 0.3, -5: 0}.get, 0.3),
    ],
)
def test_a_spectrum_that_is_defined_only_near_the_gaps(gap, spectrum, rate):
    assert decay(gap, spectrum) == pytest.approx(rate, abs=1e-7)


def test_a_gap_at_which_the_spectrum_fails_is_named():
    with pytest.raises(unravel.InputError, match=r"needed at w = -5, .* ValueError: .*below the interpolation range"):
        decay(5, measured)
    with pytest.raises(unravel.InputError, match="needed at w = 0, "):
        dephasing(lambda w: 0.1 if abs(w) > 1 else math.nan)


def test_a_fit_that_dips_below_zero():
    bath = qutip.DrudeLorentzEnvironment(T=0.1, lam=0.05, gamma=1.0).approximate("pade", Nk=4)
    result = unravel.brmesolve(2 * n, excited, [0, 10], [(sx, bath)], e_ops=[n])
    assert result.expect[0][1] == pytest.approx(math.exp(-10 * bath.power_spectrum(2.0)), abs=1e-7)
    assert any(" = -2.12477e-5 " in note and "counts as 0" in note for note in result.notes)
