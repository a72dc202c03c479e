# A driven, damped Kerr oscillator with about 100 jumps in each trajectory. Parameters from arXiv:2504.21440.
dims: 50
hamiltonian: 0.1*n + 0.025*adag^2*a^2 + 2*(a + adag)
channels:
  - operator: a
    rate: 1.2
  - operator: adag
    rate: 0.2
initial: ket(0)
times: {from: 0, to: 10, points: 100}
observables:
  photons: n
