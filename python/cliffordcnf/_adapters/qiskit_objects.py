"""Qiskit's objects as inputs. Its labels have qubit 0 on the right, and are turned round here."""

from collections.abc import Sequence
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit import Operation
from qiskit.providers import BackendV2
from qiskit.quantum_info import Clifford, Pauli, PauliList, SparseObservable, SparsePauliOp, StabilizerState
from qiskit.transpiler import CouplingMap, Target

from .. import _steps
from .._steps import Step
from . import qiskit_devices
from .base import Fields, Input, RowsInput, Use, rows_of_sum
from .qiskit_circuits import QiskitCircuit, flat
from .qiskit_gates import pauli_sum


class _Labels(RowsInput):
    def built(self, steps: Sequence[Step], fields: Fields) -> QuantumCircuit:
        return flat(steps, fields)

    def paulis(self, rows: Sequence[str]) -> PauliList:
        return PauliList(list(map(_turned_round, rows)))


class _Sum(_Labels):
    def __init__(self, given: SparsePauliOp | SparseObservable, use: Use) -> None:
        self.has_phase = use is Use.ROTATIONS
        self._is_observable = isinstance(given, SparseObservable)
        self._sum = pauli_sum(given).copy()
        labels = map(_turned_round, self._sum.paulis.to_labels())
        super().__init__(rows_of_sum(zip(labels, self._sum.coeffs, strict=True), use))

    def built(self, steps: Sequence[Step], fields: Fields) -> QuantumCircuit:
        circuit = flat(steps, fields)
        circuit.global_phase = _steps.angle_of(fields["globalPhase"] or {"angle": 0}, {})
        return circuit

    def paulis(self, rows: Sequence[str]) -> SparsePauliOp | SparseObservable:
        images = SparsePauliOp(super().paulis(rows), self._sum.coeffs)
        return SparseObservable.from_sparse_pauli_op(images) if self._is_observable else images


def input_of(value: Any, use: Use) -> Input:
    if isinstance(value, QuantumCircuit):
        return QiskitCircuit(value, use)
    if isinstance(value, BackendV2 | Target):
        return qiskit_devices.device_of(value)
    if isinstance(value, CouplingMap):
        return qiskit_devices.graph_of(value)
    if isinstance(value, SparsePauliOp | SparseObservable):
        return _Sum(value, use)
    if isinstance(value, Clifford):
        labels = value.to_labels(mode="B")
    elif isinstance(value, StabilizerState):
        labels = value.clifford.to_labels(mode="S")
    elif isinstance(value, PauliList | Pauli | list | tuple):
        labels = PauliList(list(value) if isinstance(value, tuple) else value).to_labels()
    elif isinstance(value, Operation):
        circuit = QuantumCircuit(value.num_qubits, value.num_clbits)
        circuit.append(value, circuit.qubits, circuit.clbits)
        return QiskitCircuit(circuit, use)
    else:
        raise TypeError(f"Qiskit's {type(value).__name__} is no circuit, Clifford, state, Pauli list or sum")
    return _Labels(map(_turned_round, labels))


def _turned_round(label: str) -> str:
    return label.rstrip("IXYZ") + label.lstrip("+-i")[::-1]
