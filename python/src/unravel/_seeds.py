"""QuTiP has a seed for each trajectory. Unravel has one for the run, and derives each trajectory's from its number."""

import hashlib
import numbers
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, overload

import numpy as np
from numpy.random import SeedSequence

from ._errors import InputError

_LIMIT = 2**63


@dataclass(frozen=True)
class Seeds(Sequence[SeedSequence]):
    """Stands for a list with one seed for each trajectory, of which there may be billions."""

    seed: int
    size: int

    def __len__(self) -> int:
        return self.size

    @overload
    def __getitem__(self, index: int) -> SeedSequence: ...
    @overload
    def __getitem__(self, index: slice) -> list[SeedSequence]: ...
    def __getitem__(self, index: int | slice) -> SeedSequence | list[SeedSequence]:
        if isinstance(index, slice):
            return [self[k] for k in range(self.size)[index]]
        return SeedSequence(self.seed, spawn_key=(range(self.size)[index],))


def read_seeds(given: Any, ntraj: float | None) -> int:
    """An integer is the run's seed, as on the command line, and a result's `seeds` give back the seed of its run."""
    if isinstance(given, Seeds):
        return given.seed
    if isinstance(given, numbers.Integral) and 0 <= int(given) < _LIMIT:
        return int(given)
    if isinstance(given, SeedSequence):
        # As in QuTiP, a second use of the same object gives other trajectories.
        given = given.spawn(1)
    elif not isinstance(given, (list, tuple, np.ndarray)):
        given = [given]
    elif len(given) < (ntraj or 1):
        raise InputError(f"seeds is a list of {len(given)}, but there must be one for each of the {ntraj} trajectories")
    else:
        given = given[: int(ntraj or len(given))]
    root = getattr(given[0], "entropy", None)
    if isinstance(root, int) and root < _LIMIT and all(_is_child(seed, root, k) for k, seed in enumerate(given)):
        return root
    digest = hashlib.sha256()
    for seed in given:
        digest.update(_bytes(seed))
    return int.from_bytes(digest.digest()[:6], "big")


def _is_child(seed: object, root: int, number: int) -> bool:
    return isinstance(seed, SeedSequence) and seed.entropy == root and seed.spawn_key == (number,)


def _bytes(seed: Any) -> bytes:
    if isinstance(seed, np.random.Generator):
        return seed.bytes(16)
    try:
        return (seed if isinstance(seed, SeedSequence) else SeedSequence(seed)).generate_state(4).tobytes()
    except (TypeError, ValueError):
        raise InputError(f"a seed must be a SeedSequence or an integer from 0 up, but is {seed!r}") from None
