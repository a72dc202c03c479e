# A random dense H and three dense channels, each of norm about 1 to 2. dense_model.py writes the matrices.
dims: 400
hamiltonian: load("dense/H.npy")
channels:
  - operator: load("dense/L0.npy")
  - operator: load("dense/L1.npy")
  - operator: load("dense/L2.npy")
initial: ket(0)
times: {from: 0, to: 5, points: 21}
observables:
  survival: ketbra(0, 0)
