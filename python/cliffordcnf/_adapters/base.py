"""An input as the program reads it, with the way back to the caller's own type."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import Any

from .. import _steps
from .._listing import Listing, Registers, Sum
from .._steps import Kept, Step

Fields = Mapping[str, Any]
"""The program's JSON object."""


class Use(Enum):
    """What an object is given for."""

    TARGET = auto()
    """To be synthesised, verified or encoded."""
    ROTATIONS = auto()
    """The same, and a sum of Pauli strings is a list of rotations."""
    DIAGONAL = auto()
    """The same, and the strings of a sum are to be diagonalised."""
    OPTIMIZE = auto()
    """A gate with a tag or a label is then kept as it is."""
    KEEP_ROTATIONS = auto()
    """The same, and so is a composite gate, unless it is all Clifford."""

    @property
    def keeps_all(self) -> bool:
        return self in (Use.OPTIMIZE, Use.KEEP_ROTATIONS)


class Input:
    """Text or a path. A circuit comes back as text."""

    output_name = "<output>"
    """The file that the program writes the circuit to. An extension sets its format."""
    named_qubits: Sequence[Hashable] = ()
    """The library's own object for each wire, if a graph may be given on those."""
    has_qubit_order = False
    """Whether it is Pauli strings that were written here, with qubit 0 on the left."""
    is_directed = False
    """Whether it is a graph with an edge that works one way only."""
    has_phase = False
    """Whether its circuit keeps the global phase."""
    remark = ""
    """What was left out of it, for the summary."""
    text_fault: str | None = None
    """Why no file can hold a circuit that is synthesised for it."""

    def __init__(self, text: str = "", path: str | None = None) -> None:
        self._text = text
        self.path = path

    @property
    def text(self) -> str:
        return self._text

    @property
    def result_options(self) -> dict[str, object]:
        """The options that ask the program for all that the way back needs."""
        return {"json": True, "steps": True, "phase_of": self if self.has_phase else None}

    def steps_of(self, fields: Fields) -> list[Step]:
        """The result's gates, on its wires."""
        if symbol := next((name for entry in fields["steps"] for name in entry.get("factors", ())), None):
            raise ValueError(f"the circuit has the parameter '{symbol}', so it comes as text alone")
        return [_steps.made(entry, {}) for entry in fields["steps"]] + _steps.checks(fields)

    def synthesised(self, fields: Fields, written: str) -> Any:
        return written

    def optimised(self, fields: Fields) -> Any:
        return fields["circuit"]

    def paulis(self, rows: Sequence[str]) -> Any:
        """Signed Pauli strings with qubit 0 on the left, in the library's own type."""
        return list(rows)


class CircuitInput(Input, ABC):
    """A library's circuit, as steps on the wires 0 to n - 1."""

    def __init__(self, qubits: int, registers: Registers, instructions: Iterable[Iterable[Step]], use: Use) -> None:
        super().__init__()
        self.qubits = qubits
        self._use = use
        # Only a target's names show in a file.
        self._registers = [("c", sum(size for _, size in registers))] if use.keeps_all else registers
        self._instructions = [list(steps) for steps in instructions]
        self._kept = [step for steps in self._instructions for step in steps if isinstance(step, Kept)]
        # Only Stim's language can invert a result.
        self._is_stim = not use.keeps_all and any(any(step.inverted) for step in self._kept)
        if self._is_stim:
            self.output_name = "<output>.qasm"

    @property
    def text(self) -> str:
        for step in () if self._use.keeps_all else self._kept:
            if step.kind in ("gate", "other"):
                raise ValueError(
                    f"'{step.name}' on qubits {list(step.wires)} is not a Clifford gate; optimize() takes such circuits"
                )
            if step.kind == "standard" and self._is_stim:
                raise ValueError(f"only optimize() takes a circuit that has both an invert_mask and '{step.name}'")
        if self._is_stim:
            return _steps.stim_text(step for steps in self._instructions for step in steps)
        if self.listing.symbols:
            self.text_fault = "the program saw only stand-ins for the circuit's parameters"
        return self.listing.text

    @cached_property
    def listing(self) -> Listing:
        return Listing(self.qubits, self._registers, self._instructions, self.as_sum, is_exact=self._use.keeps_all)

    def steps_of(self, fields: Fields) -> list[Step]:
        return self.listing.read(fields["steps"]) + _steps.checks(fields)

    def synthesised(self, fields: Fields, written: str) -> Any:
        sent = [] if "faults" in fields else self._kept
        return self.rebuilt(_steps.surrounded(self.steps_of(fields), sent, fields["permutation"]), fields)

    def optimised(self, fields: Fields) -> Any:
        return self.rebuilt(self.steps_of(fields), fields) if fields["changed"] else self.unchanged()

    @staticmethod
    @abstractmethod
    def as_sum(angle: Any) -> Sum:
        """An expression of the library. One that is not linear in its symbols counts as a symbol itself."""

    @abstractmethod
    def rebuilt(self, steps: Sequence[Step], fields: Fields) -> Any:
        """A circuit like the caller's with these steps."""

    @abstractmethod
    def unchanged(self) -> Any:
        """A copy of the caller's circuit."""


class RowsInput(Input, ABC):
    """A library's tableau or Pauli strings."""

    has_qubit_order = True

    def __init__(self, rows: Iterable[str]) -> None:
        super().__init__("\n".join(rows))

    def synthesised(self, fields: Fields, written: str) -> Any:
        return self.built(self.steps_of(fields), fields)

    @abstractmethod
    def built(self, steps: Sequence[Step], fields: Fields) -> Any:
        """A circuit of the library with these steps."""


def rows_of_sum(terms: Iterable[tuple[str, complex]], use: Use) -> list[str]:
    """The lines for a sum of Pauli strings that have qubit 0 on the left."""
    if use is Use.DIAGONAL:
        return [letters for letters, _ in terms]
    if use is not Use.ROTATIONS:
        raise ValueError("a sum of Pauli strings is no target by itself; pass as_='rotations' or match='diagonal'")
    rows = []
    for place, (letters, coefficient) in enumerate(terms):
        try:
            number = complex(coefficient)
        except TypeError:
            raise ValueError(f"term {place} has the coefficient {coefficient}, which is no number") from None
        # Products of strings leave an imaginary part of this size.
        if abs(number.imag) > 1e-14 * max(1, abs(number)):
            raise ValueError(f"term {place} has the complex coefficient {number}, but a rotation's must be real")
        rows.append(f"{number.real!r} {letters}")
    return rows
