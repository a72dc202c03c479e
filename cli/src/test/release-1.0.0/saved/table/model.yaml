dims: 3
hamiltonian: table("rates.csv", "drive", "hold")*(a + adag)
channels:
  - operator: a
    rate: table("rates.csv", "gamma")
  - operator: n
    rate: 0.3*table("rates.csv", "gamma", "spline")^2
initial: ket(2)
times: {to: 2, points: 4}
observables: {n: n}
