"""What the package raises and warns of."""

import sys
import warnings
from pathlib import Path
from types import FrameType

_PACKAGE = str(Path(__file__).parent)


class UnravelError(RuntimeError):
    """Java is missing, its process died or ran out of memory, or Unravel has a fault. The base of the other errors."""


class InputError(UnravelError, ValueError):
    """An argument is not valid."""


class UnsupportedError(InputError, NotImplementedError):
    """QuTiP takes this argument and Unravel does not. To ignore it would change the physics."""


class CannotUnravelError(UnravelError):
    """The strategy cannot unravel this model, as at a negative rate."""


class UnravelWarning(UserWarning):
    """A reason to distrust a result."""


def warn(text: str) -> None:
    """Warns at the caller's own line, however deep in the package this is called."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, UnravelWarning, stacklevel=level)
