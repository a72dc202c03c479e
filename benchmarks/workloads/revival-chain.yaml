# Six coupled qubits with a decay rate that turns negative in each period. Weights are needed.
dims: {sites: N, levels: 2}
define:
  N: 6
  hop: sum(k = 0..N-2, sp(k)*sm(k+1))
hamiltonian: hop + dag(hop) + sum(k = 0..N-1, sx(k))/2
channels:
  - operator: sm(k)
    rate: 0.1*(1 + 2*cos(2*pi*t))
    for: k = 0..N-1
initial: ket(1, 0, 1, 0, 1, 0)
times: {from: 0, to: 3, points: 61}
observables:
  first: n(0)
