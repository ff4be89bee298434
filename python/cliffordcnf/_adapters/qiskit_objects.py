"""Qiskit's objects as inputs. Its labels have qubit 0 on the right, and are turned round here."""

from collections.abc import Sequence
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit import Operation
from qiskit.providers import BackendV2
from qiskit.quantum_info import Clifford, Pauli, PauliList, StabilizerState
from qiskit.transpiler import CouplingMap, Target

from .._steps import Step
from . import qiskit_devices
from .base import Input, RowsInput
from .qiskit_circuits import QiskitCircuit, flat


class _Labels(RowsInput):
    def built(self, wires: int, steps: Sequence[Step]) -> QuantumCircuit:
        return flat(wires, steps)

    def paulis(self, rows: Sequence[str]) -> PauliList:
        return PauliList(list(map(_turned_round, rows)))


def input_of(value: Any, keeps_marks: bool) -> Input:
    if isinstance(value, QuantumCircuit):
        return QiskitCircuit(value, keeps_marks)
    if isinstance(value, BackendV2 | Target):
        return qiskit_devices.device_of(value)
    if isinstance(value, CouplingMap):
        return qiskit_devices.graph_of(value)
    if isinstance(value, Clifford):
        labels = value.to_labels(mode="B")
    elif isinstance(value, StabilizerState):
        labels = value.clifford.to_labels(mode="S")
    elif isinstance(value, PauliList | Pauli | list | tuple):
        labels = PauliList(list(value) if isinstance(value, tuple) else value).to_labels()
    elif isinstance(value, Operation):
        circuit = QuantumCircuit(value.num_qubits, value.num_clbits)
        circuit.append(value, circuit.qubits, circuit.clbits)
        return QiskitCircuit(circuit, keeps_marks)
    else:
        raise TypeError(f"Qiskit's {type(value).__name__} is no circuit, Clifford, stabilizer state or Pauli list")
    return _Labels(map(_turned_round, labels))


def _turned_round(label: str) -> str:
    return label.rstrip("IXYZ") + label.lstrip("+-i")[::-1]
