dims: 3
hamiltonian: erf(t - 1)*(a + adag) + min(t, 1)*n + sqrt(1 + t)*log(2 + t)*ketbra(2, 2)
channels:
  - operator: a
    rate: sum(k = 1..20, exp(-k*t/10)/k^2)
  - operator: adag
    rate: max(0, sin(4*t))*tanh(t)/cosh(t) + step(t - 1)*log(t)
initial: ket(1) + i*ket(2)
times: {to: 2, points: 4}
observables: {n: n}
