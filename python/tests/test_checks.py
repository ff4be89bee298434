"""Circuits with checks, as objects of each library."""

import cirq
import pytest
from qiskit import QuantumCircuit

import cliffordcnf


def qiskit_flag() -> QuantumCircuit:
    circuit = QuantumCircuit(3, 1)
    circuit.h(0)
    circuit.cx([0, 0, 0], [2, 1, 2])
    circuit.measure(2, 0)
    return circuit


def cirq_flag() -> cirq.Circuit:
    a, b, flag = cirq.LineQubit.range(3)
    return cirq.Circuit(cirq.H(a), cirq.CX(a, flag), cirq.CX(a, b), cirq.CX(a, flag), cirq.measure(flag))


@pytest.mark.parametrize("circuit", [qiskit_flag(), cirq_flag()])
def test_a_flag_is_kept_unless_checks_are_ignored(circuit: object) -> None:
    assert cliffordcnf.optimize(circuit).circuit == circuit
    assert cliffordcnf.optimize(circuit, ignore_checks=True, time_limit=2).value == 1
    with pytest.raises(ValueError, match="ignore_checks"):
        cliffordcnf.synthesize(circuit)
    assert cliffordcnf.synthesize(circuit, ignore_checks=True).value == 1
