# A qubit that is pumped, decays and dephases. --set gives it other rates, which may depend on t.
# As it stands, it is the eternally non-Markovian qubit.
name: Phase-covariant qubit
dims: 2
define:
  up: 1
  down: 1
  dephasing: -tanh(t)/2
  drive: 0                # any other value breaks the covariance
  alpha: -0.49
  end: 2
  points: 41
hamiltonian: drive * sx
channels:
  - operator: sp
    rate: up
  - operator: sm
    rate: down
  - operator: sz
    rate: dephasing
initial: alpha*ket(0) + sqrt(1 - alpha^2)*ket(1)
times: {from: 0, to: end, points: points}
observables:
  x: sx
  z: sz
