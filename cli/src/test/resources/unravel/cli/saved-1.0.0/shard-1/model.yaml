name: Driven atom with a tabulated decay
dims: 2
define: {drive: 1}
hamiltonian: drive*sx
channels:
  - operator: sm
    rate: table("rate.csv", "gamma")
initial: ket(1)
times: {from: 0, to: 1, points: 3}
observables: {z: sz, lower: sm}
