"""Writes steps as OpenQASM for the program, and finds them again in its JSON."""

import math
import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from . import _steps
from ._steps import Gate, Kept, Step

Registers = Sequence[tuple[str, int]]
"""The name and size of each register of bits."""

Sum = tuple[float, Mapping[Hashable, float]]
"""An angle as a number, and a factor for each of some symbols or expressions."""

# The program takes an angle of a file for a quarter turn if it is within 1e-7 of one. A library's numbers are exact.
_NEAR_MISS = (1e-13, 1e-6)

# Each is not Clifford, commutes with that letter alone, and cannot be opened into rotations.
_TURNS = {
    "X": "pow(0.1) @ x {0};",
    "Y": "pow(0.1) @ y {0};",
    "Z": "pow(0.1) @ z {0};",
    "I": "pow(0.1) @ z {0}; pow(0.1) @ x {0};",
}


class Listing:
    """Instruction k is on line k, which messages and the JSON name."""

    def __init__(
        self,
        qubits: int,
        registers: Registers,
        instructions: Sequence[Sequence[Step]],
        as_sum: Callable[[Any], Sum],
        *,
        is_exact: bool,
    ) -> None:
        """If it `is_exact`, an angle that the program would round is sent as a symbol."""
        if qubits == 0:
            raise ValueError("the circuit has no qubits")
        self._instructions = instructions
        self._as_sum = as_sum
        self._is_exact = is_exact
        self._bits = [f"{name}[{place}]" for name, size in registers for place in range(size)]
        self._wires = [f"q[{wire}]" for wire in range(qubits)]
        self.symbols: dict[str, Hashable] = {}
        """What each symbol of the text stands for."""
        self._names: dict[Hashable, str] = {}
        self._definitions: dict[str, str] = {}
        self._heads: dict[tuple[int, str, int], Kept] = {}

        lines = [
            " ".join([self._statement(step, line, len(steps) > 1) for step in steps])
            for line, steps in enumerate(instructions, 1)
        ]
        head = [
            "OPENQASM 3.0;" if self.symbols or self._definitions else "OPENQASM 2.0;",
            f"qreg q[{qubits}];",
            *(f"creg {name}[{size}];" for name, size in registers if size),
            *(f"input float {name};" for name in self.symbols),
            *self._definitions.values(),
        ]
        self.text = " ".join([*head, "\n".join(lines)]) + "\n"

    def read(self, listed: Iterable[Mapping[str, Any]]) -> list[Step]:
        """The steps that the JSON lists."""
        steps: list[Step] = []
        measured = set()
        for entry in listed:
            if "name" in entry:
                steps.append(_steps.made(entry, self.symbols))
            elif (line := entry["line"]) not in measured:
                wires, sent = entry["wires"], self._instructions[line - 1]
                kept = sent[0] if len(sent) == 1 else self._heads[line, entry["head"], len(wires)]
                steps.append(kept._replace(wires=tuple(wires[: len(kept.wires)])))
                if isinstance(kept, Kept) and kept.kind == "measure":
                    measured.add(line)
        return steps

    def _statement(self, step: Step, line: int, shares_line: bool) -> str:
        operands = ",".join([self._wires[wire] for wire in step.wires or (0,)])
        if isinstance(step, Gate):
            return f"{step.name} {operands};"
        assert isinstance(step, Kept)
        if step.kind == "measure":
            pairs = zip(step.wires, step.bits, strict=True)
            text = " ".join(f"measure q[{wire}] -> {self._bits[bit]};" for wire, bit in pairs)
            # The barriers keep gates out from between the parts of one instruction.
            fence = f"barrier {operands};" if len(step.wires) > 1 else ""
            return f"{fence} {text} {fence}"
        if step.kind == "standard":
            head = f"{step.name}({','.join(map(self._angle, step.angles))})" if step.angles else step.name
        else:
            head = step.kind if step.kind in ("reset", "barrier") else self._stand_in(step)
        if shares_line:
            self._heads[line, head, len(step.wires)] = step
        return f"{head} {operands};"

    def _angle(self, angle: Any) -> str:
        number, factors = (angle, {}) if isinstance(angle, float) else self._as_sum(angle)
        if not factors and not math.isfinite(number):
            raise ValueError(f"an angle cannot be {number}")
        if self._is_exact and not factors and _NEAR_MISS[0] < abs(math.remainder(number, math.pi / 2)) < _NEAR_MISS[1]:
            number, factors = 0.0, {number: 1.0}
        text = repr(float(number))
        for symbol, factor in factors.items():
            text += f"{factor:+}*{self._name_of(symbol)}"
        return text

    def _name_of(self, symbol: Hashable) -> str:
        """It follows from the symbol's own name, so that two circuits agree on it."""
        if (name := self._names.get(symbol)) is None:
            name = "kept_angle_" + re.sub("[^A-Za-z0-9]", lambda letter: f"_{ord(letter[0]):x}_", str(symbol))
            while name in self.symbols:
                name += "_"
            self._names[symbol], self.symbols[name] = name, symbol
        return name

    def _stand_in(self, step: Kept) -> str:
        width = max(1, len(step.wires))
        name = f"kept_{step.axes or width}"
        head = f"{name} {','.join(f'a{operand}' for operand in range(width))}"
        body = " ".join(_TURNS[axis].format(f"a{operand}") for operand, axis in enumerate(step.axes))
        self._definitions[name] = f"gate {head} {{ {body} }}" if body else f"opaque {head};"
        if step.kind == "gate":
            return name
        # Conditions keep their order among each other and among measurements, as steps that share bits must.
        self._definitions["condition"] = "creg kept_condition[1];"
        return f"if(kept_condition==0) {name}"
