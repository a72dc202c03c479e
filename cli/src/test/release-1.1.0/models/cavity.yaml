dims: 12
hamiltonian: 0.3*n + 0.1*n^2 + 0.5*(a + adag)
channels: [{operator: a, rate: 0.5}, {operator: n, rate: 0.1}]
initial: ket(2)
times: {to: 3, points: 4}
observables: {n: n}
