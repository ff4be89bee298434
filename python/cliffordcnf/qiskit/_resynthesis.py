"""The pass that hands a circuit to the program, before layout or on the device's graph."""

import time
from collections.abc import Sequence
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit.library import PermutationGate
from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.passmanager import PropertySet
from qiskit.transpiler import Layout, TransformationPass
from qiskit.transpiler.passes import ElidePermutations

from .._adapters.base import Use
from .._adapters.qiskit_circuits import QiskitCircuit
from .._api import optimize
from . import _report
from ._hardware import Hardware
from ._options import at_run_time, checked

EFFORT = 3
"""The default of every pass."""

# A pipeline is judged by its metric alone.
DEFAULTS: dict[str, Any] = {"effort": EFFORT, "may_raise": True}

_METRICS = ("two-qubit", "cx", "gates", "two-qubit-depth", "depth", "error")
_BEGAN = "cliffordcnf_began"
_LEAST_SECONDS = 1e-3


class Search:
    """The checked keywords of a pass, and the hardware that it works for."""

    def __init__(
        self,
        hardware: Hardware,
        *,
        metric: str | Sequence[str] = "two-qubit",
        effort: int | None = EFFORT,
        time_limit: float | None = None,
        threads: int | None = None,
        no_polish: bool = False,
        **options: Any,
    ) -> None:
        self.hardware = hardware
        self.metrics = [name.strip() for name in metric.split(",")] if isinstance(metric, str) else list(metric)
        if unknown := [name for name in self.metrics if name not in _METRICS]:
            raise ValueError(f"the pass cannot use the metric '{unknown[0]}'; it takes {', '.join(_METRICS)}")
        if "error" in self.metrics and hardware.target is None:
            raise ValueError("the metric 'error' needs a target")
        if options.get("permute"):
            raise ValueError("the pass cannot permute, since the circuit must keep its layout")
        if time_limit is not None and not time_limit >= 0:
            raise ValueError(f"time_limit cannot be {time_limit}")
        limits = {"effort": effort, "time_limit": time_limit, "threads": threads, "no_polish": no_polish}
        self.options = DEFAULTS | limits | checked("optimize", options)


def start_clock(properties: PropertySet) -> float:
    """When the first of our passes began on this circuit. They share one time limit."""
    return float(properties.setdefault(_BEGAN, time.monotonic()))


def has_gained(properties: PropertySet) -> bool:
    return properties[_report.KEY]["dropped"] is None


class Resynthesis(TransformationPass):
    """Runs `optimize`, and takes its circuit if that is cheaper. The gates need not be the target's."""

    def __init__(self, search: Search, *, on_graph: bool, permutes: bool, share: float = 1) -> None:
        """It may take that `share` of the time that is left."""
        super().__init__()
        self._search = search
        self._on_graph = on_graph
        self._permutes = permutes
        self._share = share

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        step = "on the graph" if self._on_graph and self._search.hardware.coupling else "on all pairs"
        idle = set(dag.idle_wires())
        wires = [wire for wire, qubit in enumerate(dag.qubits) if qubit not in idle]
        if not wires:
            _report.record(self.property_set, step, None, None, "the circuit has no gates")
            return dag
        circuit = dag_to_circuit(dag, copy_operations=False)
        options = self._options_for(circuit, wires)
        given = QiskitCircuit(circuit, Use.KEEP_ROTATIONS if options.get("keep_rotations") else Use.OPTIMIZE, wires)
        result = optimize(given, **options)
        dropped = result.fields["check"] or (None if result.fields["gained"] else "the search found no cheaper circuit")
        _report.record(self.property_set, step, result.before, result.cost, dropped)
        if dropped:
            return dag
        ends = list(range(dag.num_qubits()))
        for wire, end in zip(wires, result.permutation or [], strict=True):
            ends[wire] = wires[end]
        return self._with_ends(result.circuit, ends)

    def _options_for(self, circuit: QuantumCircuit, wires: Sequence[int]) -> dict[str, Any]:
        hardware, metrics = self._search.hardware, self._search.metrics
        if "error" in metrics and self._on_graph:
            where: dict[str, Any] = {"device": hardware.device or hardware.target, "layout": wires}
        else:
            # Qiskit merges one-qubit gates and turns edges round, so those matter only to a metric that counts them.
            counts_all = bool({"gates", "depth"} & set(metrics))
            metrics = ["two-qubit" if name == "error" else name for name in metrics]
            where = hardware.options(circuit, wires if self._on_graph else None, in_own=counts_all or self._on_graph)
        options = at_run_time({"metric": metrics, **where, **self._search.options, "permute": self._permutes})
        if options["time_limit"]:
            passed = time.monotonic() - start_clock(self.property_set)
            options["time_limit"] = max(_LEAST_SECONDS, self._share * (options["time_limit"] - passed))
        return options

    def _with_ends(self, circuit: QuantumCircuit, ends: list[int]) -> DAGCircuit:
        """Tells Qiskit that qubit i now ends on `ends[i]`, as routing or a removed swap would."""
        if ends == sorted(ends):
            return circuit_to_dag(circuit, copy_operations=False)
        if self.property_set["layout"] is None:
            circuit.append(PermutationGate(ends), circuit.qubits)
            elision = ElidePermutations()
            elision.property_set = self.property_set
            return elision.run(circuit_to_dag(circuit, copy_operations=False))
        before = self.property_set["final_layout"] or Layout(dict(enumerate(circuit.qubits)))
        self.property_set["final_layout"] = Layout({qubit: ends[before[qubit]] for qubit in circuit.qubits})
        return circuit_to_dag(circuit, copy_operations=False)
