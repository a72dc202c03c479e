"""Guesses where a function may hide a pulse too narrow for any scan: at the numbers in its code and its arguments."""

import functools
import gc
import numbers
import types
from collections import deque
from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np

from ._arrays import Reals

_MOST_OBJECTS = 3000
_MOST_WIDTHS = 6


def suspects(source: object, start: float, end: float) -> Reals:
    """Those numbers, the middles between them, and the places that a very small number sets off from them."""
    found = np.unique(_numbers(source))
    span = end - start
    places = np.unique(np.append(found[(found > start) & (found < end)], [start, end]))
    widths = found[(found > 1e-13 * span) & (found < 1e-4 * span)][:_MOST_WIDTHS]
    beside = places[:, None] + np.append(widths, -widths) / 2
    every = np.concatenate([places, (places[1:] + places[:-1]) / 2, beside.ravel()])
    return every[(every > start) & (every < end)]


def _numbers(source: object) -> Reals:
    found: list[float] = []
    seen: dict[int, object] = {}
    waiting = deque([source])
    while waiting and len(seen) < _MOST_OBJECTS:
        item = waiting.popleft()
        if id(item) not in seen:
            seen[id(item)] = item
            if not isinstance(item, numbers.Real):
                waiting.extend(islice(_parts(item), _MOST_OBJECTS))
            elif not isinstance(item, int) or item.bit_length() < 64:
                found.append(float(item))
    return np.array(found)


def _parts(item: Any) -> Iterable[object]:
    if isinstance(item, (types.ModuleType, type, str)):
        return ()
    if isinstance(item, types.FunctionType):
        named = [item.__globals__.get(name) for name in _names(item.__code__)]
        return [item.__code__, item.__closure__, item.__defaults__, item.__kwdefaults__, *named]
    if isinstance(item, types.CodeType):
        return item.co_consts
    if isinstance(item, dict):
        return item.values()
    if isinstance(item, (list, tuple)):
        return item
    if isinstance(item, np.ndarray):
        return item.ravel().tolist() if item.dtype.kind in "fi" and item.size < _MOST_OBJECTS / 2 else ()
    wrappers = (types.CellType, types.MethodType, functools.partial)
    if isinstance(item, wrappers) or type(item).__module__.startswith("qutip.core.cy"):
        return gc.get_referents(item)
    return [getattr(item, "__dict__", None)]


def _names(code: types.CodeType) -> list[str]:
    inner = [name for part in code.co_consts if isinstance(part, types.CodeType) for name in _names(part)]
    return [*code.co_names, *inner]
