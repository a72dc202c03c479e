# An atom in a leaky cavity that starts in a coherent state: the Rabi oscillations collapse and come back.
# The frame rotates with the cavity, and every rate is positive.
#
#   unravel run examples/jaynes-cummings.yaml --exact
#   unravel run examples/jaynes-cummings.yaml --set kappa=0.1 --set delta=2
name: Jaynes-Cummings model
dims: [2, levels]           # subsystem 0 is the atom, and subsystem 1 the cavity
define:
  levels: 24                # a run warns if the top one fills up
  g: 1                      # the coupling
  delta: 0                  # the atom's frequency less the cavity's
  kappa: 0.01               # the cavity's loss
  gamma: 0.005              # the atom's spontaneous emission
  alpha: 2 + 1.5i           # the field's amplitude: about six photons
  absorb: sp(0) * a(1)
hamiltonian: delta/2 * sz(0) + g*(absorb + dag(absorb))
channels:
  - operator: a(1)
    rate: kappa
  - operator: sm(0)
    rate: gamma
initial: displace(alpha, 1) * ket(1, 0)
times: {from: 0, to: 25/g, points: 126}
observables:
  inversion: sz(0)
  photons: n(1)
  field: a(1)               # not Hermitian, so the result has an imaginary part too
run:
  strategy: mcwf
  trajectories: 2000
