# A qubit whose rates of excitation and decay turn negative together (arXiv:2402.12445, Fig. 3b).
# The dynamics is not P-divisible, and the population difference grows again for a while. States near the poles
# then have no positive jump rates, so the jumps go to the equator: to the eigenstates of sx.
#
#   unravel run examples/population-revival.yaml --exact
name: Revival of populations
dims: 2
define:
  kappa: 0.25               # gamma dips further below zero as kappa falls
  theta: pi/8               # the initial angle
  gamma: exp(-t/4)/2 * (kappa + (1 - kappa)*exp(-t/4)*cos(2*t))
channels:
  - operator: sp
    rate: gamma
  - operator: sm
    rate: gamma
  - operator: sz
    rate: 0.5
initial: cos(theta)*ket(0) + sin(theta)*ket(1)
times: {from: 0, to: 3, points: 31}
observables:
  x: sx
  z: sz
run:
  strategy: fixed-basis
  options: {basis: x, share: 0}
