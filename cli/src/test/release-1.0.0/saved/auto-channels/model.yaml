dims: 12
hamiltonian: 0.3*n + 0.05*adag*adag*a*a + 0.8*(a + adag)
channels: [{operator: a, rate: 0.7}]
initial: displace(0.5)*ket(0)
times: {to: 3, points: 4}
observables: {n: n, field: a}
