# A qubit whose decay rate comes from a table, as it would from a measurement or from another program.
# This one is the second-order rate of an atom detuned from a leaky cavity. It dips below zero, and the
# excitation then flows back from the cavity. Reverse jumps follow that.
#
#   unravel run examples/tabulated-rate.yaml --exact
name: Decay at a tabulated rate
dims: 2
channels:
  - operator: sm
    rate: table("tabulated-rate.csv", "gamma", "spline")    # the path starts at this file's folder
initial: ket(0) + 2*ket(1)
times: {from: 0, to: 4, points: 41}                         # the table must cover these
observables:
  excited: n
  x: sx
run:
  strategy: nmqj
