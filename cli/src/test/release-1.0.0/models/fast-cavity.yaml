dims: [2, 8]
hamiltonian: 20*n(1) + 19*n(0) + sp(0)*a(1) + sm(0)*adag(1) + 2*sx(0)
channels: [{operator: a(1), rate: 0.2}, {operator: sm(0), rate: 0.1}]
initial: ket(1, 2)
times: {to: 3, points: 4}
observables: {atom: n(0), photons: n(1)}
