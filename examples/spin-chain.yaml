# Spin transport through an XXZ chain. The left end is pumped, the right end is drained, and every site dephases.
# The chain starts empty and fills from the left. The dimension is 2^N.
#
#   unravel run examples/spin-chain.yaml
#   unravel run examples/spin-chain.yaml --set N=12 -n 200
name: Boundary-driven XXZ chain
dims: {sites: N, levels: 2}
define:
  N: 6
  J: 1                      # the hopping
  Delta: 0.5                # the anisotropy
  Gamma: 1                  # the coupling to the two ends
  dephasing: 0.02
  hop: sum(k = 0..N-2, sp(k+1)*sm(k))       # moves an excitation one site to the right
hamiltonian: J*(hop + dag(hop)) + J*Delta/2 * sum(k = 0..N-2, sz(k)*sz(k+1))
channels:
  - operator: sp(0)
    rate: Gamma
  - operator: sm(N-1)
    rate: Gamma
  - operator: sz(k)
    rate: dephasing
    for: k = 0..N-1
initial: vacuum
times: {from: 0, to: 15, points: 31}
observables:
  left: n(0)
  right: n(N-1)
  filling: sum(k = 0..N-1, n(k)) / N
  current: -i*J*(hop - dag(hop)) / (N-1)    # to the right, averaged over the bonds
run:
  strategy: mcwf
  trajectories: 2000
