{
 "define": {
  "f0": "piecewise(\"1.npy\")",
  "H": "load(\"0.npy\") + f0*load(\"2.npy\")",
  "c_ops_0": "load(\"3.npy\")",
  "e_ops_0": "load(\"6.npy\")"
 },
 "name": "mcsolve",
 "dims": [
  2
 ],
 "hamiltonian": "H",
 "channels": [
  {
   "operator": "c_ops_0",
   "rate": "1"
  }
 ],
 "initial": "load(\"4.npy\")",
 "times": "load(\"5.npy\")",
 "observables": {
  "e_ops[0]": "e_ops_0"
 }
}