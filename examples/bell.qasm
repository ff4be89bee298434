// A Bell pair, made the long way round: four CX where one is enough.
OPENQASM 2.0;
include "qelib1.inc";
qreg pair[2];
creg result[2];
h pair[1];
cx pair[1],pair[0];
cx pair[0],pair[1];
cx pair[1],pair[0];
cx pair[0],pair[1];
measure pair -> result;
