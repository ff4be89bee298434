"""Circuits of any library as lists of steps: as text for the program, and back from its JSON."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple


class Gate(NamedTuple):
    """A Clifford gate by its OpenQASM name. A control comes first."""

    name: str
    wires: tuple[int, ...]


@dataclass(frozen=True)
class Kept:
    """Anything but a Clifford gate. Of all but measurements, resets and barriers the program sees a stand-in."""

    operation: Any
    name: str
    kind: Literal["gate", "measure", "reset", "barrier", "other"]
    wires: tuple[int, ...]
    axes: str = ""
    """For a gate, a Pauli on each wire that commutes with it, or I. Empty if none is known."""
    bits: tuple[int, ...] = ()
    """For a measurement, the bit of each wire."""
    inverted: tuple[bool, ...] = ()
    """For a measurement, whether each of the first results is inverted."""


Step = Gate | Kept

Registers = Sequence[tuple[str, int]]
"""The name and size of each register of bits."""

# Each body is not Clifford, and commutes with that letter alone.
_TURNS = {"X": "rx(0.1) {};", "Y": "ry(0.1) {};", "Z": "rz(0.1) {};", "I": "rz(0.1) {0}; rx(0.1) {0};"}
_STIM_NAMES = {"id": "I", "sdg": "S_DAG", "sx": "SQRT_X", "sxdg": "SQRT_X_DAG"}


def target_text(qubits: int, registers: Registers, instructions: Sequence[Sequence[Step]]) -> str:
    """A Clifford circuit, perhaps with resets and measurements. The program checks where those stand."""
    for step in (step for steps in instructions for step in steps if isinstance(step, Kept)):
        if step.kind in ("gate", "other"):
            raise ValueError(
                f"'{step.name}' on qubits {list(step.wires)} is not a Clifford gate; optimize() takes such circuits"
            )
    if has_inversions(instructions):
        return _stim_text(instructions)
    return program_text(qubits, registers, instructions)


def has_inversions(instructions: Sequence[Sequence[Step]]) -> bool:
    return any(any(step.inverted) for steps in instructions for step in steps if isinstance(step, Kept))


def program_text(qubits: int, registers: Registers, instructions: Sequence[Sequence[Step]]) -> str:
    """Any circuit as OpenQASM. Instruction k is on line k, which messages and the JSON name."""
    if qubits == 0:
        raise ValueError("the circuit has no qubits")
    bits = [f"{name}[{place}]" for name, size in registers for place in range(size)]
    definitions: dict[str, str] = {}

    def statement(step: Step) -> str:
        if isinstance(step, Gate):
            return _statement(step.name, step.wires)
        wires = step.wires or (0,)
        if step.kind == "measure":
            text = " ".join(f"measure q[{wire}] -> {bits[bit]};" for wire, bit in zip(wires, step.bits, strict=True))
            # The barriers keep gates out from between the parts of one instruction.
            fence = _statement("barrier", wires) if len(wires) > 1 else ""
            return f"{fence} {text} {fence}"
        if step.kind in ("reset", "barrier"):
            return _statement(step.kind, wires)
        name, operands = f"kept_{step.axes or len(wires)}", [f"a{operand}" for operand in range(len(wires))]
        head = f"{name} {','.join(operands)}"
        body = " ".join(_TURNS[axis].format(f"a{operand}") for operand, axis in enumerate(step.axes))
        definitions[name] = f"gate {head} {{ {body} }}" if body else f"opaque {head};"
        if step.kind == "gate":
            return _statement(name, wires)
        # Conditions keep their order among each other and among measurements, as steps that share bits must.
        definitions["condition"] = "creg kept_condition[1];"
        return "if(kept_condition==0) " + _statement(name, wires)

    lines = "\n".join(" ".join(map(statement, steps)) for steps in instructions)
    declarations = [f"qreg q[{qubits}];", *(f"creg {name}[{size}];" for name, size in registers if size)]
    return " ".join(["OPENQASM 2.0;", 'include "qelib1.inc";', *declarations, *definitions.values(), lines]) + "\n"


def read(listed: Iterable[Mapping[str, Any]], sent: Sequence[Sequence[Step]] = ()) -> list[Step]:
    """The steps that the JSON lists. One that was kept names its line."""
    steps: list[Step] = []
    measured = set()
    for entry in listed:
        wires = tuple(entry["wires"])
        if "name" in entry:
            steps.append(Gate(entry["name"], wires))
        elif (line := entry["line"]) not in measured:
            # Only barriers share a line with other steps, and those of one width are alike.
            kept = next(
                step for step in sent[line - 1] if isinstance(step, Kept) and max(1, len(step.wires)) == len(wires)
            )
            steps.append(replace(kept, wires=wires[: len(kept.wires)]))
            if kept.kind == "measure":
                measured.add(line)
    return steps


def synthesised(fields: Mapping[str, Any]) -> list[Step]:
    """A result's gates. Under faults its ancillas are then measured, by a step that has no operation of a library."""
    ancillas = tuple(range(fields["qubits"] - fields.get("ancillas", 0), fields["qubits"]))
    return [*read(fields["steps"]), *([Kept(None, "checks", "measure", ancillas)] if ancillas else [])]


def surrounded(gates: Sequence[Step], sent: Sequence[Step], permutation: Sequence[int]) -> list[Step]:
    """New gates between a target's own resets and measurements. A measurement follows its qubit."""
    kept = [step for step in sent if isinstance(step, Kept)]
    measurements = [
        replace(step, wires=tuple(permutation[wire] for wire in step.wires)) for step in kept if step.kind == "measure"
    ]
    return [*(step for step in kept if step.kind == "reset"), *gates, *measurements]


def _statement(name: str, wires: Iterable[int]) -> str:
    return f"{name} {','.join(f'q[{wire}]' for wire in wires)};"


def _stim_text(instructions: Sequence[Sequence[Step]]) -> str:
    """Only Stim's language can invert a result. Its results are in the order of the measurements, as Cirq's are."""
    lines = []
    for step in (step for steps in instructions for step in steps):
        targets = list(map(str, step.wires))
        if isinstance(step, Gate):
            lines.append(" ".join([_STIM_NAMES.get(step.name, step.name.upper()), *targets]))
            continue
        for place, inverted in enumerate(step.inverted):
            targets[place] = "!" * inverted + targets[place]
        lines.append(" ".join([{"measure": "M", "reset": "R", "barrier": "I"}[step.kind], *targets]))
    return "\n".join(lines) + "\n"
