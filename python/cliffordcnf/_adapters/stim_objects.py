"""Stim's circuits, tableaus and Pauli strings, by their text forms."""

import importlib
from collections.abc import Iterator, Sequence
from typing import Any

from .base import Fields, Input


class _StimInput(Input):
    output_name = "<output>.stim"

    def synthesised(self, fields: Fields, written: str) -> Any:
        return importlib.import_module("stim").Circuit(written)

    def optimised(self, fields: Fields) -> Any:
        return self.synthesised(fields, fields["circuit"])

    def paulis(self, rows: Sequence[str]) -> Any:
        return list(map(importlib.import_module("stim").PauliString, rows))


def input_of(value: Any) -> Input:
    if hasattr(value, "num_measurements"):
        return _StimInput("\n".join(_lines(value if hasattr(value, "num_qubits") else [value])))
    if hasattr(value, "canonical_stabilizers"):
        value = value.canonical_stabilizers()
    elif hasattr(value, "x_output"):
        value = [output(qubit) for output in (value.x_output, value.z_output) for qubit in range(len(value))]
    strings = list(value) if isinstance(value, list | tuple) else [value]
    if other := [each for each in strings if not hasattr(each, "sign")]:
        raise TypeError(f"Stim's {type(other[0]).__name__} is no circuit, tableau, simulator or Pauli string")
    # A string such as "Z0*Z1" ends at its last letter, whatever the others have.
    width = max(map(len, strings), default=0)
    given = _StimInput("\n".join(str(string) + "_" * (width - len(string)) for string in strings))
    given.has_qubit_order = True
    return given


def _lines(instructions: Any) -> Iterator[str]:
    """Stim's own text, but with all digits of each argument: it writes only six."""
    for instruction in instructions:
        tag = getattr(instruction, "tag", "")
        for letter, escape in (("\\", "B"), ("]", "C"), ("\n", "n"), ("\r", "r")):
            tag = tag.replace(letter, "\\" + escape)
        head = instruction.name + (f"[{tag}]" if tag else "")
        if instruction.name == "REPEAT":
            yield from (f"{head} {instruction.repeat_count} {{", *_lines(instruction.body_copy()), "}")
        elif arguments := instruction.gate_args_copy():
            numbers = ", ".join(repr(argument).removesuffix(".0") for argument in arguments)
            yield f"{head}({numbers}){str(instruction).rpartition(')')[2]}"
        else:
            yield str(instruction)
