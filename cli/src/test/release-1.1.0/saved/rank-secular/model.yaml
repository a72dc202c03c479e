# Heat flows through three levels. Both baths drive every transition.
define: {drive: 0}
dims: 3
hamiltonian: n + 0.3*n^2 + 0.4*(a + adag) + drive*cos(t)*n
baths:
  - for: k = 0..1
    coupling: a + adag
    spectral-density: w -> ohmic(w, 0.05 + 0.03*k, 5)
    temperature: 2 - 1.5*k
    reference: n + 0.3*n^2 + 0.4*(a + adag)
    equation: secular
initial: ket(2)
times: {to: 3, points: 4}
observables: {n: n}
