"""The matrices of workloads/dense.yaml, from a seed. Run it to write them."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

FOLDER = Path(__file__).resolve().parent / "workloads" / "dense"
LEVELS = 400


def matrices() -> dict[str, NDArray[np.complex128]]:
    """H has the norm 2 and each channel about 1.2, so a trajectory jumps about once in a unit of time."""
    # Unlike the newer generators, this one keeps its stream in every release of NumPy.
    random = np.random.RandomState(1)

    def gaussian() -> NDArray[np.complex128]:
        real, imaginary = random.normal(size=(2, LEVELS, LEVELS)) / np.sqrt(2 * LEVELS)
        return np.asarray(real + 1j * imaginary, dtype=np.complex128)

    half = gaussian() / np.sqrt(2)
    return {"H": half + half.conj().T} | {f"L{k}": gaussian() / np.sqrt(3) for k in range(3)}


def write() -> None:
    FOLDER.mkdir(exist_ok=True)
    for name, matrix in matrices().items():
        np.save(FOLDER / f"{name}.npy", matrix)


if __name__ == "__main__":
    write()
