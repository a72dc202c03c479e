dims: 2
channels:
  - {operator: sp, rate: exp(-t/2)}
  - {operator: sm, rate: exp(-t/4)}
  - {operator: sz, rate: 2*exp(-3*t/8)*cos(2*t)}
initial: ket(0) + ket(1)
times: {to: 3, points: 4}
observables: {x: sx, z: sz}
