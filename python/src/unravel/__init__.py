"""Open quantum systems by quantum jumps, negative rates included, with QuTiP's interface.

    result = unravel.mcsolve(H, psi0, tlist, c_ops, e_ops=[n], ntraj=10_000)   # in place of qutip.mcsolve
    result.expect[0], result.stderr[0]

The package only translates. One Java process, which it starts and ends, does the physics.
"""

from importlib import metadata as _metadata

from ._check import Check, check
from ._errors import CannotUnravelError, InputError, UnravelError, UnravelWarning, UnsupportedError
from ._files import run
from ._report import Report
from ._result import Result
from ._solvers import brmesolve, mcsolve, mesolve, nm_mcsolve

try:
    __version__ = _metadata.version("unravel-quantum")
except _metadata.PackageNotFoundError:
    __version__ = "unknown"

__all__ = [
    "CannotUnravelError",
    "Check",
    "InputError",
    "Report",
    "Result",
    "UnravelError",
    "UnravelWarning",
    "UnsupportedError",
    "brmesolve",
    "check",
    "mcsolve",
    "mesolve",
    "nm_mcsolve",
    "run",
]
