dims: {sites: 9, levels: 2}
define: {wobble: 0, revival: 0}
hamiltonian: sum(k = 0..7, sz(k)*sz(k + 1)) + (0.7 + wobble*sin(t))*sum(k = 0..8, sx(k))
channels: [{operator: sm(k), rate: 0.2 - revival*t, for: k = 0..8}]
initial: prod(k = 0..8, sp(k))*vacuum
times: {to: 1, points: 3}
observables: {z: sz(4), xx: sx(0)*sx(1)}
