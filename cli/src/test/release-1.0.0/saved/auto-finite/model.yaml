dims: 2
define: {drive: 0}
hamiltonian: drive*sx
channels: [{operator: sp}, {operator: sm}, {operator: sz, rate: -tanh(t)/2}]
initial: 0.6*ket(0) + 0.8*ket(1)
times: {to: 2, points: 4}
observables: {x: sx, z: sz}
