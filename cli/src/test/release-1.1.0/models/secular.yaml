dims: 3
hamiltonian: n + 0.3*n^2 + 0.4*(a + adag)
baths:
  - coupling: a + adag + 0.5*n
    spectral-density: w -> ohmic(w, 0.05, 5)
    temperature: 1
    equation: secular
initial: ket(2)
times: {to: 3, points: 4}
observables: {n: n}
