name: Resonance fluorescence
dims: 2
hamiltonian: 1.5 * sx
channels:
  - operator: sm
initial: ket(0)
times: {from: 0, to: 4, points: 11}
