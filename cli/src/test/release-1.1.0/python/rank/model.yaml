{
 "define": {
  "H": "load(\"0.npy\")",
  "a_ops_0": "load(\"1.npy\")",
  "e_ops_0": "load(\"5.npy\")"
 },
 "name": "brmesolve",
 "dims": [
  2
 ],
 "hamiltonian": "H",
 "baths": [
  {
   "coupling": "a_ops_0",
   "spectrum": "w -> piecewise(\"2.npy\")"
  }
 ],
 "initial": "load(\"3.npy\")",
 "times": "load(\"4.npy\")",
 "observables": {
  "e_ops[0]": "e_ops_0"
 }
}