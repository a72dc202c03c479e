# A biased qubit in a warm Ohmic bath. The master equation is derived from the bath's spectral density.
#
#   unravel exact examples/spin-boson.yaml
#   unravel run examples/spin-boson.yaml --out spin-boson       # its report draws the spectrum
#   unravel check examples/spin-boson.yaml --set alpha=0.8      # too strong for a second-order equation
name: Spin-boson model
dims: 2
define: {bias: 1, tunnelling: 0.8, alpha: 0.05, cutoff: 4, T: 0.8}
hamiltonian: (bias*sz + tunnelling*sx) / 2
baths:
  - coupling: sz
    spectral-density: w -> ohmic(w, alpha, cutoff)
    temperature: T
    equation: tcl2          # or redfield, or secular
    lamb-shift: true
initial: ket(1)
times: {from: 0, to: 30, points: 61}
run: {strategy: auto, trajectories: 2000}
