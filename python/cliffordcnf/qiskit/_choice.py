"""Runs several ways from one circuit, and has the program choose among their results."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from qiskit import QuantumCircuit
from qiskit.converters import dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.passmanager import FlowControllerLinear, PassManagerState, PropertySet, WorkflowStatus
from qiskit.transpiler import Layout

from .._adapters.base import Use
from .._adapters.qiskit_circuits import QiskitCircuit
from .._call import call
from . import _report
from ._resynthesis import Search


@dataclass(frozen=True)
class State:
    """A circuit part of the way through a pipeline. Passes get copies of it."""

    dag: DAGCircuit
    properties: PropertySet

    @classmethod
    def of(cls, dag: DAGCircuit, properties: PropertySet) -> "State":
        # A copy keeps the order of the nodes, on which Qiskit's routing depends. A conversion does not.
        return cls(copy.deepcopy(dag), _copy(properties))

    @cached_property
    def circuit(self) -> QuantumCircuit:
        return dag_to_circuit(self.dag, copy_operations=False)

    def after(self, tasks: Iterable[Any]) -> "State":
        start = State.of(self.dag, self.properties)
        flow = FlowControllerLinear(list(tasks))
        dag, end = flow.execute(start.dag, PassManagerState(WorkflowStatus(), start.properties))
        return State(dag, end.property_set)

    def with_report_of(self, other: "State") -> "State":
        return State(self.dag, PropertySet(self.properties | {_report.KEY: other.properties[_report.KEY]}))

    def adopted(self, properties: PropertySet) -> DAGCircuit:
        """The circuit, for a pass to return. Its properties become those of the pass."""
        own = dict(self.properties)
        properties.clear()
        properties.update(own)
        return self.dag


def best_of(search: Search, theirs: State, ours: Sequence[State]) -> State:
    """One of ours wins if it fits the target as well, is cheaper, and has no more error. The report says so."""
    fitting, dropped = [], None
    for state in ours:
        misfits = search.hardware.misfits(state.circuit)
        if misfits and (misfits := misfits - search.hardware.misfits(theirs.circuit)):
            name, qubits = min(misfits)
            dropped = f"the target lacks the result's '{name}' on qubits {list(qubits)}, or its angle"
        else:
            fitting.append(state)

    if theirs.dag.num_qubits() == 0:
        return ours[0]
    verdict = _compared(search, [state.circuit for state in (theirs, *fitting)])
    place, costs = verdict["cheapest"], verdict["circuits"]
    best = fitting[place - 1] if place > 0 else theirs.with_report_of(ours[0])
    if fitting:
        dropped = None if place > 0 else costs[1]["reason"]
    _report.record(best.properties, "choice", _cost(costs[0]), _cost(costs[place]), dropped)
    return best


def _compared(search: Search, circuits: Sequence[QuantumCircuit]) -> dict[str, Any]:
    operands = {f"circuit {place}": QiskitCircuit(each, Use.KEEP_ROTATIONS) for place, each in enumerate(circuits)}
    options = {"metric": search.metrics, "device": search.hardware.device, "json": True}
    return call("cost", operands, options | {"has_swap": "swap" in search.hardware.basis}, lambda reply: reply.json)


def _cost(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {**entry["cost"], "fidelity": entry["fidelity"]}


def _copy(properties: PropertySet) -> PropertySet:
    """Passes change layouts in place."""
    return PropertySet({name: each.copy() if isinstance(each, Layout) else each for name, each in properties.items()})
