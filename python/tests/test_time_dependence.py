"""Every form of time dependence, in each solver that takes it, against QuTiP on the same arguments."""

import functools
import math

import numpy as np
import pytest
import qutip
import scipy.interpolate

import unravel
from models import (
    PRECISE,
    assert_like_mesolve,
    assert_same,
    assert_within_errors,
    paulis,
    sm,
    sx,
    sz,
    tilted,
    times,
    up,
)

ARGS = {"w": 3.0, "unused": "text"}
VALUES = 1 + np.cos(3 * times)
KNOTS = np.array([0.3, 0.5, 1.1, 1.2, 1.7])


class Wave:
    def __call__(self, t, w):
        return 1 + math.cos(w * t)


COEFFICIENTS = {
    "number": 0.7,
    "f(t)": lambda t: np.sin(3 * t) ** 2,
    "f(t, w)": lambda t, w: 1 + math.cos(w * t),
    "f(t, args)": lambda t, args: 1 + np.cos(args["w"] * t),
    "f(t, **kwargs)": lambda t, **kwargs: kwargs["w"] * t,
    "f(t, default)": lambda t, other=2: other * t,
    "partial": functools.partial(lambda t, a: a * t, a=2),
    "object": Wave(),
    "step": lambda t: 2 if 0.33 < t < 1 else 0,
    "kink": lambda t: abs(t - 0.777),
    "root": math.sqrt,
    "string": "1 + cos(w*t)",
    "string with QuTiP's names": "norm(exp(1j*t) + 1)/4 + erf(t) + atan(t) + real(conj(spe.j0(t))) + np.exp(-t)",
    "string with a step": "(t > 0.5)*pi if t < 1.5 else 1",
    "array": VALUES,
    "held array": qutip.coefficient(VALUES, tlist=times, order=0),
    "linear array": qutip.coefficient(KNOTS**2, tlist=KNOTS, order=1),
    "quadratic array": qutip.coefficient(VALUES, tlist=times, order=2),
    "BSpline": scipy.interpolate.make_interp_spline(KNOTS, np.exp(KNOTS)),
    "Coefficient": qutip.coefficient(lambda t, w: w * t, args={"w": 1}) * qutip.coefficient("exp(-t)"),
}


@pytest.mark.parametrize("name", COEFFICIENTS)
def test_coefficients(name):
    f = COEFFICIENTS[name]
    H, c_ops = [sz, [sx, f]], [[0.5 * sm, f]]
    exact = unravel.mesolve(H, tilted, times, c_ops, e_ops=paulis, args=ARGS)
    # For C†C, QuTiP would interpolate the squares of an array's values, which is not the square of its spline.
    plain = qutip.coefficient(f, tlist=times, args=ARGS)
    same = [[0.5 * sm, lambda t: plain(t)]]
    theirs = [sz, [sx, same[0][1]]] if name in ("partial", "object") else H  # It fails to conjugate these two.
    assert_same(exact, qutip.mesolve(theirs, tilted, times, same, e_ops=paulis, args=ARGS, options=PRECISE))
    sampled = unravel.mcsolve(H, tilted, times, c_ops, e_ops=paulis, args=ARGS, ntraj=2000, seeds=1)
    assert_within_errors(sampled, exact.expect)


@pytest.mark.parametrize("name", COEFFICIENTS)
def test_rates(name):
    rate = COEFFICIENTS[name]
    dissipator = [qutip.lindblad_dissipator(sm), rate]
    exact = qutip.mesolve(sx, tilted, times, [dissipator], e_ops=paulis, args=ARGS, options=PRECISE)
    sampled = unravel.nm_mcsolve(sx, tilted, times, [(sm, rate)], e_ops=paulis, args=ARGS, ntraj=2000, seeds=2)
    assert_within_errors(sampled, exact.expect)
    assert sampled.strategy == "mcwf", "a rate that touches zero must not pass for a negative one"


def rotating(t, w):
    return qutip.Qobj([[t > 1, np.exp(1j * w * t)], [np.exp(-1j * w * t), 0.5]])


OPERATORS = {
    "bare pair": [sx, "t"],
    "conjugate pair": [[sm, "exp(1j*w*t)"], [sm.dag(), lambda t, w: np.exp(-1j * w * t)], sz],
    "complex arrays": [[sm, np.exp(1j * times)], [sm.dag(), np.exp(-1j * times)]],
    "QobjEvo": qutip.QobjEvo([sz, [sx, "cos(w*t)"]], args={"w": 1}),
    "product of QobjEvo": qutip.QobjEvo([sm, "t*exp(1j*t)"]).dag() * qutip.QobjEvo([sm, "t*exp(1j*t)"]) + sx,
    "function": rotating,
    "function in a list": [lambda t, args: rotating(t, args["w"]), sz],
    "QobjEvo of a function": 2 * qutip.QobjEvo(rotating, args={"w": 1}),
    "constant function": lambda t: sx,
}


@pytest.mark.parametrize("name", OPERATORS)
def test_operators(name, monkeypatch):
    monkeypatch.setattr(unravel._expansion, "POINTS", 1000)
    operator = OPERATORS[name]
    c_ops = [sm if "arrays" in name else operator]
    exact = assert_like_mesolve(operator, tilted, times, c_ops, e_ops=paulis, args=ARGS)
    sampled = unravel.mcsolve(operator, tilted, times, c_ops, e_ops=paulis, args=ARGS, ntraj=3000, seeds=3)
    assert_within_errors(sampled, exact.expect)


def gaussian(t, centre, width):
    return np.exp(-(((t - centre) / width) ** 2)) / (width * math.sqrt(math.pi))


PULSES = {
    "square": lambda t: 1e4 if abs(t - math.e / 2) < 0.5e-4 else 0,
    "smooth": lambda t: gaussian(t, math.e / 2, 1e-5),
    "square, below the scan": lambda t: 1e7 * (0.7 <= t < 0.7000001),
    "smooth, below the scan": lambda t: gaussian(t, 1.2345, 1e-6),
    "string, below the scan": "1e8*(t > 0.31)*(t < 0.31 + 1e-8)",
    "at the start": lambda t: 1e7 if t < 1e-7 else 0,
    "train": lambda t: 5.0 * (t * 100 % 1 < 0.1),
    "array": qutip.coefficient(np.array([0, 0, 1e6, 0, 0]), tlist=[0, 1 - 1e-6, 1, 1 + 1e-6, 2], order=1),
}


@pytest.mark.parametrize("name", PULSES)
def test_a_pulse_of_unit_area_turns_the_spin(name):
    for c_ops in ([], [0 * sm]):
        result = unravel.mesolve([sx, PULSES[name]], up, [0, 2], c_ops, e_ops=sz)
        assert result.expect[0][-1] == pytest.approx(math.cos(2), abs=2e-6)


def test_a_pulse_in_a_function_that_returns_an_operator():
    on, off = 1e3 * sx.full(), np.zeros((2, 2))
    result = unravel.mesolve(lambda t: on if abs(t - math.e / 2) < 0.5e-3 else off, up, [0, 2], e_ops=sz)
    assert result.expect[0][-1] == pytest.approx(math.cos(2), abs=2e-6)
