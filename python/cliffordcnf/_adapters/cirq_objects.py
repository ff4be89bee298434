"""Cirq's circuits, tableaus and Pauli strings. Wires are the qubits in Cirq's sorted order."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import cirq
import sympy

from .. import _steps
from .._listing import Sum
from .._steps import Gate, Kept, Step, Turn
from .base import CircuitInput, Fields, Input, RowsInput, Use, rows_of_sum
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

_OTHERS: dict[str, cirq.Gate] = {"t": cirq.T, "tdg": cirq.T**-1, "ccx": cirq.CCX, "ccz": cirq.CCZ, "cswap": cirq.CSWAP}
_TURNS = {"rx": cirq.rx, "ry": cirq.ry, "rz": cirq.rz}

# Up to a phase, each is that gate by the angle of π times its exponent.
_POWERS: dict[str, type[cirq.EigenGate]] = {
    "rx": cirq.XPowGate,
    "ry": cirq.YPowGate,
    "rz": cirq.ZPowGate,
    "cp": cirq.CZPowGate,
    "rxx": cirq.XXPowGate,
    "ryy": cirq.YYPowGate,
    "rzz": cirq.ZZPowGate,
}
_MOST_MATRIX_QUBITS = 4

# Cirq runs through every repetition to learn anything about a subcircuit.
_LONGEST_SUBCIRCUIT = 100_000


class _CirqCircuit(CircuitInput):
    def __init__(self, circuit: cirq.AbstractCircuit, use: Use) -> None:
        self._given = circuit.copy() if isinstance(circuit, cirq.Circuit) else circuit
        self._qubits = self.named_qubits = sorted(circuit.all_qubits())
        if wide := [qubit for qubit in self._qubits if qubit.dimension != 2]:
            raise ValueError(f"{wide[0]} is not a qubit")
        self._wire_of = {qubit: wire for wire, qubit in enumerate(self._qubits)}
        self._use = use
        self._bits = 0
        instructions = [list(self._steps_of(operation)) for operation in circuit.all_operations()]
        super().__init__(len(self._qubits), [("c", self._bits)], instructions, use)

    @staticmethod
    def as_sum(angle: Any) -> Sum:
        parts = sympy.sympify(angle).evalf(17).as_coefficients_dict()
        return float(parts.pop(1, 0)), {part: float(factor) for part, factor in parts.items()}

    def unchanged(self) -> cirq.AbstractCircuit:
        # Its moments are its timing.
        return self._given

    def rebuilt(self, steps: Sequence[Step], fields: Fields) -> cirq.AbstractCircuit:
        circuit = _circuit(_qubits_for(self._qubits, fields), steps)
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
        elif _length(operation) > _LONGEST_SUBCIRCUIT:
            if not self._use.keeps_all:
                raise ValueError(
                    f"a subcircuit is above the limit of {_LONGEST_SUBCIRCUIT:,} gates, with its repetitions"
                )
            yield Kept(operation, label, "other", wires)
        elif _is_marked(operation) and self._use.keeps_all:
            yield Kept(operation, label, "gate" if wires and cirq.has_unitary(operation) else "other", wires)
        else:
            if _is_marked(operation):
                self.remark = "The gates' tags were dropped; optimize() keeps tagged gates.\n"
            yield from self._steps_of_gate(operation, label, wires)

    def _steps_of_gate(self, operation: cirq.Operation, label: str, wires: tuple[int, ...]) -> Iterator[Step]:
        gate = operation.gate
        if name := next((name for name, known in _GATES.items() if known == gate), None):
            yield Gate(name, wires)
        elif wires and cirq.has_unitary(operation) and (tableau := _tableau_of(operation)) is not None:
            for part in cirq.decompose_clifford_tableau_to_operations(list(operation.qubits), tableau):
                yield from self._steps_of(part)
        elif name := next((name for name, known in _OTHERS.items() if known == gate), None):
            yield Kept(operation, name, "standard", wires)
        elif name := next((name for name, kind in _POWERS.items() if isinstance(gate, kind)), None):
            assert isinstance(gate, cirq.EigenGate)
            turn = sympy.pi if cirq.is_parameterized(gate) else math.pi
            yield Kept(operation, name, "standard", wires, [turn * gate.exponent])
        elif wires and cirq.has_unitary(operation):
            axes = axes_of(cirq.unitary(operation)) if len(wires) <= _MOST_MATRIX_QUBITS else ""
            yield Kept(operation, label, "gate", wires, axes=axes)
        else:
            yield Kept(operation, label, "other", wires)


class _DenseStrings(RowsInput):
    def built(self, steps: Sequence[Step], fields: Fields) -> cirq.Circuit:
        return flat(steps, fields)

    def paulis(self, rows: Sequence[str]) -> list[cirq.DensePauliString]:
        return list(map(_dense, rows))


class _StringsOnQubits(RowsInput):
    def __init__(self, strings: Sequence["cirq.PauliString[cirq.Qid]"], use: Use, *, is_sum: bool) -> None:
        self._qubits = self.named_qubits = sorted({qubit for string in strings for qubit in string.qubits})
        dense = [string.dense(self._qubits) for string in strings]
        self._coefficients = [string.coefficient for string in strings] if is_sum else None
        terms = ((_letters(string), string.coefficient) for string in dense)
        super().__init__(rows_of_sum(terms, use) if is_sum or use is Use.ROTATIONS else map(_row, dense))

    def built(self, steps: Sequence[Step], fields: Fields) -> cirq.Circuit:
        return _circuit(_qubits_for(self._qubits, fields), steps)

    def paulis(self, rows: Sequence[str]) -> "list[cirq.PauliString[cirq.Qid]] | cirq.PauliSum":
        strings = [string.on(*_with_ancillas(self._qubits, len(string))) for string in map(_dense, rows)]
        if self._coefficients is None:
            return strings
        return cirq.PauliSum.from_pauli_strings([a * b for a, b in zip(strings, self._coefficients, strict=True)])


def input_of(value: Any, use: Use) -> Input:
    if isinstance(value, cirq.AbstractCircuit):
        return _CirqCircuit(value, use)
    if isinstance(value, cirq.PauliSum):
        return _StringsOnQubits(list(value), use, is_sum=True)
    if isinstance(value, cirq.CliffordGate):
        value = value.clifford_tableau
    if isinstance(value, cirq.CliffordTableau):
        value = [*value.destabilizers(), *value.stabilizers()]
    items = list(value) if isinstance(value, list | tuple) else [value]
    if all(isinstance(item, cirq.BaseDensePauliString) for item in items):
        return _DenseStrings(map(_row, items))
    if all(isinstance(item, cirq.PauliString) for item in items):
        return _StringsOnQubits(items, use, is_sum=False)
    raise TypeError(f"Cirq's {type(items[0]).__name__} is no circuit, tableau, Clifford gate, Pauli string or sum")


def flat(steps: Sequence[Step], fields: Fields) -> cirq.Circuit:
    return _circuit(_qubits_for(cirq.LineQubit.range(fields["qubits"]), fields), steps)


def _qubits_for(qubits: Sequence[cirq.Qid], fields: Fields) -> Sequence[cirq.Qid]:
    """A qubit for each wire of a result. A device's qubits have only numbers."""
    if fields.get("deviceQubits"):
        return list(map(cirq.LineQubit, fields["layout"]))
    return _with_ancillas(qubits, fields["qubits"])


def _with_ancillas(qubits: Sequence[cirq.Qid], wires: int) -> list[cirq.Qid]:
    names = (cirq.NamedQubit(f"ancilla_{number}") for number in range(wires))
    return [*qubits, *(qubit for qubit in names if qubit not in qubits)][:wires]


def _dense(row: str) -> cirq.DensePauliString:
    return cirq.DensePauliString(row[1:], coefficient=-1 if row[0] == "-" else 1)


def _row(string: cirq.BaseDensePauliString) -> str:
    if string.coefficient not in (1, -1):
        raise ValueError(f"{string} has a coefficient other than 1 and -1")
    return ("+" if string.coefficient == 1 else "-") + _letters(string)


def _letters(string: cirq.BaseDensePauliString) -> str:
    return "".join("IXYZ"[letter] for letter in string.pauli_mask)


def _circuit(qubits: Sequence[cirq.Qid], steps: Sequence[Step]) -> cirq.Circuit:
    operations: list[cirq.Operation] = []
    for step in _steps.without_ecr(steps):
        on = [qubits[wire] for wire in step.wires]
        if isinstance(step, Kept) and step.operation is None:
            operations.append(cirq.measure(*on, key=step.name))
        elif isinstance(step, Kept):
            operations.append(step.operation.transform_qubits(dict(zip(step.operation.qubits, on, strict=True))))
        elif isinstance(step, Turn):
            operations.append(_TURNS[step.name](step.angle).on(*on))
        elif step.name == "dcx":
            operations += [cirq.CNOT(*on), cirq.CNOT(*on[::-1])]
        else:
            operations.append((_GATES.get(step.name) or _OTHERS[step.name]).on(*on))
    # A circuit of Cirq has only the qubits that something acts on.
    used = {qubit for operation in operations for qubit in operation.qubits}
    return cirq.Circuit(*(cirq.I(qubit) for qubit in qubits if qubit not in used), operations)


def _length(operation: cirq.Operation) -> int:
    inner = operation.without_classical_controls().untagged
    if isinstance(inner, cirq.ControlledOperation):
        return _length(inner.sub_operation)
    if not isinstance(inner, cirq.CircuitOperation):
        return 1
    times = 1 if cirq.is_parameterized(inner.repetitions) else abs(int(inner.repetitions))
    return times * sum(map(_length, inner.circuit.all_operations()))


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
