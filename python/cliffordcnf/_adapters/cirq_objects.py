"""Cirq's circuits, tableaus and Pauli strings. Wires are the qubits in Cirq's sorted order."""

from collections.abc import Iterator, Sequence
from typing import Any

import cirq

from .._steps import Gate, Kept, Step
from .base import CircuitInput, Input, RowsInput
from .unitaries import axes_of

_GATES: dict[str, cirq.Gate] = {
    "id": cirq.I,
    "h": cirq.H,
    "x": cirq.X,
    "y": cirq.Y,
    "z": cirq.Z,
    "s": cirq.S,
    "sdg": cirq.S**-1,
    "sx": cirq.X**0.5,
    "sxdg": cirq.X**-0.5,
    "cx": cirq.CNOT,
    "cy": cirq.ControlledGate(cirq.Y),
    "cz": cirq.CZ,
    "swap": cirq.SWAP,
    "iswap": cirq.ISWAP,
}

# Gates that Cirq lacks, up to a phase.
_SPELLINGS = {
    "rz(pi/2)": [Gate("s", (0,))],
    "rz(pi)": [Gate("z", (0,))],
    "rz(-pi/2)": [Gate("sdg", (0,))],
    "dcx": [Gate("cx", (0, 1)), Gate("cx", (1, 0))],
    "ecr": [Gate("s", (0,)), Gate("sx", (1,)), Gate("cx", (0, 1)), Gate("x", (0,))],
}
_MOST_MATRIX_QUBITS = 4


class _CirqCircuit(CircuitInput):
    def __init__(self, circuit: cirq.AbstractCircuit, keeps_marks: bool) -> None:
        self._given = circuit.copy() if isinstance(circuit, cirq.Circuit) else circuit
        self._qubits = self.named_qubits = sorted(circuit.all_qubits())
        if wide := [qubit for qubit in self._qubits if qubit.dimension != 2]:
            raise ValueError(f"{wide[0]} is not a qubit")
        self._wire_of = {qubit: wire for wire, qubit in enumerate(self._qubits)}
        self._keeps_marks = keeps_marks
        self._bits = 0
        instructions = [list(self._steps_of(operation)) for operation in circuit.all_operations()]
        super().__init__(len(self._qubits), [("c", self._bits)], instructions)

    def rebuilt(
        self, steps: Sequence[Step], permutation: Sequence[int], is_same_operator: bool
    ) -> cirq.AbstractCircuit:
        if is_same_operator and steps == self.steps:
            # Its moments are its timing.
            return self._given
        circuit = _circuit(_with_ancillas(self._qubits, len(permutation)), steps)
        if tags := getattr(self._given, "tags", ()):
            circuit = circuit.with_tags(*tags)
        return circuit.freeze() if isinstance(self._given, cirq.FrozenCircuit) else circuit

    def _steps_of(self, operation: cirq.Operation) -> Iterator[Step]:
        gate, wires = operation.gate, tuple(self._wire_of[qubit] for qubit in operation.qubits)
        label = str(gate or operation)
        if isinstance(gate, cirq.MeasurementGate):
            if gate.confusion_map:
                self.text_fault = "no format holds a measurement's confusion map"
            first, self._bits = self._bits, self._bits + len(wires)
            bits = tuple(range(first, self._bits))
            yield Kept(operation, label, "measure", wires, bits=bits, inverted=tuple(map(bool, gate.invert_mask)))
        elif isinstance(gate, cirq.ResetChannel):
            yield Kept(operation, label, "reset", wires)
        elif isinstance(gate, cirq.GlobalPhaseGate | cirq.WaitGate):
            # Like a barrier, it has no effect on a tableau.
            yield Kept(operation, label, "barrier", wires)
        elif not wires or not cirq.has_unitary(operation):
            yield Kept(operation, label, "other", wires)
        elif _is_marked(operation) and self._keeps_marks:
            yield Kept(operation, label, "gate", wires)
        else:
            if _is_marked(operation):
                self.remark = "The gates' tags were dropped; optimize() keeps tagged gates.\n"
            yield from self._steps_of_unitary(operation, wires)

    def _steps_of_unitary(self, operation: cirq.Operation, wires: tuple[int, ...]) -> Iterator[Step]:
        if name := next((name for name, gate in _GATES.items() if gate == operation.gate), None):
            yield Gate(name, wires)
        elif (tableau := _tableau_of(operation)) is not None:
            for part in cirq.decompose_clifford_tableau_to_operations(list(operation.qubits), tableau):
                yield from self._steps_of(part)
        else:
            axes = axes_of(cirq.unitary(operation)) if len(wires) <= _MOST_MATRIX_QUBITS else ""
            yield Kept(operation, str(operation.gate or operation), "gate", wires, axes)


class _DenseStrings(RowsInput):
    def built(self, wires: int, steps: Sequence[Step]) -> cirq.Circuit:
        return flat(wires, steps)

    def paulis(self, rows: Sequence[str]) -> list[cirq.DensePauliString]:
        return list(map(_dense, rows))


class _StringsOnQubits(RowsInput):
    def __init__(self, strings: Sequence["cirq.PauliString[cirq.Qid]"]) -> None:
        self._qubits = self.named_qubits = sorted({qubit for string in strings for qubit in string.qubits})
        super().__init__(_row(string.dense(self._qubits)) for string in strings)

    def built(self, wires: int, steps: Sequence[Step]) -> cirq.Circuit:
        return _circuit(_with_ancillas(self._qubits, wires), steps)

    def paulis(self, rows: Sequence[str]) -> list["cirq.PauliString[cirq.Qid]"]:
        return [string.on(*_with_ancillas(self._qubits, len(string))) for string in map(_dense, rows)]


def input_of(value: Any, keeps_marks: bool) -> Input:
    if isinstance(value, cirq.AbstractCircuit):
        return _CirqCircuit(value, keeps_marks)
    if isinstance(value, cirq.CliffordGate):
        value = value.clifford_tableau
    if isinstance(value, cirq.CliffordTableau):
        value = [*value.destabilizers(), *value.stabilizers()]
    items = list(value) if isinstance(value, list | tuple) else [value]
    if all(isinstance(item, cirq.BaseDensePauliString) for item in items):
        return _DenseStrings(map(_row, items))
    if all(isinstance(item, cirq.PauliString) for item in items):
        return _StringsOnQubits(items)
    raise TypeError(f"Cirq's {type(items[0]).__name__} is no circuit, tableau, Clifford gate or Pauli string")


def flat(qubits: int, steps: Sequence[Step]) -> cirq.Circuit:
    return _circuit(cirq.LineQubit.range(qubits), steps)


def _with_ancillas(qubits: Sequence[cirq.Qid], wires: int) -> list[cirq.Qid]:
    names = (cirq.NamedQubit(f"ancilla_{number}") for number in range(wires))
    return [*qubits, *(qubit for qubit in names if qubit not in qubits)][:wires]


def _dense(row: str) -> cirq.DensePauliString:
    return cirq.DensePauliString(row[1:], coefficient=-1 if row[0] == "-" else 1)


def _row(string: cirq.BaseDensePauliString) -> str:
    if string.coefficient not in (1, -1):
        raise ValueError(f"{string} has a coefficient other than 1 and -1")
    return ("+" if string.coefficient == 1 else "-") + "".join("IXYZ"[letter] for letter in string.pauli_mask)


def _circuit(qubits: Sequence[cirq.Qid], steps: Sequence[Step]) -> cirq.Circuit:
    operations = []
    for step in steps:
        on = [qubits[wire] for wire in step.wires]
        if isinstance(step, Kept) and step.operation is None:
            operations.append(cirq.measure(*on, key=step.name))
            continue
        if isinstance(step, Kept):
            moved = dict(zip(step.operation.qubits, on, strict=True))
            operations.append(step.operation.transform_qubits(moved))
            continue
        for name, operands in _SPELLINGS.get(step.name, [Gate(step.name, tuple(range(len(on))))]):
            operations.append(_GATES[name].on(*(on[operand] for operand in operands)))
    # A circuit of Cirq has only the qubits that something acts on.
    used = {qubit for operation in operations for qubit in operation.qubits}
    return cirq.Circuit(*(cirq.I(qubit) for qubit in qubits if qubit not in used), operations)


def _is_marked(operation: cirq.Operation) -> bool:
    """Whether it has a tag, or is a subcircuit with a tag or a wait inside."""
    inner = operation.untagged
    if isinstance(inner, cirq.ControlledOperation):
        return bool(operation.tags) or _is_marked(inner.sub_operation)
    if isinstance(inner, cirq.CircuitOperation) and (
        inner.circuit.tags or any(map(_is_marked, inner.circuit.all_operations()))
    ):
        return True
    return bool(operation.tags) or isinstance(operation.gate, cirq.WaitGate)


def _tableau_of(operation: cirq.Operation) -> cirq.CliffordTableau | None:
    """None if it is not Clifford, or if Cirq cannot split it into Clifford gates."""
    if not cirq.has_stabilizer_effect(operation):
        return None
    state = cirq.CliffordTableauSimulationState(cirq.CliffordTableau(len(operation.qubits)), qubits=operation.qubits)
    try:
        cirq.act_on(operation, state)
    except TypeError:
        return None
    return state.tableau
