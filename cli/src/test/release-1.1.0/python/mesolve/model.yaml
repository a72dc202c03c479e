{
 "define": {
  "H": "load(\"0.npy\")",
  "c_ops_0": "load(\"1.npy\")",
  "e_ops_0": "load(\"4.npy\")"
 },
 "name": "mesolve",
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
 "initial": "load(\"2.npy\")",
 "times": "load(\"3.npy\")",
 "observables": {
  "e_ops[0]": "e_ops_0"
 }
}