"""Keeps a circuit's `TranspileLayout` true, since observables and results are mapped by it."""

from collections.abc import Sequence

from qiskit import QuantumCircuit, QuantumRegister
from qiskit.transpiler import Layout, TranspileLayout

from .base import Fields


def on_device(circuit: QuantumCircuit, fields: Fields) -> QuantumCircuit:
    """Under `on_device`, the circuit on all the device's qubits, with the layout that `transpile` would give it."""
    if not (size := fields.get("deviceQubits")):
        return circuit
    wires, idle = fields["layout"], sorted(set(range(size)) - set(fields["layout"]))
    placed = QuantumCircuit(QuantumRegister(size, "q"), circuit.clbits, *circuit.cregs, name=circuit.name)
    placed.metadata = circuit.metadata
    placed.compose(circuit, wires, circuit.clbits, inplace=True)

    # Wire w of the circuit is its input w, unless it has a layout already.
    earlier = circuit.layout or TranspileLayout(
        Layout(dict(enumerate(circuit.qubits))),
        {qubit: wire for wire, qubit in enumerate(circuit.qubits)},
        Layout(dict(zip(circuit.qubits, fields["permutation"], strict=True))),
        circuit.num_qubits,
        list(circuit.qubits),
    )
    taken = {qubit._register.name for qubit in earlier.input_qubit_mapping if qubit._register is not None}
    ancillas = QuantumRegister(len(idle), "ancilla" + "_" * max(map(len, taken)) if "ancilla" in taken else "ancilla")
    starts = {qubit: wires[wire] for qubit, wire in earlier.initial_layout.get_virtual_bits().items()}
    ends = {wires[wire]: wires[end] for wire, end in enumerate(earlier.routing_permutation())}
    placed._layout = TranspileLayout(
        Layout(starts | dict(zip(ancillas, idle, strict=True))),
        earlier.input_qubit_mapping | {qubit: len(wires) + place for place, qubit in enumerate(ancillas)},
        Layout({qubit: ends.get(place, place) for place, qubit in enumerate(placed.qubits)}),
        earlier._input_qubit_count,
        list(placed.qubits),
    )
    return placed


def permuted(layout: TranspileLayout, circuit: QuantumCircuit, permutation: Sequence[int]) -> TranspileLayout:
    """The layout of a circuit whose output i has moved to `permutation[i]`. Further wires are new ancillas."""
    initial, inputs = layout.initial_layout.copy(), dict(layout.input_qubit_mapping)
    ends = [*layout.routing_permutation(), *range(len(inputs), circuit.num_qubits)]
    for wire in range(len(inputs), circuit.num_qubits):
        initial[circuit.qubits[wire]] = inputs[circuit.qubits[wire]] = wire
    final = Layout({qubit: permutation[end] for qubit, end in zip(circuit.qubits, ends, strict=True)})
    return TranspileLayout(initial, inputs, final, layout._input_qubit_count, list(circuit.qubits))
