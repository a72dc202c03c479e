# An eternally non-Markovian qubit (arXiv:2402.12445, Fig. 2).
# The dephasing rate is negative at every t > 0, so ordinary quantum jumps do not apply. The dynamics is
# P-divisible all the same, and jumps to |0> and |1> unravel it with rates that are never negative.
#
#   unravel run examples/eternal.yaml --exact
#   unravel run examples/eternal.yaml -n inf --option share=1
name: Eternally non-Markovian qubit
dims: 2
define:
  alpha: -0.49              # the initial amplitude of |0>
channels:
  - operator: sp            # the rate is 1 unless given
  - operator: sm
  - operator: sz
    rate: -tanh(t)/2
initial: alpha*ket(0) + sqrt(1 - alpha^2)*ket(1)
times: {from: 0, to: 2, points: 21}
observables:
  x: sx
  z: sz
run:
  strategy: fixed-basis
  options: {basis: z, share: 0.5}    # every share from 0 to 1 gives the same averages, by other trajectories
