"""The progress bar, for a terminal, a notebook or a log."""

import contextlib
import sys
import time
from typing import Any

from ._wire import Message

_QUIET_SECONDS = 0.5
_WIDTH = 30


class Bar:
    """`wanted` is the option `progress_bar`. Unset, it shows a long run in a terminal or a notebook, but not a log.

    What a long set-up is doing is said everywhere, unless the option is set and false.
    """

    def __init__(self, wanted: object, unit: str) -> None:
        self._unit = unit
        self._notebook = _in_notebook()
        self._terminal = sys.stderr is not None and sys.stderr.isatty()
        self._shown = self._notebook or self._terminal if wanted is None else bool(wanted)
        self._silent = wanted is not None and not wanted
        self._start = time.monotonic()
        self._quiet = _QUIET_SECONDS if wanted is None else 0
        self._display: Any = None
        self._line = ""
        self._tenths = 0

    def hear(self, message: Message) -> None:
        if "note" in message:
            if not self._silent and sys.stderr is not None:
                print(f"unravel: {message['note'].decode()}", file=sys.stderr, flush=True)
            return
        if not self._shown or time.monotonic() - self._start < self._quiet:
            return
        fraction, seconds = float(message["fraction"]), float(message["seconds"])
        words = [f"{int(message['done']):,} {self._unit}"] if self._unit else []
        if fraction > 0:
            words.append(f"{seconds * (1 / fraction - 1):.0f} s left")
        self._draw(min(fraction, 0.99), ", ".join(words))

    def close(self, finished: bool) -> None:
        if finished and self._shown and (self._line or not self._quiet):
            self._draw(1, f"done in {time.monotonic() - self._start:.1f} s")
        if self._line and self._terminal and not self._notebook:
            print(file=sys.stderr)

    def _draw(self, fraction: float, words: str) -> None:
        line = f"{fraction:4.0%} {words}"
        if self._notebook:
            from IPython.display import display

            page = {"text/html": f'<progress value="{fraction:.3f}"></progress> {line}', "text/plain": line}
            if self._display is None:
                self._display = display(page, raw=True, display_id=True)
            else:
                self._display.update(page, raw=True)
        elif self._terminal:
            bar = ("#" * int(fraction * _WIDTH)).ljust(_WIDTH, "-")
            print(f"\r[{bar}] {line.ljust(len(self._line))}", end="", file=sys.stderr, flush=True)
        elif int(10 * fraction) > self._tenths:
            self._tenths = int(10 * fraction)
            print(line, file=sys.stderr, flush=True)
        self._line = line


def _in_notebook() -> bool:
    with contextlib.suppress(KeyError, AttributeError):
        return hasattr(sys.modules["IPython"].get_ipython(), "kernel")
    return False
