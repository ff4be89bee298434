"""Qiskit's circuits as steps and back, with their registers, layout and global phase."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from qiskit import ClassicalRegister, QiskitError, QuantumCircuit, QuantumRegister
from qiskit.circuit import AnnotatedOperation, CircuitInstruction
from qiskit.circuit import Gate as QiskitGate
from qiskit.circuit.library import PauliEvolutionGate, PermutationGate, RZGate, get_standard_gate_name_mapping
from qiskit.quantum_info import Clifford, Operator, PauliList, SparseObservable, SparsePauliOp
from qiskit.synthesis import SuzukiTrotter, synth_permutation_basic

from .._phase import GATE_NAMES, phase_between
from .._steps import Gate, Kept, Registers, Step
from . import qiskit_layouts
from .base import CircuitInput
from .unitaries import TOLERANCE, axes_of, may_be_clifford

_STANDARD = get_standard_gate_name_mapping()
_TURNS = {"rz(pi/2)": RZGate(math.pi / 2), "rz(pi)": RZGate(math.pi), "rz(-pi/2)": RZGate(-math.pi / 2)}
_OPERATIONS = {name: _TURNS.get(name) or _STANDARD[name] for name in GATE_NAMES}
_MOST_MATRIX_QUBITS = 4
_TAKEN_NAMES = "q kept_\\w* barrier creg gate if include measure opaque qreg reset pi sin cos tan exp ln sqrt"
_REGISTER_NAME = re.compile(f"(?!({'|'.join([*_TAKEN_NAMES.split(), *_STANDARD])})$)[a-z]\\w*", re.ASCII)

# The most by which all matrices that are taken for Clifford gates may differ from those, in sum.
_MOST_DEVIATION = 1e-9
# A matrix that is this near is off by its rounding alone.
_ROUNDING = 1e-14


class _Spelling(NamedTuple):
    """Clifford gates and barriers on an operation's own wires, and how the operation differs from them."""

    steps: Sequence[Step]
    phase: Any = 0
    deviation: float = 0


class QiskitCircuit(CircuitInput):
    def __init__(self, circuit: QuantumCircuit, keeps_marks: bool) -> None:
        self._empty = circuit.copy_empty_like()
        self._keeps_marks = keeps_marks
        self._deviation = 0.0
        instructions = (self._steps_of(*each) for each in _placed(circuit))
        super().__init__(circuit.num_qubits, _registers_of(circuit), instructions)

    def rebuilt(self, steps: Sequence[Step], permutation: Sequence[int], is_same_operator: bool) -> QuantumCircuit:
        circuit = self._empty.copy_empty_like()
        circuit._op_start_times = None
        if len(permutation) > self.qubits:
            circuit.add_register(QuantumRegister(len(permutation) - self.qubits, "ancilla_" + str(len(circuit.qregs))))
        if circuit.layout is not None and list(permutation) != list(range(self.qubits)):
            circuit._layout = qiskit_layouts.permuted(circuit.layout, circuit, permutation)
        _append(circuit, steps)

        # The two circuits agree whatever the kept steps are, so also with the identity for each, and on |0>.
        before = [Gate(step.name, _on(step.wires, permutation)) for step in self.steps if isinstance(step, Gate)]
        after = [step for step in steps if isinstance(step, Gate)]
        if (phase := phase_between(len(permutation), before, after)) is not None:
            circuit.global_phase += phase
        elif is_same_operator:
            raise RuntimeError("the new circuit failed its check against the old one; please report it")
        return circuit

    def _steps_of(self, instruction: CircuitInstruction, wires: tuple[int, ...]) -> list[Step]:
        name = instruction.name
        if self._keeps_marks and wires and instruction.is_standard_gate() and instruction.label:
            # Noise models find their gates by such labels.
            return [Kept(instruction, name, "gate", wires)]
        spelling = _spelling(instruction)
        if spelling is not None and self._deviation + spelling.deviation <= _MOST_DEVIATION:
            self._deviation += spelling.deviation
            if spelling.phase != 0:
                self._empty.global_phase += spelling.phase
            return _moved(spelling.steps, wires)
        if wires and (instruction.is_standard_gate() or isinstance(instruction.operation, QiskitGate)):
            return [Kept(instruction, name, "gate", wires, _axes(name) if instruction.is_standard_gate() else "")]
        if name == "measure":
            return [Kept(instruction, name, name, wires, bits=(self._empty.find_bit(instruction.clbits[0]).index,))]
        return [Kept(instruction, name, name if name == "reset" else "other", wires)]


def _registers_of(circuit: QuantumCircuit) -> Registers:
    """The circuit's own, if OpenQASM can declare them so that each bit keeps its index; else one for all bits."""
    names_fit = all(_REGISTER_NAME.fullmatch(register.name) for register in circuit.cregs)
    if names_fit and [bit for register in circuit.cregs for bit in register] == circuit.clbits:
        return [(register.name, register.size) for register in circuit.cregs]
    return [("c", circuit.num_clbits)]


def flat(qubits: int, steps: Sequence[Step]) -> QuantumCircuit:
    return _append(QuantumCircuit(qubits), steps)


def _append(circuit: QuantumCircuit, steps: Sequence[Step]) -> QuantumCircuit:
    for step in steps:
        qubits = [circuit.qubits[wire] for wire in step.wires]
        if isinstance(step, Gate):
            circuit.append(CircuitInstruction(_OPERATIONS[step.name], qubits), copy=False)
        elif step.operation is None:
            taken = any(register.name == step.name for register in (*circuit.qregs, *circuit.cregs))
            circuit.add_register(bits := ClassicalRegister(len(qubits), step.name + "_ft" * taken))
            circuit.measure(qubits, bits)
        else:
            circuit.append(step.operation.replace(qubits=qubits))
    return circuit


def _placed(circuit: QuantumCircuit) -> Iterator[tuple[CircuitInstruction, tuple[int, ...]]]:
    wire_of = {qubit: wire for wire, qubit in enumerate(circuit.qubits)}
    return ((instruction, tuple(wire_of[qubit] for qubit in instruction.qubits)) for instruction in circuit.data)


def _on(operands: Sequence[int], wires: Sequence[int]) -> tuple[int, ...]:
    return tuple(wires[operand] for operand in operands)


def _moved(steps: Sequence[Step], wires: Sequence[int]) -> list[Step]:
    return [
        Gate(step.name, on) if isinstance(step, Gate) else replace(step, wires=on)
        for step in steps
        for on in [_on(step.wires, wires)]
    ]


def _spelling(instruction: CircuitInstruction) -> _Spelling | None:
    """None if the instruction is not Clifford."""
    width = len(instruction.qubits)
    if instruction.is_standard_gate() and instruction.name in GATE_NAMES:
        return _Spelling([Gate(instruction.name, tuple(range(width)))])
    operation = instruction.operation
    if isinstance(operation, Clifford):
        # Its phase is not defined, so it gets that of the circuit which Qiskit itself would run.
        return _spelled_out(operation.to_circuit())
    if isinstance(operation, PermutationGate):
        return _spelled_out(synth_permutation_basic(operation.pattern))
    if instruction.name in ("barrier", "delay"):
        return _Spelling([Kept(instruction, instruction.name, "barrier", tuple(range(width)))])
    if instruction.clbits or instruction.is_control_flow() or instruction.is_directive():
        return None
    if instruction.is_parameterized():
        return None
    is_matrix = instruction.is_standard_gate() or instruction.name == "unitary" or _is_approximated(operation)
    if is_matrix and width <= _MOST_MATRIX_QUBITS:
        return _from_matrix(np.asarray(operation.to_matrix(), dtype=complex).tobytes(), width)
    if isinstance(operation, AnnotatedOperation) and width <= _MOST_MATRIX_QUBITS:
        try:
            return _from_matrix(Operator(operation).data.tobytes(), width)
        except (QiskitError, TypeError):
            # Its base has a parameter or no matrix.
            return None
    definition = None if is_matrix else getattr(operation, "definition", None)
    return None if definition is None else _spelled_out(definition)


def _is_approximated(operation: Any) -> bool:
    """Whether it is an evolution whose definition, a product formula, need not be the gate."""
    if not isinstance(operation, PauliEvolutionGate):
        return False
    parts = operation.operator if isinstance(operation.operator, list) else [operation.operator]
    sums = [
        SparsePauliOp.from_sparse_observable(part) if isinstance(part, SparseObservable) else part for part in parts
    ]
    strings: PauliList = SparsePauliOp.sum(sums).paulis
    return not isinstance(operation.synthesis, SuzukiTrotter) or not all(strings.commutes(one).all() for one in strings)


def _spelled_out(circuit: QuantumCircuit) -> _Spelling | None:
    steps: list[Step] = []
    phase, deviation = circuit.global_phase, 0.0
    for instruction, wires in _placed(circuit):
        if (part := _spelling(instruction)) is None:
            return None
        steps += _moved(part.steps, wires)
        phase, deviation = phase + part.phase, deviation + part.deviation
    # The steps come back by their line and width, which does not tell two delays apart.
    if any(step.name == "delay" for step in steps):
        return None
    return _Spelling(steps, phase, deviation)


@lru_cache(maxsize=4096)
def _from_matrix(entries: bytes, width: int) -> _Spelling | None:
    matrix = np.frombuffer(entries, dtype=complex).reshape(1 << width, 1 << width)
    if width == 0:
        return _Spelling([], float(np.angle(matrix[0, 0])))
    if not may_be_clifford(matrix):
        return None
    try:
        circuit = Clifford.from_matrix(matrix).to_circuit()
    except QiskitError:
        return None
    spelled = Operator(circuit).data
    phase = float(np.angle(np.vdot(spelled, matrix)))
    if (deviation := float(abs(np.exp(1j * phase) * spelled - matrix).max())) > TOLERANCE:
        return None
    steps = [Gate(instruction.name, wires) for instruction, wires in _placed(circuit)]
    return _Spelling(steps, phase, deviation if deviation > _ROUNDING else 0)


@lru_cache
def _axes(name: str) -> str:
    """What commutes with a standard gate at unrelated angles commutes with it at all angles."""
    gate = _STANDARD.get(name)
    if gate is None:
        return ""
    angles = [math.sqrt(prime) for prime in (2, 3, 5, 7)][: len(gate.params)]
    return axes_of((gate.base_class(*angles) if angles else gate).to_matrix())[::-1]
