"""What the calls return."""

import html
import importlib
import json
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _steps
from ._adapters.base import CircuitInput, Input
from ._call import Reply, call

if TYPE_CHECKING:
    import cirq
    import qiskit

_MOST_GATES_SHOWN = 2000


class Bounds(NamedTuple):
    """The optimum of one metric, under the optima of the metrics before it, is from `lower` to `upper`."""

    lower: int
    upper: int | None


class Progress(NamedTuple):
    """Where a search stands. `optimize` proves nothing, so its lower bound is 0."""

    seconds: float
    metric: str
    lower_bound: int
    best: int | None

    def __str__(self) -> str:
        proven = f"at least {self.lower_bound}, " if self.lower_bound else ""
        found = "no circuit yet" if self.best is None else f"best {self.best}"
        return f"{self.seconds:5.0f} s: {self.metric}: {proven}{found}"


class Result:
    """A circuit, and what is proven of it. In a notebook it draws itself."""

    def __init__(self, given: Input, reply: Reply) -> None:
        fields = reply.json
        self._given = given
        self._written = reply.written
        self.fields: Mapping[str, Any] = fields
        """The program's whole JSON object."""
        self.summary: str = reply.summary + given.remark
        """The program's report, in words."""
        self.status: Literal["optimal", "feasible", "infeasible", "unknown"] = fields["status"]
        self.value: int | None = fields["value"]
        """The circuit's cost in the first metric."""
        self.lower_bound: int = fields.get("lowerBound", 0)
        self.bounds: dict[str, Bounds] = {
            each["metric"]: Bounds(each["lower"], each["upper"]) for each in fields.get("bounds", [])
        }
        self.cost: dict[str, int] | None = fields["cost"]
        self.before: dict[str, int] | None = fields.get("before")
        """The cost of the circuit that was given to `optimize`."""
        self.permutation: list[int] | None = fields["permutation"]
        """Qubit i ends on wire `permutation[i]`."""
        self.inputs: list[int] | None = fields.get("inputs")
        """A code's input wires, by logical qubit."""
        self.layout: list[int] | None = fields["layout"]
        """The device qubit of each wire."""
        self.fidelity: float | None = fields.get("fidelity")
        """The estimate from a device's errors."""
        self.detectors: list[list[int]] | None = fields.get("detectors")
        """Under `faults`, the wires of each detector. A run is kept if the outcomes on each have an even sum."""
        self.discard_rate: float | None = fields.get("discardRate")
        """Under `faults`, about this times p of the runs are discarded at a small `noise` p."""
        self.reason: str | None = fields.get("reason")
        """Why no circuit exists, or why the solver was not asked."""
        if reply.fault:
            warnings.warn(reply.fault, RuntimeWarning, stacklevel=4)

    @cached_property
    def circuit(self) -> Any:
        """A circuit of the library that the input came from, or else text. None if there is none."""
        if self.cost is None:
            return None
        if self.before is not None:
            return self._given.optimised(self.fields)
        return self._given.synthesised(self.fields, self._text)

    @cached_property
    def alternatives(self) -> list["Result"]:
        """Under `solutions` or `pareto`, a result for each circuit that was found, the best first."""
        return [
            Result(self._given, Reply(json.dumps(each), "", "", each["text"]))
            for each in self.fields.get("circuits", [])
        ]

    @property
    def text(self) -> str:
        """The circuit as the command writes it to a file, so with `format` and `resets`, and on a device's qubits."""
        if self._is_library_program:
            raise ValueError("optimize() gives its result as .circuit alone")
        if self._given.text_fault is not None:
            raise ValueError(f"{self._given.text_fault}; use .circuit")
        return self._text

    @property
    def _text(self) -> str:
        circuit = self._field("circuit")
        return str(circuit) if self._written is None else self._written

    @property
    def images(self) -> Any:
        """Under `match="diagonal"`, the string of Z that each Pauli string becomes, in the type that was given."""
        rows = self.fields.get("images")
        return None if rows is None else self._given.paulis(rows)

    @property
    def gates(self) -> list[_steps.Gate]:
        """The gates of a synthesised circuit, in running order."""
        return [_steps.Gate(gate["name"], tuple(gate["wires"])) for gate in self._field("gates")]

    def to_qiskit(self) -> "qiskit.QuantumCircuit":
        """The gates of a synthesised circuit, on one register."""
        from ._adapters import qiskit_circuits

        return qiskit_circuits.flat(self._flat_steps(), self.fields)

    def to_cirq(self) -> "cirq.Circuit":
        """The gates of a synthesised circuit, on line qubits."""
        from ._adapters import cirq_objects

        return cirq_objects.flat(self._flat_steps(), self.fields)

    def to_stim(self) -> Any:
        """The gates of a synthesised Clifford circuit, as a `stim.Circuit`."""
        steps, wires = self._flat_steps(), self.fields["deviceQubits"] or self.fields["qubits"]
        if self.fields["deviceQubits"]:
            steps = _steps.on(steps, self.fields["layout"])
        # Stim takes the width from the highest index.
        idle = [] if any(wires - 1 in step.wires for step in steps) else [_steps.Gate("id", (wires - 1,))]
        return importlib.import_module("stim").Circuit(_steps.stim_text([*idle, *steps]))

    def draw(self, format: Literal["text", "svg", "quantikz"] = "text", width: int | None = None) -> str:
        """A picture of the circuit. One of Qiskit or Cirq that `optimize` improved is drawn by its own library."""
        if not self._is_library_program:
            operands = {"circuit": Input(self._text if "faults" in self.fields else self._field("circuit"))}
            return call("draw", operands, {"format": format, "width": width}, lambda reply: reply.output)
        if format != "text":
            raise ValueError(f"this circuit is drawn as text alone; its own library may draw .circuit as {format}")
        return str(self.circuit)

    def __repr__(self) -> str:
        shown = f"status={self.status!r}, value={self.value}, lower_bound={self.lower_bound}"
        return f"Result({shown}, metric={self.fields['metric']!r})"

    def _repr_html_(self) -> str | None:
        """With None, the notebook shows the plain form."""
        if self.cost is None or self.cost["gates"] > _MOST_GATES_SHOWN:
            return None
        try:
            picture = f"<pre>{html.escape(self.draw())}</pre>" if self._is_library_program else self.draw("svg")
        except ValueError:
            # It has too many wires to draw.
            return None
        return f"<p><code>{self!r}</code></p>{picture}"

    @property
    def _is_library_program(self) -> bool:
        """The program's text then has stand-ins for all that is not Clifford."""
        return self.before is not None and isinstance(self._given, CircuitInput)

    def _flat_steps(self) -> list[_steps.Step]:
        self._field("gates")
        return self._given.steps_of(self.fields)

    def _field(self, name: str) -> Any:
        if name not in self.fields:
            raise ValueError("optimize() gives its result as .circuit alone")
        if self.fields[name] is None:
            raise ValueError(f"there is no circuit: the status is {self.status}")
        return self.fields[name]


@dataclass(frozen=True)
class Verification:
    """Whether two circuits or tableaus agree. It is true if they do."""

    agree: bool
    reason: str | None
    """The first row or gate at fault."""
    match: str
    permutation: list[int] | None
    inputs: list[int] | None
    faults: list[dict[str, Any]] | None = None
    """Under `faults`, the line and the words of each fault in a smallest set that defeats the circuit."""

    def __bool__(self) -> bool:
        return self.agree


class Formula:
    """A formula for any SAT or MaxSAT solver."""

    def __init__(self, target: Input, reply: Reply) -> None:
        self._target = target
        self.text: str = reply.written or ""
        self.summary: str = reply.summary
        """Its bounds, size and encoding, in words."""

    def decode(self, solver_output: str) -> Result:
        """The checked circuit of a solver's model, from all that the solver printed."""
        operands = {"formula": Input(self.text), "solver output": Input(solver_output)}
        options = self._target.result_options
        return call("decode", operands, options, partial(Result, self._target), writes=self._target.output_name)

    def __repr__(self) -> str:
        return f"Formula({self.summary.splitlines()[-1]!r})"
