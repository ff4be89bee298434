"""Qiskit's instructions as gates that the program knows."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from qiskit import QiskitError, QuantumCircuit
from qiskit.circuit import AnnotatedOperation, CircuitInstruction
from qiskit.circuit.library import PauliEvolutionGate, PermutationGate
from qiskit.quantum_info import Clifford, Operator, SparseObservable, SparsePauliOp
from qiskit.synthesis import SuzukiTrotter, synth_permutation_basic

from .. import _steps
from .._steps import CLIFFORD_NAMES, Gate, Kept, Step
from .unitaries import TOLERANCE, may_be_clifford

# The program has these with Qiskit's phases, and can open them into rotations.
_KNOWN = {
    *("t", "tdg", "rx", "ry", "rz", "p", "u", "u1", "u2", "u3", "r", "rxx", "ryy", "rzz", "rzx"),
    *("cp", "cu1", "crx", "cry", "crz", "cu", "cu3", "ch", "cs", "csdg", "csx", "ccx", "ccz", "cswap", "rccx"),
}
_MOST_MATRIX_QUBITS = 4


class Spelling(NamedTuple):
    """Standard gates and barriers, and the phase by which an operation differs from them."""

    steps: Sequence[Step]
    phase: Any = 0


def placed(circuit: QuantumCircuit, qubits: Sequence[Any]) -> Iterator[tuple[CircuitInstruction, tuple[int, ...]]]:
    """Each instruction with the places of its qubits in a list."""
    wire_of = {qubit: wire for wire, qubit in enumerate(qubits)}.__getitem__
    return ((instruction, tuple(map(wire_of, instruction.qubits))) for instruction in circuit.data)


def known_step(instruction: CircuitInstruction, wires: tuple[int, ...]) -> Step | None:
    """The one step for a gate that the program has by name."""
    if not instruction.is_standard_gate():
        return None
    if (name := instruction.name) in CLIFFORD_NAMES:
        return Gate(name, wires)
    return Kept(instruction, name, "standard", wires, instruction.params) if name in _KNOWN else None


def is_marked(instruction: CircuitInstruction) -> bool:
    """Whether it has a label of the caller's, or holds a gate that has. Noise models find their places by those."""
    if instruction.is_standard_gate() or instruction.is_control_flow():
        return instruction.label is not None
    if instruction.name == "PauliEvolution":
        return not (instruction.label or "exp(").startswith("exp(")
    if instruction.label is not None:
        return True
    operation = getattr(instruction.operation, "base_op", instruction.operation)
    definition = None if instruction.name == "unitary" else getattr(operation, "definition", None)
    return getattr(operation, "label", None) is not None or any(map(is_marked, getattr(definition, "data", ())))


def spelling(instruction: CircuitInstruction, wires: tuple[int, ...]) -> Spelling | None:
    """None if the instruction is not exactly a circuit of such gates."""
    if (step := known_step(instruction, wires)) is not None:
        return Spelling([step])
    operation = instruction.operation
    if instruction.name == "barrier":
        return Spelling([Kept(instruction, "barrier", "barrier", wires)])
    if instruction.name == "global_phase":
        return Spelling([], instruction.params[0])
    if isinstance(operation, Clifford):
        # Its phase is not defined, so it gets that of the circuit which Qiskit itself would run.
        return _spelled_out(operation.to_circuit(), wires)
    if isinstance(operation, PermutationGate):
        return _spelled_out(synth_permutation_basic(operation.pattern), wires)
    if instruction.clbits or instruction.is_control_flow() or instruction.is_directive():
        return None
    if instruction.name == "unitary" or isinstance(operation, AnnotatedOperation) or _is_approximated(operation):
        return _by_matrix(operation, wires)
    definition = getattr(operation, "definition", None)
    return None if definition is None else _spelled_out(definition, wires)


def _is_approximated(operation: Any) -> bool:
    """Whether it is an evolution whose definition, a product formula, need not be the gate."""
    if not isinstance(operation, PauliEvolutionGate):
        return False
    strings = _hamiltonian(operation).paulis
    return not isinstance(operation.synthesis, SuzukiTrotter) or not all(strings.commutes(one).all() for one in strings)


def _hamiltonian(evolution: PauliEvolutionGate) -> SparsePauliOp:
    parts = evolution.operator if isinstance(evolution.operator, list) else [evolution.operator]
    return SparsePauliOp.sum(list(map(pauli_sum, parts)))


def pauli_sum(operator: SparsePauliOp | SparseObservable) -> SparsePauliOp:
    return SparsePauliOp.from_sparse_observable(operator) if isinstance(operator, SparseObservable) else operator


def _spelled_out(circuit: QuantumCircuit, wires: Sequence[int]) -> Spelling | None:
    steps: list[Step] = []
    phase = circuit.global_phase
    for instruction, operands in placed(circuit, circuit.qubits):
        if (part := spelling(instruction, tuple(wires[operand] for operand in operands))) is None:
            return None
        steps += part.steps
        phase += part.phase
    return Spelling(steps, phase)


def _by_matrix(operation: Any, wires: Sequence[int]) -> Spelling | None:
    """Only a Clifford gate is spelled, since a decomposition of any other matrix rounds."""
    if len(wires) > _MOST_MATRIX_QUBITS:
        return None
    try:
        clifford = _as_clifford(_matrix_of(operation).tobytes(), len(wires))
    except (QiskitError, TypeError, ValueError):
        # It has a parameter or no matrix.
        return None
    return clifford and Spelling(_steps.on(clifford.steps, wires), clifford.phase)


def _matrix_of(operation: Any) -> Any:
    # In Qiskit 2.1, the Operator of an evolution is that of its product formula.
    if isinstance(operation, PauliEvolutionGate):
        energies, states = np.linalg.eigh(_hamiltonian(operation).to_matrix())
        return states * np.exp(-1j * float(operation.time) * energies) @ states.conj().T
    return Operator(operation).data


@lru_cache(maxsize=4096)
def _as_clifford(entries: bytes, width: int) -> Spelling | None:
    matrix = np.frombuffer(entries, dtype=complex).reshape(1 << width, 1 << width)
    if not may_be_clifford(matrix):
        return None
    circuit = Clifford.from_matrix(matrix).to_circuit()
    spelled = Operator(circuit).data
    phase = float(np.angle(np.vdot(spelled, matrix)))
    if not np.allclose(np.exp(1j * phase) * spelled, matrix, rtol=0, atol=TOLERANCE):
        return None
    return Spelling([Gate(instruction.name, wires) for instruction, wires in placed(circuit, circuit.qubits)], phase)
