dims: 4
hamiltonian: a + adag
channels: [{operator: a}]
initial: 0.2*ketbra(0, 0) + 0.5*ketbra(2, 2) + 0.3*ketbra(3, 3) + 0.1i*(ketbra(0, 2) - ketbra(2, 0))
times: {to: 1, points: 3}
observables: {n: n}
