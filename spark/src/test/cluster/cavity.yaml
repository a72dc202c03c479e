name: Kerr cavity with a tabulated loss
dims: 16
define:
  drive: 1
hamiltonian: drive*(a + adag) + 0.3*adag^2*a^2
channels:
  - operator: a
    rate: table("loss.csv", "gamma")
initial: vacuum
times: {from: 0, to: 4, points: 9}
observables:
  n: n
  a: a
