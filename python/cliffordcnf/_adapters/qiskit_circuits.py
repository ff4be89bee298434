"""Qiskit's circuits as steps and back, with their registers, parameters, layout and global phase."""

import re
from collections.abc import Sequence
from typing import Any

from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister
from qiskit.circuit import CircuitInstruction, Parameter, ParameterExpression
from qiskit.circuit import Gate as QiskitGate
from qiskit.circuit.library import get_standard_gate_name_mapping

from .. import _steps
from .._listing import Registers, Sum
from .._steps import Gate, Kept, Step, Turn
from . import qiskit_layouts
from .base import CircuitInput, Fields, Use
from .qiskit_gates import is_marked, known_step, placed, spelling

_STANDARD = get_standard_gate_name_mapping()
_TAKEN_NAMES = r"q kept_\w* barrier creg gate if include measure opaque qreg reset pi sin cos tan exp ln sqrt"
_REGISTER_NAME = re.compile(f"(?!({'|'.join([*_TAKEN_NAMES.split(), *_STANDARD])})$)[a-z]\\w*", re.ASCII)


class QiskitCircuit(CircuitInput):
    has_phase = True

    def __init__(self, circuit: QuantumCircuit, use: Use, wires: Sequence[int] | None = None) -> None:
        """With `wires`, the program sees only those qubits. The others must be idle."""
        self._given = circuit.copy()
        self._qubits = circuit.qubits if wires is None else [circuit.qubits[wire] for wire in wires]
        self._phase = circuit.global_phase
        instructions = [self._steps_for(*each, use) for each in placed(circuit, self._qubits)]
        super().__init__(len(self._qubits), _registers_of(circuit), instructions, use)

    @staticmethod
    def as_sum(angle: Any) -> Sum:
        if not isinstance(angle, ParameterExpression) or not angle.parameters:
            return float(angle), {}
        if isinstance(angle, Parameter):
            return 0.0, {angle: 1.0}
        try:
            factors = {symbol: _real(angle.gradient(symbol)) for symbol in sorted(angle.parameters, key=str)}
            return _real(angle.bind(dict.fromkeys(factors, 0)).numeric()), factors
        except (TypeError, RuntimeError, ZeroDivisionError):
            return 0.0, {angle: 1.0}

    def unchanged(self) -> QuantumCircuit:
        return self._given.copy()

    def rebuilt(self, steps: Sequence[Step], fields: Fields) -> QuantumCircuit:
        circuit, permutation = self._given.copy_empty_like(), fields["permutation"]
        circuit._op_start_times = None
        ancillas = QuantumRegister(len(permutation) - self.qubits, f"ancilla_{len(circuit.qregs)}")
        if ancillas.size > 0:
            circuit.add_register(ancillas)
        if circuit.layout is not None and permutation != list(range(self.qubits)):
            circuit._layout = qiskit_layouts.permuted(circuit.layout, circuit, permutation)
        append(circuit, [*self._qubits, *ancillas], steps)

        # A synthesised circuit need not be the same operator, as under `from_` or a match other than unitary.
        if fields["globalPhase"] is None and "before" in fields:
            raise RuntimeError("the new circuit's global phase could not be worked out; please report it")
        circuit.global_phase = self._phase + _steps.angle_of(
            fields["globalPhase"] or {"angle": 0}, self.listing.symbols
        )
        # Values are bound by position, so a parameter stays even if its rotations have cancelled.
        if circuit.num_parameters < self._given.num_parameters:
            circuit.global_phase += sum(0 * lost for lost in set(self._given.parameters) - set(circuit.parameters))
        return qiskit_layouts.on_device(circuit, fields)

    def _steps_for(self, instruction: CircuitInstruction, wires: tuple[int, ...], use: Use) -> Sequence[Step]:
        stays = use.keeps_all and is_marked(instruction)
        if not stays and (step := known_step(instruction, wires)) is not None:
            return (step,)
        name = instruction.name
        if name == "measure":
            return [Kept(instruction, name, name, wires, bits=(self._given.find_bit(instruction.clbits[0]).index,))]
        if name in ("reset", "barrier", "delay"):
            return [Kept(instruction, name, "reset" if name == "reset" else "barrier", wires)]
        spelled = None if stays else spelling(instruction, wires)
        opens = use is not Use.KEEP_ROTATIONS
        if spelled is not None and (opens or all(isinstance(s, Gate) or s.name == "barrier" for s in spelled.steps)):
            if spelled.phase != 0:
                self._phase += spelled.phase
            return spelled.steps
        is_gate = bool(wires) and isinstance(instruction.operation, QiskitGate)
        return [Kept(instruction, name, "gate" if is_gate else "other", wires)]


def flat(steps: Sequence[Step], fields: Fields) -> QuantumCircuit:
    circuit = QuantumCircuit(fields["qubits"])
    append(circuit, circuit.qubits, steps)
    return qiskit_layouts.on_device(circuit, fields)


def append(circuit: QuantumCircuit, qubits: Sequence[Any], steps: Sequence[Step]) -> None:
    for step in steps:
        on = [qubits[wire] for wire in step.wires]
        if not isinstance(step, Kept):
            angles = [step.angle] if isinstance(step, Turn) else []
            circuit._append(CircuitInstruction.from_standard(_STANDARD[step.name]._standard_gate, on, angles))
        elif step.kind == "standard":
            circuit._append(step.operation.replace(qubits=on))
        elif step.operation is None:
            taken = any(register.name == step.name for register in (*circuit.qregs, *circuit.cregs))
            circuit.add_register(bits := ClassicalRegister(len(on), step.name + "_ft" * taken))
            circuit.measure(on, bits)
        else:
            circuit.append(step.operation.replace(qubits=on))


def _real(value: Any) -> float:
    """It raises TypeError for a complex number or an expression."""
    number = complex(value)
    return float(number if number.imag else number.real)  # type: ignore[arg-type]


def _registers_of(circuit: QuantumCircuit) -> Registers:
    """The circuit's own, if OpenQASM can declare them so that each bit keeps its index; else one for all bits."""
    names_fit = all(_REGISTER_NAME.fullmatch(register.name) for register in circuit.cregs)
    if names_fit and [bit for register in circuit.cregs for bit in register] == circuit.clbits:
        return [(register.name, register.size) for register in circuit.cregs]
    return [("c", circuit.num_clbits)]
