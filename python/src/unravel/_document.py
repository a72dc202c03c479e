"""Writes a model file with its data files, in memory. Every expression in it is made here, of names made here."""

import io
import json
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Sparse
from ._client import MODEL_NAME
from ._operators import Term
from ._pieces import Pieces

_ALWAYS_DENSE = 32


class Document:
    def __init__(self) -> None:
        self._definitions: dict[str, str] = {}
        self._files: dict[str, bytes] = {}
        self._functions: list[tuple[Pieces, str]] = []

    def operator(self, terms: list[Term], name: str) -> str:
        """Defines the name, by which messages and the report then call the operator."""
        self._definitions[name] = " + ".join(
            ("" if term.function is None else self.function(term.function) + "*") + self.matrix(term.matrix)
            for term in terms
        )
        return name

    def function(self, pieces: Pieces) -> str:
        """Equal and conjugate functions share a table, so that Java merges their terms and H is exactly Hermitian."""
        if pieces.is_constant and pieces.is_real:
            return f"({float(pieces.powers[0, 0].real)!r})"
        conjugate = pieces.with_powers(pieces.powers.conj())
        for known, name in self._functions:
            if known.same_as(pieces):
                return name
            if known.same_as(conjugate):
                return f"conj({name})"
        name = f"f{len(self._functions)}"
        self._definitions[name] = self.table(pieces)
        self._functions.append((pieces, name))
        return name

    def table(self, pieces: Pieces) -> str:
        return f'piecewise("{self._store(pieces.table())}")'

    def matrix(self, matrix: Sparse) -> str:
        size = matrix.shape[0]
        if size <= _ALWAYS_DENSE or 8 * matrix.nnz > size**2:
            return self.array(matrix.toarray())
        import scipy.io

        file = io.BytesIO()
        entries = matrix if matrix.data.imag.any() else matrix.real
        scipy.io.mmwrite(file, entries.tocoo(), precision=17, symmetry="general")
        return f'load("{self._add(file, "mtx")}")'

    def array(self, array: NDArray[Any]) -> str:
        return f'load("{self._store(array if array.imag.any() else array.real)}")'

    def fields(self, sections: dict[str, Any]) -> dict[str, str | bytes]:
        """The part of a request that gives the model."""
        whole = {"define": self._definitions, **sections}
        text = json.dumps({key: value for key, value in whole.items() if value}, indent=1, ensure_ascii=False)
        return {"name": MODEL_NAME, "text": text, **{f"data/{name}": data for name, data in self._files.items()}}

    def _store(self, array: NDArray[Any]) -> str:
        file = io.BytesIO()
        np.save(file, np.ascontiguousarray(array))
        return self._add(file, "npy")

    def _add(self, file: io.BytesIO, ending: str) -> str:
        name = f"{len(self._files)}.{ending}"
        self._files[name] = file.getvalue()
        return name
