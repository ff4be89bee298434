OPENQASM 2.0;
include "qelib1.inc";
gate sx a { h a; s a; h a; }
qreg q[2];
s q[1];
sx q[1];
cz q[1],q[0];
z q[1];
sx q[1];
s q[1];
