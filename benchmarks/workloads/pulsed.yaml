# A damped Kerr oscillator that two Gaussian pulses drive to about 30 photons.
dims: 80
define:
  drive: 5*exp(-(t - 2)^2/0.5) + 4*exp(-(t - 6)^2/0.5)
hamiltonian: 0.1*n + 0.005*adag^2*a^2 + drive*(a + adag)
channels:
  - operator: a
    rate: 0.2
  - operator: adag
    rate: 0.02
initial: ket(0)
times: {from: 0, to: 10, points: 101}
observables:
  photons: n
