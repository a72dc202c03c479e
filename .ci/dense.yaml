# Dense operators of a size that Unravel gives to OpenBLAS.
dims: 300
define:
  mix: displace(8)
hamiltonian: mix*n*dag(mix)/100
channels:
  - operator: mix*ketbra(0, 0)*dag(mix) + mix*n*dag(mix)/300
initial: ket(100)
times: {to: 1, points: 3}
observables: {n: n}
