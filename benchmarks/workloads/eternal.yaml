# The same rates without a drive, for longer: hard for weights, easy for a finite ensemble.
dims: 2
channels:
  - operator: sp
    rate: 1
  - operator: sm
    rate: 1
  - operator: sz
    rate: -tanh(t)/2
initial: -0.49*ket(0) + sqrt(1 - 0.49^2)*ket(1)
times: {from: 0, to: 5, points: 101}
observables:
  x: sx
