"""An input as the program reads it, with the way back to the caller's own type."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from .. import _steps
from .._steps import Registers, Step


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

    def whole(self) -> "Input":
        """The same with all that is not Clifford, for `optimize`."""
        return self

    def synthesised(self, fields: Mapping[str, Any], written: str) -> Any:
        return written

    def optimised(self, fields: Mapping[str, Any]) -> Any:
        return fields["circuit"]

    def paulis(self, rows: Sequence[str]) -> Any:
        """Signed Pauli strings with qubit 0 on the left, in the library's own type."""
        return list(rows)


class CircuitInput(Input, ABC):
    """A library's circuit, as steps on the wires 0 to n - 1."""

    def __init__(self, qubits: int, registers: Registers, instructions: Iterable[Iterable[Step]]) -> None:
        """Each instruction is given by its steps, and gets one line, so that messages count instructions."""
        super().__init__()
        self.qubits = qubits
        self._registers = registers
        self._instructions = [list(steps) for steps in instructions]
        self.steps = [step for steps in self._instructions for step in steps]
        if _steps.has_inversions(self._instructions):
            self.output_name = "<output>.qasm"

    @property
    def text(self) -> str:
        return _steps.target_text(self.qubits, self._registers, self._instructions)

    def whole(self) -> Input:
        return Input(_steps.program_text(self.qubits, self._registers, self._instructions))

    def synthesised(self, fields: Mapping[str, Any], written: str) -> Any:
        sent = [] if "faults" in fields else self.steps
        steps = _steps.surrounded(_steps.synthesised(fields), sent, fields["permutation"])
        return self.rebuilt(steps, fields["permutation"], is_same_operator=False)

    def optimised(self, fields: Mapping[str, Any]) -> Any:
        steps = _steps.read(fields["steps"], self._instructions)
        return self.rebuilt(steps, fields["permutation"], is_same_operator=True)

    @abstractmethod
    def rebuilt(self, steps: Sequence[Step], permutation: Sequence[int], is_same_operator: bool) -> Any:
        """A circuit like the caller's with these steps. The permutation has an entry for each wire, ancillas too.

        A synthesised circuit need not be the same operator, as under `from_` or a match other than unitary.
        """


class RowsInput(Input, ABC):
    """A library's tableau or Pauli strings."""

    has_qubit_order = True

    def __init__(self, rows: Iterable[str]) -> None:
        super().__init__("\n".join(rows))

    def synthesised(self, fields: Mapping[str, Any], written: str) -> Any:
        return self.built(fields["qubits"], _steps.synthesised(fields))

    @abstractmethod
    def built(self, wires: int, steps: Sequence[Step]) -> Any:
        """A circuit of the library with these steps."""
