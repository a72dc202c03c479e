# Two detuned qubits that decay into one bath with the correlation function g^2 exp(-width*s): a Redfield equation,
# given as one cross term. It does not keep every state positive: with --set noise=0 a run warns of that.
#
#   unravel run examples/redfield.yaml --exact
name: Redfield equation of two qubits
dims: [2, 2]
define: {w0: 0.6, w1: -0.2, g: 0.3, width: 1, noise: 0.2}
hamiltonian: w0*n(0) + w1*n(1)
channels:
  - operator: sm(0)/(width - i*w0) + sm(1)/(width - i*w1)
    with: sm(0) + sm(1)
    rate: g^2
initial: (1 - noise)*ket(1, 1)*bra(1, 1) + noise*id/4
times: {from: 0, to: 15, points: 31}
observables: {first: n(0), second: n(1), coherence: sp(0)*sm(1)}
run: {strategy: signed, trajectories: 2000}
