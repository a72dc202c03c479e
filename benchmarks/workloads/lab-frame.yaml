# An atom and a cavity in the laboratory frame: their frequencies are 1e4 times the decay rate.
dims: [2, 10]
define:
  omega: 1e4
hamiltonian: omega*(n(0) + n(1)) + 0.5*n(0) + 2*(sp(0)*a(1) + sm(0)*adag(1))
channels:
  - operator: a(1)
    rate: 1
  - operator: sm(0)
    rate: 0.1
initial: displace(1, 1)*ket(1, 0)
times: {from: 0, to: 3, points: 31}
observables:
  atom: n(0)
