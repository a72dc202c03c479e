# Ten decaying spins in a transverse field. Change the length with --set N=16.
dims: {sites: N, levels: 2}
define:
  N: 10
  T: 10
hamiltonian: sum(k = 0..N-2, sz(k)*sz(k+1)) + sum(k = 0..N-1, sx(k))
channels:
  - operator: sm(k)
    rate: 0.1
    for: k = 0..N-1
initial: prod(k = 0..N-1, sp(k)) * vacuum
times: {from: 0, to: T, points: 101}
observables:
  magnetisation: sum(k = 0..N-1, sz(k)) / N
