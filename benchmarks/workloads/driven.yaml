# A qubit whose drive is ten times its rates, one of which is always negative.
dims: 2
hamiltonian: 10*sx
channels:
  - operator: sp
    rate: 1
  - operator: sm
    rate: 1
  - operator: sz
    rate: -tanh(t)/2
initial: 0.2*ket(0) + sqrt(0.96)*ket(1)
times: {from: 0, to: 3, points: 101}
observables:
  z: sz
