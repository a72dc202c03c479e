"""Small models, and the comparison with QuTiP, that the tests share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import qutip

import unravel

sx, sy, sz, sm = qutip.sigmax(), qutip.sigmay(), qutip.sigmaz(), qutip.sigmam()
up, down = qutip.basis(2, 0), qutip.basis(2, 1)
tilted = (up + (0.5 + 0.3j) * down).unit()
paulis = [sx, sy, sz]
times = np.linspace(0, 2, 11)

atom, field = qutip.tensor(sm, qutip.qeye(4)), qutip.tensor(qutip.qeye(2), qutip.destroy(4))
coupled = atom.dag() * atom + 1.2 * field.dag() * field + 0.7 * (atom.dag() * field + atom * field.dag())
excited = qutip.tensor(tilted, qutip.coherent(4, 0.6j))
losses = [0.8 * field, 0.5 * atom]

eternal = [(sx, 0.5), (sy, 0.5), (sz, lambda t: -0.5 * np.tanh(t))]

PRECISE = {"atol": 1e-11, "rtol": 1e-10, "nsteps": 10**6, "max_step": 0.02}


def assert_like_mesolve(*arguments: Any, **keywords: Any) -> unravel.Result:
    ours = unravel.mesolve(*arguments, **keywords)
    theirs = qutip.mesolve(*arguments, **keywords | {"options": PRECISE | keywords.get("options", {})})
    assert_same(ours, theirs)
    return ours


def assert_same(ours: unravel.Result, theirs: Any, tolerance: float = 1e-6) -> None:
    assert ours.times == list(theirs.times)
    assert list(ours.e_data) == list(theirs.e_data)
    for mine, other in zip(ours.expect, theirs.expect, strict=True):
        assert (mine.dtype, mine.shape) == (other.dtype, other.shape)
        np.testing.assert_allclose(mine, other, rtol=0, atol=tolerance)
    assert (ours.final_state is None) == (theirs.final_state is None)
    for mine, other in zip([*ours.states, ours.final_state], [*theirs.states, theirs.final_state], strict=True):
        if other is not None:
            assert mine.dims == other.dims
            np.testing.assert_allclose(mine.full(), other.full(), rtol=0, atol=tolerance)


def assert_within_errors(result: unravel.Result, exact: Sequence[Any], largest_error: float = 0.02) -> None:
    for mean, error, truth in zip(result.average_expect, result.stderr, exact, strict=True):
        assert error.max() < largest_error
        np.testing.assert_array_less(np.abs(mean - truth), 5 * error + 1e-5)
