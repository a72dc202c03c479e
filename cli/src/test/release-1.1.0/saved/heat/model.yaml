# A qubit between two baths, whose jumps reach only two states.
dims: 2
hamiltonian: 0.5*sz
baths:
  - {coupling: sx, spectral-density: "w -> 0.1*w", temperature: 2, equation: secular}
  - {coupling: sx, spectral-density: "w -> 0.2*w", temperature: 0.3, equation: secular}
initial: ket(1)
times: {to: 3, points: 4}
observables: {n: "ketbra(1, 1)"}
