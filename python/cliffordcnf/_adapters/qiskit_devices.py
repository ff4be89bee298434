"""Qiskit's coupling maps, targets and backends as the files that the program reads."""

import math
from collections.abc import Iterable
from typing import Any

from qiskit.circuit import Gate
from qiskit.providers import BackendV2
from qiskit.transpiler import CouplingMap, Target

from .._steps import CLIFFORD_NAMES
from .base import Input

Place = tuple[int, ...] | None
"""Some qubits, or None for all."""

# These turn a qubit's frame, and play no pulse.
_VIRTUAL = {"rz", "p", "u1", "z", "s", "sdg", "t", "tdg"}


def graph_of(value: Any) -> Input:
    """Qiskit's edges have a direction, so a graph that lacks the reverse of one is directed."""
    if isinstance(value, BackendV2 | Target):
        value = edges_in_service(_target_of(value))
    if value is None:
        return Input(path="all")
    if not isinstance(value, CouplingMap):
        raise TypeError(f"Qiskit's {type(value).__name__} is no coupling map, target or backend")
    graph = Input("\n".join([str(value.size()), *(f"{a} {b}" for a, b in value.get_edges())]))
    graph.is_directed = not value.is_symmetric
    return graph


def edges_in_service(target: Target) -> CouplingMap | None:
    """The target's graph without the edges whose gates all have the error 1. None is all pairs."""
    edges = target.build_coupling_map()
    errors = errors_of(target)
    alive = {place for (_, place), error in errors.items() if error is None or error < 1}
    dead = {place for _, place in errors if place is not None and len(place) == 2} - alive
    return edges if edges is None or not dead else graph_with(edges.size(), set(edges.get_edges()) - dead)


def graph_with(qubits: int, edges: Iterable[tuple[int, ...]]) -> CouplingMap:
    graph = CouplingMap()
    for qubit in range(qubits):
        graph.add_physical_qubit(qubit)
    for edge in sorted(edges):
        graph.add_edge(*edge)
    return graph


def errors_of(target: Target) -> dict[tuple[str, Place], float | None]:
    """Each gate's error in each place.

    A missing error is no promise of a perfect gate, so it is the worst of the gates in service that are as wide.
    If none of those states one it is 0, and None only if no gate at all does.
    """
    stated: dict[tuple[str, Place], float | None] = {}
    widths: dict[str, int] = {}
    worst: dict[int, float] = {}
    for name in target.operation_names:
        if isinstance(gate := target.operation_from_name(name), Gate):
            widths[name] = gate.num_qubits
            for place, properties in target[name].items():
                error = getattr(properties, "error", None)
                stated[name, place] = error = None if error is None or math.isnan(error) else float(error)
                if error is not None and error < 1:
                    worst[gate.num_qubits] = max(error, worst.get(gate.num_qubits, error))
    return {
        (name, place): error
        if error is not None or not worst
        else 0
        if name in _VIRTUAL
        else worst.get(widths[name], 0)
        for (name, place), error in stated.items()
    }


def device_of(value: BackendV2 | Target) -> Input:
    """The Clifford gates on each qubit and edge with their errors, in the program's own format for devices."""
    target = _target_of(value)
    lines = ["cliffordcnf-device 1", f"qubits {target.num_qubits}"]
    for (name, place), error in sorted(errors_of(target).items(), key=lambda entry: entry[0][0]):
        if name == "rz" or name in CLIFFORD_NAMES:
            qubits = "*" if place is None else " ".join(map(str, place))
            lines.append(f"{name} {qubits}" + ("" if error is None else f" error {min(error, 1)!r}"))
    return Input("\n".join(lines))


def _target_of(value: BackendV2 | Target) -> Target:
    return value if isinstance(value, Target) else value.target
