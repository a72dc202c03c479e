"""The tables of functions, without Java."""

import math
import random

import numpy as np
import pytest

import unravel
from unravel._scan import Axis, Function
from unravel._tabulate import tabulate

AXIS = Axis(0, 10)
PLACES = np.random.default_rng(1).uniform(0, 10, 2000)


def table(function, axis=AXIS, **keywords):
    return tabulate(Function(function, "f"), axis, **keywords)


def breaks(pieces):
    return pieces.starts[pieces.breaks]


@pytest.mark.parametrize(
    "function",
    [np.cos, lambda t: np.exp(200j * t), lambda t: math.exp(-((t - 3) ** 2) * 400), lambda t: np.sin(t) / t],
)
def test_a_smooth_function_never_stops_the_integrator(function):
    pieces = table(function)
    assert not pieces.breaks.any()
    np.testing.assert_allclose(pieces(PLACES), [function(t) for t in PLACES], rtol=0, atol=1e-10)


@pytest.mark.parametrize("place", [5, 2.5, math.pi, 0.001])
def test_a_step_or_a_kink_is_one_break(place):
    assert breaks(table(lambda t: np.cos(t) + (t > place))) == pytest.approx([place], abs=1e-12)
    assert breaks(table(lambda t: np.cos(t) + abs(t - place))) == pytest.approx([place], abs=1e-7)


def test_many_kinks():
    knots = np.linspace(0, 10, 301)
    pieces = table(lambda t: np.interp(t, knots, np.sin(knots)))
    assert len(breaks(pieces)) <= 350
    np.testing.assert_allclose(pieces(PLACES), np.interp(PLACES, knots, np.sin(knots)), rtol=0, atol=1e-9)


def test_single_precision():
    pieces = table(lambda t: np.float32(np.sin(t)))
    assert len(breaks(pieces)) == 0
    np.testing.assert_allclose(pieces(PLACES), np.sin(PLACES), rtol=0, atol=1e-6)


def test_cancellation_near_zero():
    pieces = table(lambda t: (1 - np.cos(t)) / (t**2 + 1e-12))
    np.testing.assert_allclose(pieces(PLACES), (1 - np.cos(PLACES)) / (PLACES**2 + 1e-12), rtol=0, atol=1e-9)


def test_a_function_that_means_something_else_for_an_array():
    np.testing.assert_allclose(table(lambda t: t * np.max(t))(PLACES), PLACES**2, atol=1e-9)


@pytest.mark.parametrize(
    "rate",
    [
        lambda t: np.sin(t) ** 4 * np.exp(-t * t),
        lambda t: np.abs(np.sin(3 * t)),
        lambda t: np.maximum(0, np.cos(2 * t)),
        lambda t: (t > 0.777) * (t - 0.777),
        lambda t: np.maximum(0, 1 - np.abs(t - 5)),
    ],
)
def test_a_rate_keeps_its_sign(rate):
    pieces = table(rate, keep_sign=True)
    assert pieces(np.concatenate([pieces.samples(0, 10), pieces.starts, pieces.starts[1:] - 1e-14])).real.min() >= 0
    np.testing.assert_allclose(pieces(PLACES), rate(PLACES), rtol=0, atol=1e-8)


def test_max_step_refines_the_search():
    def pulse(t):
        return 1.0 * (np.abs(t - math.e) < math.exp(-12))

    assert np.ptp(breaks(table(pulse, Axis(0, 10, finest=1e-5)))) == pytest.approx(2 * math.exp(-12), rel=1e-5)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda t: np.random.default_rng().random(np.shape(t)) if np.ndim(t) else random.random(), "could not be"),
        (lambda t: 1 / (t - math.e), "must be finite, but is not near t = 2.718"),
        (lambda t: np.sqrt(5 - t), "must be finite, but is not near t = 5"),
        (lambda t: None, "must return a number"),
        (lambda t: "1", "must return a number"),
    ],
)
def test_what_cannot_be_tabulated(function, words, monkeypatch):
    monkeypatch.setattr(unravel._fit, "_MOST_PIECES", 5000)
    with pytest.raises(unravel.InputError, match=words):
        table(function)


def test_a_slow_function_is_searched_less_and_that_is_said(monkeypatch):
    monkeypatch.setattr(unravel._scan, "_SECONDS", 1e-3)
    with pytest.warns(unravel.UnravelWarning, match="a pulse narrower than 0.02 may be missed"):
        table(lambda t: sum(range(5000)) * math.cos(t))
