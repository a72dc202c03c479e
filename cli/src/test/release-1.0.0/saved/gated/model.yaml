dims: 2
hamiltonian: sx
channels: [{operator: sm, rate: 1 + 0.5*cos(t)}]
initial: ket(1)
times: {to: 2, points: 4}
observables: {gated: step(t - 0.9)*sz, ramp: abs(t - 1.1)*sy}
