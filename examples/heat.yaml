# Heat through an XXZ chain between a hot and a cold bath. `steady` gives the current from each, and its noise.
name: Heat through a spin chain
dims: {sites: N, levels: 2}
define:
  N: 4
  T: 2
  J(w): 0.02*w*exp(-w/10)
  H: sum(k = 0..N-2, (sx(k)*sx(k+1) + sy(k)*sy(k+1) + 0.7*sz(k)*sz(k+1))/4) + sum(k = 0..N-1, sz(k)/2)
hamiltonian: H
baths:
  - {name: hot, coupling: sx(0), spectral-density: J, temperature: T}
  - {name: cold, coupling: sx(N-1), spectral-density: J, temperature: 0.5}
initial: vacuum
times: {from: 0, to: 200, points: 11}
observables:
  from-hot: flow(H, hot)
  from-cold: flow(H, cold)
counters:
  heat: cold
run: {strategy: auto}
