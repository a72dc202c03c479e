# Resonance fluorescence. `steady` gives the photon current and its sub-Poissonian noise,
# and `correlate` the Mollow triplet (the spectrum of g1) and antibunching (g2).
name: The Mollow triplet
dims: 2
define: {drive: 5, detuning: 0}
hamiltonian: detuning*n + drive/2*sx
channels:
  - {name: light, operator: sm, rate: 1}
initial: ket(0)
times: {from: 0, to: 8, points: 161}
frequencies: {from: -10, to: 10, points: 201}
observables:
  excited: n
counters:
  photons: light
correlations:
  g1: {later: sp, right: sm}
  g2: {left: sp, later: n, right: sm}
run: {strategy: auto}
