"""A pass that resynthesises the Clifford parts of any circuit."""

import os
from collections.abc import Collection, Sequence
from typing import Any

from qiskit import QuantumCircuit
from qiskit.circuit.equivalence_library import SessionEquivalenceLibrary
from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, PassManager, Target, TransformationPass
from qiskit.transpiler.passes import BasisTranslator, Optimize1qGatesDecomposition

from .._adapters.qiskit_devices import errors_of, graph_with
from .._api import optimize
from ._costs import METRICS, is_better, placed
from ._options import checked

_ENTANGLING = ("cz", "ecr", "cx", "cy", "iswap")
_ONE_QUBIT = ("h", "s", "sdg", "sx", "sxdg", "x", "y", "z")


class CliffordOptimization(TransformationPass):
    """Replaces Clifford gates by cheaper ones. It gives the circuit back as it was unless that gains something.

    With a target or a coupling map, the circuit must be routed already, and stays so. With a target or basis gates,
    it stays in those gates. Further keywords go to `optimize`.
    """

    def __init__(
        self,
        target: Target | None = None,
        *,
        coupling_map: CouplingMap | None = None,
        basis_gates: Collection[str] | None = None,
        metric: str | Sequence[str] = "two-qubit",
        time_limit: float = 5,
        **options: Any,
    ) -> None:
        super().__init__()
        # Without a backend, Qiskit may pass a target that has no gates.
        self._target = target if target is not None and target.operation_names else None
        self._basis = list(self._target.operation_names if self._target else basis_gates or [])
        self._coupling = (target.build_coupling_map() if target is not None else None) or coupling_map
        self._metrics = [name.strip() for name in metric.split(",")] if isinstance(metric, str) else list(metric)
        if unknown := [name for name in self._metrics if name not in METRICS]:
            raise ValueError(f"the pass cannot use the metric '{unknown[0]}'; it takes {', '.join(METRICS)}")
        if "error" in self._metrics and self._target is None:
            raise ValueError("the metric 'error' needs a target")
        if options.get("permute"):
            raise ValueError("the pass cannot permute, since the circuit must keep its layout")
        self._options = {"metric": self._metrics, "time_limit": time_limit, "progress": False}
        self._options |= checked("optimize", options)

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        if dag.num_qubits() == 0:
            return dag
        before = dag_to_circuit(dag, copy_operations=False)
        # Given many circuits, Qiskit has a process on each core already.
        threads = 1 if os.environ.get("QISKIT_IN_PARALLEL") == "TRUE" else None
        options: dict[str, Any] = {"threads": threads, **self._device_for(before), **self._options}
        after = optimize(before, **options).circuit
        spellings = [after]
        if self._basis and not set(after.count_ops()) <= {*self._basis, *before.count_ops()}:
            after = BasisTranslator(SessionEquivalenceLibrary, [*self._basis, *before.count_ops()])(after)
            # Merging one-qubit gates may break a target's bounds on their angles.
            spellings = [PassManager([Optimize1qGatesDecomposition(self._basis)]).run(after), after]
        best = next((circuit for circuit in spellings if self.prefers(circuit, before)), None)
        return dag if best is None else circuit_to_dag(best, copy_operations=False)

    def prefers(self, new: QuantumCircuit, old: QuantumCircuit) -> bool:
        """Whether `new` is cheaper in the pass's metrics, has no more error on its target, and fits that as well."""
        return is_better(new, old, self._metrics, self._target) and self._unsupported(new) <= self._unsupported(old)

    def _device_for(self, circuit: QuantumCircuit) -> dict[str, Any]:
        if "error" in self._metrics:
            return {"device": self._target}
        own = [name for name in (*_ONE_QUBIT, "rz") if name in self._basis or name == "sx" and "rx" in self._basis]
        # Quarter turns about Z, and one gate that moves Z, make every one-qubit Clifford.
        suffices = {"rz", "s", "sdg"} & set(own) and {"h", "sx", "sxdg"} & set(own)
        entangling = [name for name in _ENTANGLING if name in (self._basis or {"cx", *circuit.count_ops()})] or ["cx"]
        return {"gates": [*(own if suffices else _ONE_QUBIT), *entangling], "coupling": self._edges_for(circuit)}

    def _edges_for(self, circuit: QuantumCircuit) -> CouplingMap | None:
        """No edge with more error than the circuit's worst, since the layout may have gone round it on purpose."""
        if self._target is None or self._coupling is None:
            return self._coupling
        errors: dict[tuple[int, ...], float] = dict.fromkeys(self._coupling.get_edges(), 0)
        for (_, place), error in errors_of(self._target).items():
            if place in errors:
                errors[place] = max(errors[place], error or 0)
        worst = max((errors.get(on, errors.get(on[::-1], 0)) for _, on in placed(circuit)), default=0)
        return graph_with(self._coupling.size(), (edge for edge, error in errors.items() if error <= worst))

    def _unsupported(self, circuit: QuantumCircuit) -> set[tuple[Any, ...]]:
        """The edges of a target need not all have the same gates, and a gate may have fixed or bounded angles."""
        if self._target is None:
            return set()
        angles = (
            tuple(each.params) if each.is_standard_gate() else () for each in circuit.data if not each.is_directive()
        )
        return {
            (name, qubits, values)
            for (name, qubits), values in set(zip(placed(circuit), angles, strict=True))
            if not self._target.instruction_supported(name, qubits, parameters=list(values) or None)
        }
