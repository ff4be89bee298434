"""What a target allows, in the program's options and in Qiskit's passes."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import Any

from qiskit import QuantumCircuit
from qiskit.transpiler import CouplingMap, Target

from .._adapters.base import Input
from .._adapters.qiskit_devices import device_of, errors_of, graph_with
from .._adapters.qiskit_gates import placed

_ENTANGLING = ("cz", "ecr", "cx", "cy", "iswap")
_ONE_QUBIT = ("h", "s", "sdg", "sx", "sxdg", "x", "y", "z")
_NOT_OPENED = ("t", "tdg", "rzz", "rxx", "ryy", "rzx", "cp", "crx", "cry", "crz", "ch", "ccx", "ccz", "cswap")
_FREE_ANGLES = {"rz", "rx", "ry", "p", "r", "u", "u1", "u3"}


class Hardware:
    def __init__(
        self, target: Target | None, coupling_map: CouplingMap | None, basis_gates: Collection[str] | None
    ) -> None:
        # Without a backend, Qiskit may pass a target that has no gates.
        self.target = target if target is not None and target.operation_names else None
        self.basis = set(self.target.operation_names if self.target else basis_gates or [])
        self.has_free_angles = bool(self.basis & _FREE_ANGLES)
        self.coupling = (target.build_coupling_map() if target is not None else None) or coupling_map

    @classmethod
    def of(cls, arguments: Mapping[str, Any]) -> "Hardware":
        """That of some arguments of `generate_preset_pass_manager`. Gates or a graph override a backend's target."""
        backend, target, basis, edges = map(arguments.get, ("backend", "target", "basis_gates", "coupling_map"))
        if target is None and backend is not None:
            if basis is None and edges is None:
                return cls(backend.target, None, None)
            basis, edges = basis or backend.operation_names, backend.coupling_map if edges is None else edges
        return cls(target, CouplingMap(edges) if isinstance(edges, list) else edges, basis)

    @cached_property
    def device(self) -> Input | None:
        """The target as a file, if it states errors."""
        return device_of(self.target) if self.target and any(self._errors.values()) else None

    def options(self, circuit: QuantumCircuit, wires: Sequence[int] | None, *, in_own: bool) -> dict[str, Any]:
        """The gates for the program, and the graph if it is to work on some `wires`. Qiskit translates other gates.

        Only if they are `in_own` one-qubit gates does the program's count of those mean something.
        """
        own = [name for name in (*_ONE_QUBIT, "rz") if name in self.basis or name == "sx" and "rx" in self.basis]
        # Quarter turns about Z, and one gate that moves Z, make every one-qubit Clifford.
        suffices = {"rz", "s", "sdg"} & set(own) and {"h", "sx", "sxdg"} & set(own)
        one_qubit = own if in_own and suffices and ("rz" in own or not self.has_free_angles) else _ONE_QUBIT
        kept = [name for name in _NOT_OPENED if name in self.basis and self._is_everywhere(name)]
        kept = [name for name in kept if name not in ("t", "tdg") or not self.has_free_angles]
        entangling = [name for name in _ENTANGLING if name in (self.basis or {"cx", *circuit.count_ops()})]
        everywhere = list(filter(self._is_everywhere, entangling))
        edges = None if wires is None else self._edges(circuit, wires)
        pairs = []
        if wires is not None and edges is not None and self.target is not None and not everywhere:
            pairs = [(name, a, b) for name in entangling for a, b in edges if (wires[a], wires[b]) in self.target[name]]
        if wires is None or not pairs:
            # On a device with mixed gates Qiskit can turn a CZ either way, but not a CX.
            return {"gates": [*one_qubit, *(everywhere or ["cz"]), *kept], "coupling": edges}

        # The edges differ in their gates, so each gets its own.
        lines = [f"qubits {len(wires)}", *(f"{name} *" for name in one_qubit), *(f"{n} {a} {b}" for n, a, b in pairs)]
        return {
            "gates": [*one_qubit, *sorted({name for name, _, _ in pairs}), *kept],
            "device": Input("\n".join(lines)),
        }

    def misfits(self, circuit: QuantumCircuit) -> set[tuple[str, tuple[int, ...]]]:
        """The instructions that the target lacks on their qubits, or with their angles."""
        if self.target is None:
            return {(name, ()) for name in circuit.count_ops() if self.basis and name not in {*self.basis, "barrier"}}
        uses = {
            (each.name, on, tuple(each.params) if each.name in self._limited else ())
            for each, on in placed(circuit, circuit.qubits)
        }
        return {
            (name, on)
            for name, on, angles in uses
            if name != "barrier" and not self.target.instruction_supported(name, on, parameters=list(angles) or None)
        }

    @cached_property
    def _errors(self) -> dict[tuple[str, Any], float | None]:
        return {} if self.target is None else errors_of(self.target)

    @cached_property
    def _limited(self) -> set[str]:
        """The gates whose angles are fixed or bounded."""
        assert self.target is not None
        is_bounded = getattr(self.target, "gate_has_angle_bounds", lambda _: False)
        return {
            name
            for name in {name for name, _ in self._errors}
            if is_bounded(name)
            or any(isinstance(angle, float) for angle in self.target.operation_from_name(name).params)
        }

    def _edges(self, circuit: QuantumCircuit, wires: Sequence[int]) -> CouplingMap | None:
        """The graph on some qubits, by their places in the list.

        It has no edge with more error than the circuit's worst, since the layout may have gone round it on purpose.
        """
        if self.coupling is None:
            return None
        place = {qubit: wire for wire, qubit in enumerate(wires)}
        errors = {edge: 0.0 for edge in self.coupling.get_edges() if edge[0] in place and edge[1] in place}
        if self.device is not None:
            lowest: dict[Any, float] = {}
            for (_, edge), error in self._errors.items():
                if edge in errors:
                    errors[edge] = lowest[edge] = min(error or 0, lowest.get(edge, 1))
            used = {on for _, on in placed(circuit, circuit.qubits)}
            worst = max((errors.get(on, errors.get(on[::-1], 0)) for on in used), default=0)
            errors = {edge: error for edge, error in errors.items() if error <= worst}
        return graph_with(len(wires), ((place[a], place[b]) for a, b in errors))

    def _is_everywhere(self, name: str) -> bool:
        if self.target is None or self.coupling is None or None in self.target[name]:
            return True
        places = set(map(frozenset, self.target[name]))
        return all(len(place) != 2 for place in places) or places >= set(map(frozenset, self.coupling.get_edges()))
