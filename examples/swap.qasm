OPENQASM 2.0;
include "qelib1.inc";
// A swap needs three CX: the formula for two is unsatisfiable.
qreg q[2];
swap q[0], q[1];
