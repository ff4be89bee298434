"""Circuits of any library as lists of steps, which the program's JSON has too."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple

CLIFFORD_NAMES = {
    *("id", "h", "x", "y", "z", "s", "sdg", "sx", "sxdg"),
    *("cx", "cy", "cz", "swap", "iswap", "dcx", "ecr"),
}

_STIM_NAMES = {"id": "I", "sdg": "S_DAG", "sx": "SQRT_X", "sxdg": "SQRT_X_DAG", "dcx": "SWAPCX"}


class Gate(NamedTuple):
    """A gate by its OpenQASM name. A control comes first."""

    name: str
    wires: tuple[int, ...]


class Turn(NamedTuple):
    """An `rx`, `ry` or `rz` that the program made. Its angle is a number or an expression of the library."""

    name: str
    wires: tuple[int, ...]
    angle: Any


class Kept(NamedTuple):
    """An operation of the caller's that is no Clifford gate by name. It comes back itself, unless it is opened."""

    operation: Any
    name: str
    kind: Literal["standard", "gate", "measure", "reset", "barrier", "other"]
    """The program knows a standard gate by its name. Of a "gate" or an "other" it sees a stand-in."""
    wires: tuple[int, ...]
    angles: Sequence[Any] = ()
    """Those of a standard gate."""
    axes: str = ""
    """For a gate, a Pauli on each wire that commutes with it, or I. Empty if none is known."""
    bits: tuple[int, ...] = ()
    """For a measurement, the bit of each wire."""
    inverted: tuple[bool, ...] = ()
    """For a measurement, whether each of the first results is inverted."""


Step = Gate | Turn | Kept


def made(entry: Mapping[str, Any], symbols: Mapping[str, Any]) -> Gate | Turn:
    """The step for an entry of the JSON that has a name."""
    name, wires = entry["name"], tuple(entry["wires"])
    return Turn(name, wires, angle_of(entry, symbols)) if "angle" in entry else Gate(name, wires)


def angle_of(entry: Mapping[str, Any], symbols: Mapping[str, Any]) -> Any:
    terms = [
        symbols[name] if factor == 1 else factor * symbols[name] for name, factor in entry.get("factors", {}).items()
    ]
    if entry["angle"] or not terms:
        terms.append(entry["angle"])
    return sum(terms[1:], terms[0])


def checks(fields: Mapping[str, Any]) -> list[Step]:
    """Under faults a result's ancillas are measured at its end, by a step that has no operation of a library."""
    ancillas = tuple(range(fields["qubits"] - fields.get("ancillas", 0), fields["qubits"]))
    return [Kept(None, "checks", "measure", ancillas)] if ancillas else []


def surrounded(gates: Sequence[Step], sent: Sequence[Step], permutation: Sequence[int]) -> list[Step]:
    """New gates between a target's own resets and measurements. A measurement follows its qubit."""
    kept = [step for step in sent if isinstance(step, Kept)]
    measurements = on([step for step in kept if step.kind == "measure"], permutation)
    return [*(step for step in kept if step.kind == "reset"), *gates, *measurements]


def on(steps: Iterable[Step], wires: Sequence[int]) -> list[Step]:
    """The steps with each wire w moved to `wires[w]`."""
    return [step._replace(wires=tuple(wires[wire] for wire in step.wires)) for step in steps]


def without_ecr(steps: Iterable[Step]) -> Iterator[Step]:
    """Neither Stim nor Cirq has that gate. Its spelling is right up to a phase."""
    for step in steps:
        if isinstance(step, Gate) and step.name == "ecr":
            yield from on([Gate("s", (0,)), Gate("sx", (1,)), Gate("cx", (0, 1)), Gate("x", (0,))], step.wires)
        else:
            yield step


def stim_text(steps: Iterable[Step]) -> str:
    """A Clifford circuit in Stim's language. Its results are in the order of the measurements."""
    lines = []
    for step in without_ecr(steps):
        targets = list(map(str, step.wires))
        name = _STIM_NAMES.get(step.name, step.name.upper()) if step.name in CLIFFORD_NAMES else None
        if isinstance(step, Turn) and isinstance(step.angle, int | float) and step.angle % (math.pi / 2) == 0:
            axis = step.name[1].upper()
            name = ["I", f"SQRT_{axis}", axis, f"SQRT_{axis}_DAG"][round(step.angle / (math.pi / 2)) % 4]
        elif isinstance(step, Kept):
            name = {"measure": "M", "reset": "R", "barrier": "I"}.get(step.kind)
            for place, inverted in enumerate(step.inverted):
                targets[place] = "!" * inverted + targets[place]
        if name is None:
            raise ValueError(f"'{step.name}' on qubits {list(step.wires)} is not a Clifford gate, as Stim's must be")
        lines.append(" ".join([name, *targets]) + "\n")
    return "".join(lines)
