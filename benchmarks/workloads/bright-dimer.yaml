# Two coupled Kerr cavities of 20 levels each, one of them strongly driven.
dims: [20, 20]
hamiltonian: sum(k = 0..1, 0.3*n(k) + 0.1*adag(k)^2*a(k)^2) + (adag(0)*a(1) + adag(1)*a(0))/2 + 3*(a(0) + adag(0))
channels:
  - {operator: a(k), for: k = 0..1}
initial: vacuum
times: [0, 1]
observables:
  photons: n(0)
