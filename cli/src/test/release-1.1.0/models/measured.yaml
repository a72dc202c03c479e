dims: 3
hamiltonian: n + 0.3*n^2 + 0.4*(a + adag)
baths:
  - coupling: a + adag + 0.5*n
    spectral-density: w -> table("J.csv", "J")
    temperature: 1
    equation: redfield
initial: ket(2)
times: {to: 3, points: 4}
observables: {n: n}
