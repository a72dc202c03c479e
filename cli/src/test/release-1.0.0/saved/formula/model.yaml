dims: 5
define: {drive: 2*exp(-(t - 1)^2/0.1)*exp(-i*t)}
hamiltonian: n + drive*adag + conj(drive)*a + step(t - 1.5)*0.2*n*n
channels:
  - {operator: a, rate: 0.5 + 0.4*sin(3*t)}
  - {operator: cos(t)*n + sin(t)*a, rate: 0.2*abs(t - 1)}
initial: ket(1)
times: {to: 2, points: 4}
observables: {n: n, rotating: exp(i*t)*a + exp(-i*t)*adag}
