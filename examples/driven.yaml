# The qubit of eternal.yaml under a strong drive (arXiv:2402.12445, Fig. 4).
# The drive leaves the eigenstates of sx where they are. With jumps to those two, the whole ensemble has three
# states at any time: they, and the one that has not jumped yet.
#
#   unravel run examples/driven.yaml --exact
#   unravel run examples/driven.yaml --set beta=1 -n inf
name: Driven, eternally non-Markovian qubit
dims: 2
define:
  beta: 10                  # the strength of the drive, in units of the decay rate
hamiltonian: beta * sx
channels:
  - operator: sp
  - operator: sm
  - operator: sz
    rate: -tanh(t)/2
initial: 0.2*ket(0) + sqrt(0.96)*ket(1)
times: {from: 0, to: 3, points: 101}
observables:
  x: sx
  y: sy
  z: sz
run:
  strategy: fixed-basis
  options: {basis: x, share: 0.5}
