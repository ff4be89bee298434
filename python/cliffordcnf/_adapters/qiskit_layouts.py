"""Keeps a circuit's `TranspileLayout` true, since observables and results are mapped by it."""

from collections.abc import Sequence

from qiskit import QuantumCircuit
from qiskit.transpiler import Layout, TranspileLayout


def permuted(layout: TranspileLayout, circuit: QuantumCircuit, permutation: Sequence[int]) -> TranspileLayout:
    """The layout of a circuit whose output i has moved to `permutation[i]`. Further wires are new ancillas."""
    initial, inputs = layout.initial_layout.copy(), dict(layout.input_qubit_mapping)
    ends = [*layout.routing_permutation(), *range(len(inputs), circuit.num_qubits)]
    for wire in range(len(inputs), circuit.num_qubits):
        initial[circuit.qubits[wire]] = inputs[circuit.qubits[wire]] = wire
    final = Layout({qubit: permutation[end] for qubit, end in zip(circuit.qubits, ends, strict=True)})
    return TranspileLayout(initial, inputs, final, layout._input_qubit_count, list(circuit.qubits))
