"""Circuits of any library as lists of steps, and those as OpenQASM for the program and back."""

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ._phase import GATE_NAMES


class Gate(NamedTuple):
    """A Clifford gate by its OpenQASM name. A control comes first."""

    name: str
    wires: tuple[int, ...]


@dataclass(frozen=True)
class Kept:
    """Anything but a Clifford gate. The program sees only where it stands and what commutes with it."""

    operation: Any
    name: str
    kind: Literal["gate", "measure", "reset", "barrier", "other"]
    wires: tuple[int, ...]
    axes: str = ""
    """For a gate, a Pauli on each wire that commutes with it, or I. Empty if none is known."""


Step = Gate | Kept

# Each body is not Clifford, and commutes with that letter alone.
_TURNS = {"X": "rx(0.1) {};", "Y": "ry(0.1) {};", "Z": "rz(0.1) {};", "I": "rz(0.1) {0}; rx(0.1) {0};"}
_DEFINITION = re.compile(r"\bgate (\w+)(?:\(place\))? ([\w,]+) \{(.*?)\}")
_STATEMENT = re.compile(r"(?:if\(c==0\) )?(\w+)(?:\((.*)\))? (q\[.*)")


def target_text(qubits: int, instructions: Iterable[Iterable[Step]]) -> str:
    """A Clifford circuit, perhaps with resets and measurements. The program checks where those stand."""

    def statement(step: Step) -> str:
        if isinstance(step, Gate):
            return _statement(step.name, step.wires)
        if step.kind == "reset":
            return _statement("reset", step.wires)
        if step.kind == "measure":
            return " ".join(f"measure q[{wire}] -> c[{wire}];" for wire in step.wires)
        if step.kind == "barrier":
            return ""
        raise ValueError(
            f"'{step.name}' on qubits {list(step.wires)} is not a Clifford gate; "
            "optimize() takes such circuits and improves their Clifford parts"
        )

    return _program(qubits, [], [" ".join(map(statement, steps)) for steps in instructions])


def program_text(qubits: int, instructions: Iterable[Iterable[Step]]) -> str:
    """Any circuit. A kept step becomes a call whose argument is its place among all the steps."""
    definitions: dict[str, str] = {}
    places = itertools.count()

    def statement(step: Step) -> str:
        place = next(places)
        if isinstance(step, Gate):
            return _statement(step.name, step.wires)
        wires = step.wires or (0,)
        name, operands = f"kept_{step.axes or len(wires)}", [f"a{operand}" for operand in range(len(wires))]
        head = f"{name}(place) {','.join(operands)}"
        body = " ".join(_TURNS[axis].format(f"a{operand}") for operand, axis in enumerate(step.axes))
        definitions[name] = f"gate {head} {{ {body} }}" if body else f"opaque {head};"
        # Conditions keep their order among each other, so steps that share classical data keep theirs.
        stand_in = ("" if step.kind == "gate" else "if(c==0) ") + _statement(f"{name}({place})", wires)
        # The program must see measurements and resets as such, to find a circuit's checks.
        shown = {"measure": " measure q[{0}] -> c[{0}];", "reset": " reset q[{0}];"}.get(step.kind, "")
        return stand_in + "".join(map(shown.format, wires))

    lines = [" ".join(map(statement, steps)) for steps in instructions]
    return _program(qubits, definitions.values(), lines)


def read(text: str, sent: Sequence[Step] = ()) -> list[Step]:
    """The steps of a circuit that the program wrote. A gate that Qiskit or Cirq may lack is spelled out."""
    text = re.sub("//.*", "", text)
    defined = {name: (operands.split(","), body) for name, operands, body in _DEFINITION.findall(text)}

    def spelled(name: str, wires: tuple[int, ...]) -> Iterator[Gate]:
        if name in GATE_NAMES:
            yield Gate(name, wires)
            return
        operands, body = defined[name]
        for part, on in (statement.split() for statement in body.split(";")[:-1]):
            yield from spelled(part, tuple(wires[operands.index(operand)] for operand in on.split(",")))

    steps: list[Step] = []
    for statement in _DEFINITION.sub("", text).split(";"):
        if (parts := _STATEMENT.fullmatch(statement.strip())) is None:
            if statement.strip() and statement.split()[0] not in ("OPENQASM", "include", "opaque", "creg"):
                raise RuntimeError(f"the program wrote a statement that cannot be read back: {statement.strip()}")
            continue
        name, argument, operands = parts.groups()
        wires = tuple(map(int, re.findall(r"\d+", operands)))
        if name.startswith("kept_") and isinstance(kept := sent[int(argument)], Kept):
            steps.append(Kept(kept.operation, kept.name, kept.kind, wires[: len(kept.wires)], kept.axes))
        elif name not in ("qreg", "measure", "reset"):
            steps += spelled(f"{name}({argument})" if argument else name, wires)
    return steps


def surrounded(gates: Sequence[Step], sent: Sequence[Step], permutation: Sequence[int]) -> list[Step]:
    """New gates between a target's own resets and measurements. A measurement follows its qubit."""
    kept = [step for step in sent if isinstance(step, Kept)]
    measurements = [
        Kept(step.operation, step.name, step.kind, tuple(permutation[wire] for wire in step.wires))
        for step in kept
        if step.kind == "measure"
    ]
    return [*(step for step in kept if step.kind == "reset"), *gates, *measurements]


def _statement(name: str, wires: Iterable[int]) -> str:
    return f"{name} {','.join(f'q[{wire}]' for wire in wires)};"


def _program(qubits: int, definitions: Iterable[str], lines: Iterable[str]) -> str:
    if qubits == 0:
        raise ValueError("the circuit has no qubits")
    head = ["OPENQASM 2.0;", 'include "qelib1.inc";', *definitions, f"qreg q[{qubits}];", f"creg c[{qubits}];"]
    return " ".join([*head, "\n".join(lines)]) + "\n"
