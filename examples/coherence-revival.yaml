# A qubit whose dephasing rate swings far below zero (arXiv:2402.12445, Fig. 3a).
# For kappa > 1 the dynamics is not P-divisible, and coherence comes back for a while. From a state near enough
# to a pole, jumps to the poles keep every rate positive. Other states need --strategy steered.
#
#   unravel check examples/coherence-revival.yaml
#   unravel run examples/coherence-revival.yaml --exact
#   unravel run examples/coherence-revival.yaml --set theta=pi/4 --strategy steered
name: Revival of coherence
dims: 2
define:
  kappa: 4                  # the strength of the dephasing
  theta: 0.3                # the initial angle; at kappa = 4 the poles serve below 0.37 and above 1.23
channels:
  - operator: sp
    rate: exp(-t/2)
  - operator: sm
    rate: exp(-t/4)
  - operator: sz
    rate: kappa/2 * exp(-3*t/8) * cos(2*t)
initial: cos(theta)*ket(0) + sin(theta)*ket(1)
times: {from: 0, to: 3, points: 31}
observables:
  x: sx
  z: sz
run:
  strategy: fixed-basis
  options:
    basis: z
    share: step(theta - 1)  # jump to |1> from a start near |0>, and to |0> from a start near |1>
