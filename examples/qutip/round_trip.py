"""Passes QuTiP objects to Unravel, reads the result back, and compares it with mesolve.

Usage: python round_trip.py [PATH_TO_UNRAVEL]
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import qutip as qt
import scipy.io
import scipy.sparse

UNRAVEL = sys.argv[1] if len(sys.argv) > 1 else "unravel"

# An atom in a cavity. The atom's decay rate is negative a third of the time.
sm = qt.tensor(qt.sigmam(), qt.qeye(6))
a = qt.tensor(qt.qeye(2), qt.destroy(6))
H = 0.5 * a.dag() * a + 1j * (sm.dag() * a - a.dag() * sm)
psi0 = qt.tensor((qt.basis(2, 0) + 1j * qt.basis(2, 1)).unit(), qt.basis(6, 1))
times = np.linspace(0, 2, 11)


def gamma(t: float) -> float:
    return 0.2 * (1 + 2 * np.cos(2 * np.pi * t))


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    scipy.io.mmwrite(folder / "H.mtx", scipy.sparse.coo_matrix(H.to("csr").data_as("csr_matrix")))
    for label, qobj in {"sm": sm, "a": a, "psi0": psi0}.items():
        np.save(folder / f"{label}.npy", qobj.full())
    knots = np.linspace(0, 2, 101)
    np.savetxt(folder / "gamma.txt", [(t, gamma(t)) for t in knots], header="t gamma")
    model = {
        "dims": H.dims[0],
        "define": {"atom": 'load("sm.npy")', "field": 'load("a.npy")'},
        "hamiltonian": 'load("H.mtx")',
        "channels": [
            {"operator": "field", "rate": 0.3},
            {"operator": "atom", "rate": 'table("gamma.txt", "gamma", "spline")'},
        ],
        "initial": 'load("psi0.npy")',
        "times": times.tolist(),
        "observables": {"excited": "dag(atom)*atom", "field": "field"},
    }
    (folder / "model.json").write_text(json.dumps(model))
    command = [UNRAVEL, "run", folder / "model.json", "-n", "4000", "--seed", "1", "--format", "json"]
    result = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)

excited, field = result["observables"]["excited"], result["observables"]["field"]
mean = np.array([excited["mean"], field["mean"], field["mean_im"]])
stderr = np.array([excited["stderr"], field["stderr"], field["stderr_im"]])

dissipators = [np.sqrt(0.3) * a, qt.QobjEvo([qt.lindblad_dissipator(sm), gamma])]
exact = qt.mesolve(H, psi0, times, dissipators, e_ops=[sm.dag() * sm, a]).expect
deviation = abs(mean - [exact[0].real, exact[1].real, exact[1].imag])
print(f"{result['strategy']}: at most {deviation.max():.4f} from mesolve, with errors up to {stderr.max():.4f}")
if stderr.max() > 0.02 or (deviation > 5 * stderr + 1e-5).any():
    sys.exit("Unravel and mesolve disagree")
