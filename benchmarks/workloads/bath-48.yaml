# The chain of bath-chain.yaml with four spins, whose last is coupled to an oscillator of three levels: 48 in all.
dims: [2, 2, 2, 2, 3]
hamiltonian: -0.5*sum(k = 0..2, sz(k)*sz(k+1)) + sum(k = 0..3, 0.7*sx(k) + 0.5*sz(k)) + 1.3*n(4) + 0.3*sz(3)*(a(4) + adag(4))
baths:
  - coupling: sx(k)
    for: k = 0..3
    spectral-density: w -> 0.02*w*exp(-w/10)
    temperature: 0.3
  - coupling: a(4) + adag(4)
    spectral-density: w -> 0.02*w*exp(-w/10)
    temperature: 0.3
initial: vacuum
times: {from: 0, to: 100, points: 6}
observables:
  magnetisation: sum(k = 0..3, sz(k)) / 4
