{
 "define": {
  "H": "load(\"0.npy\")",
  "f0": "piecewise(\"1.npy\")",
  "ops_0": "load(\"2.npy\")",
  "e_ops_0": "load(\"5.npy\")"
 },
 "name": "nm_mcsolve",
 "dims": [
  2
 ],
 "hamiltonian": "H",
 "channels": [
  {
   "operator": "ops_0",
   "rate": "1*f0"
  }
 ],
 "initial": "load(\"3.npy\")",
 "times": "load(\"4.npy\")",
 "observables": {
  "e_ops[0]": "e_ops_0"
 }
}