{
 "define": {
  "H": "load(\"0.npy\")",
  "a_ops_0": "load(\"1.npy\")",
  "a_ops_1": "load(\"3.npy\")",
  "e_ops_0": "load(\"7.npy\")"
 },
 "name": "brmesolve",
 "dims": [
  2
 ],
 "hamiltonian": "H",
 "baths": [
  {
   "coupling": "a_ops_0",
   "spectrum": "w -> piecewise(\"2.npy\")",
   "secular-cutoff": "0.1"
  },
  {
   "coupling": "a_ops_1",
   "spectrum": "w -> piecewise(\"4.npy\")",
   "secular-cutoff": "0.1"
  }
 ],
 "initial": "load(\"5.npy\")",
 "times": "load(\"6.npy\")",
 "observables": {
  "e_ops[0]": "e_ops_0"
 }
}