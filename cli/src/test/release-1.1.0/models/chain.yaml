dims: [2, 2, 2]
hamiltonian: sum(k = 0..2, (0.5 + 0.1*k)*sz(k) + 0.3*sx(k)) + sum(k = 0..1, 0.4*sx(k)*sx(k + 1))
baths:
  - for: k = 0..2
    coupling: sx(k)
    spectral-density: w -> ohmic(w, 0.05, 4)
    temperature: 0.5
initial: ket(1, 0, 1)
times: {to: 3, points: 4}
observables: {n: "ketbra(1, 1, 0)"}
