# Heat through an XXZ chain between two Redfield baths.
dims: {sites: N, levels: 2}
define:
  N: 10
  J(w): 0.02*w*exp(-w/10)
  T: 2
hamiltonian: sum(k = 0..N-2, (sx(k)*sx(k+1) + sy(k)*sy(k+1) + 0.7*sz(k)*sz(k+1))/4) + sum(k = 0..N-1, sz(k)/2)
baths:
  - {coupling: sx(0), spectral-density: J, temperature: T}
  - {coupling: sx(N-1), spectral-density: J, temperature: 0.5}
initial: vacuum
times: [0, 1]
frequencies: {from: -3, to: 3, points: 500}
observables:
  first: sz(0)
correlations:
  flip: {later: sx(0), right: sx(0)}
