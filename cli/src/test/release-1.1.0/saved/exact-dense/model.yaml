# Dense operators of a size that goes to OpenBLAS.
dims: 64
define:
  mix: displace(4)
hamiltonian: mix*n*dag(mix)/20
channels:
  - operator: mix*ketbra(0, 0)*dag(mix) + mix*n*dag(mix)/40
initial: ket(20)
times: {to: 1, points: 3}
observables: {n: n}
