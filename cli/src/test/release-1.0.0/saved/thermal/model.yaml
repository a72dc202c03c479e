dims: 6
hamiltonian: 0.5*(a + adag)
channels: [{operator: a}, {operator: adag, rate: 0.2}]
initial: sum(k = 0..5, exp(-k)*ketbra(k, k))
times: {to: 1, points: 3}
observables: {n: n}
