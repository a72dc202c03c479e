dims: {sites: 14, levels: 2}
hamiltonian: sum(k = 0..12, sz(k)*sz(k + 1)) + 0.7*sum(k = 0..13, sx(k))
channels: [{operator: sm(k), rate: 1, for: k = 0..13}]
initial: prod(k = 0..13, sp(k))*vacuum
times: {to: 0.1, points: 2}
observables: {z: sum(k = 0..13, sz(k))}
