"""The report: one page of interactive plots, which needs no network."""

import html
import os
from dataclasses import dataclass, field
from pathlib import Path

from ._client import ask
from ._process import Request


@dataclass(frozen=True)
class Report:
    """A notebook shows it inline."""

    html: str = field(repr=False)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page, for a browser to open."""
        Path(path).write_bytes(self.html.encode())

    def _repr_html_(self) -> str:
        # A frame keeps the page's scripts and styles apart from the notebook's.
        return (
            f'<iframe title="Unravel report" sandbox="allow-scripts allow-downloads" srcdoc="{html.escape(self.html)}" '
            'style="width: 100%; height: 700px; border: 0; resize: vertical"></iframe>'
        )


def draw(request: Request, file: str, json: str) -> Report:
    """The report on the answer to an earlier request."""
    model = {name: value for name, value in request.items() if not name.startswith("with/") and name != "out"}
    return Report(ask({**model, "kind": "report", file: json}).text("html"))
