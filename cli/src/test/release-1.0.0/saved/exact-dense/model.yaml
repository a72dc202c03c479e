dims: 10
hamiltonian: load("H.npy")
channels:
  - operator: load("L.npy")
initial: ket(3)
times: {to: 2, points: 4}
observables: {n: n, energy: load("H.npy")}
