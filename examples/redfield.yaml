# Two detuned qubits that decay into one bath at zero temperature: the Redfield equation, with no secular
# approximation. It is not of Lindblad form, because one eigenvalue of its Kossakowski matrix is negative.
#
# The qubits couple to the bath through A = sm(0) + sm(1), and the bath has the correlation function
# C(s) = g^2 exp(-width*s) in the frame of its centre. To second order in g,
#
#   d rho/dt = -i[H0, rho] + (B rho A' - A'B rho + h.c.),      B = G0 sm(0) + G1 sm(1),
#
# where ' is the adjoint and Gk is the integral of C(s) exp(i wk s) from 0 to infinity. That is a shift
# (A'B - B'A)/2i of the Hamiltonian, and a dissipator with the Kossakowski matrix K[j, l] = Gj + conj(Gl).
# Its determinant is -|G0 - G1|^2. The two channels below are its eigenvectors.
#
# The equation does not keep every state positive: with --set noise=0 a run warns of that.
#
#   unravel check examples/redfield.yaml
#   unravel run examples/redfield.yaml --exact
name: Redfield equation of two qubits
dims: [2, 2]
define:
  w0: 0.6                   # the qubits' frequencies, from the centre of the bath
  w1: -0.2
  g: 0.3
  width: 1
  noise: 0.2                # how mixed the initial state is
  G0: g^2 / (width - i*w0)
  G1: g^2 / (width - i*w1)
  A: sm(0) + sm(1)
  B: G0*sm(0) + G1*sm(1)
  K00: 2*re(G0)
  K11: 2*re(G1)
  K01: G0 + conj(G1)
  gap: sqrt((K00 - K11)^2/4 + abs(K01)^2)
  fast: (K00 + K11)/2 + gap
  slow: (K00 + K11)/2 - gap # negative whenever w0 and w1 differ
hamiltonian: w0*n(0) + w1*n(1) + (dag(A)*B - dag(B)*A) / 2i
channels:
  - operator: (K01*sm(0) + (fast - K00)*sm(1)) / sqrt(abs(K01)^2 + (fast - K00)^2)
    rate: fast
  - operator: (K01*sm(0) + (slow - K00)*sm(1)) / sqrt(abs(K01)^2 + (slow - K00)^2)
    rate: slow
initial: (1 - noise)*ket(1, 1)*bra(1, 1) + noise*id/4
times: {from: 0, to: 15, points: 31}
observables:
  first: n(0)
  second: n(1)
  coherence: sp(0)*sm(1)
run:
  strategy: signed
  trajectories: 2000
