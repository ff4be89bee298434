"""High-level synthesis of Cliffords, linear functions, permutations and evolutions."""

from collections.abc import Sequence
from typing import Any, ClassVar

from qiskit import QuantumCircuit
from qiskit.circuit.equivalence_library import SessionEquivalenceLibrary as sel
from qiskit.circuit.library import PauliEvolutionGate, PermutationGate
from qiskit.synthesis import synth_permutation_basic
from qiskit.transpiler import CouplingMap, PassManager, Target
from qiskit.transpiler.passes import HighLevelSynthesis, SabreLayout, SabreSwap
from qiskit.transpiler.passes.synthesis.hls_plugins import TokenSwapperSynthesisPermutation
from qiskit.transpiler.passes.synthesis.plugin import HighLevelSynthesisPlugin

from .._adapters.qiskit_devices import edges_in_service
from .._api import optimize, synthesize
from .._results import Result
from ._options import at_run_time, checked
from ._resynthesis import DEFAULTS

_GATES_IN_A_SWAP = 3

# It proves the optimum of nearly every Clifford on up to six qubits. A search ends as soon as it has the proof.
_CLIFFORD_EFFORT = 100


class CliffordSynthesis(HighLevelSynthesisPlugin):
    """The cheapest circuit for a `Clifford`. Its options are the keywords of `synthesize`."""

    _DEFAULTS: ClassVar[dict[str, Any]] = {"effort": _CLIFFORD_EFFORT}

    def run(
        self,
        high_level_object: Any,
        coupling_map: CouplingMap | None = None,
        target: Target | None = None,
        qubits: Sequence[int] | None = None,
        **options: Any,
    ) -> QuantumCircuit | None:
        """Once the object has its qubits, only the edges among those are used. None if those do not suffice."""
        options = at_run_time(self._DEFAULTS | checked("synth", options))
        # As an instruction it keeps the phase of Qiskit's own circuit for it, which `Operator` also gives it.
        holder = QuantumCircuit(high_level_object.num_qubits)
        holder.append(high_level_object, holder.qubits)

        def synthesised(**more: Any) -> Result:
            return synthesize(holder, **options | more)

        coupling_map = _edges(target, coupling_map)
        if coupling_map is not None and qubits is not None:
            # Qiskit removes swaps only before the layout.
            return _in_order(synthesised(coupling=coupling_map, layout=list(qubits), permute=False))
        free = synthesised()
        if free.circuit is None or coupling_map is None or "coupling" in options:
            return _in_order(free)

        # The layout is still to be chosen. A circuit that fits some of the device's qubits can be put on those, and
        # then needs no swaps. It is the better one unless the object is sparse, with other neighbours than these.
        patch = _connected_qubits(coupling_map, holder.num_qubits)
        if patch is None or (swaps := _swaps_for(free.circuit, coupling_map)) == 0:
            return _in_order(free)
        fitted = synthesised(coupling=coupling_map, directed=False, layout=patch)
        routed = free.circuit.num_nonlocal_gates() + _GATES_IN_A_SWAP * swaps
        is_better = fitted.circuit is not None and fitted.circuit.num_nonlocal_gates() <= routed
        return _in_order(fitted if is_better else free)


class LinearFunctionSynthesis(CliffordSynthesis):
    """The cheapest circuit of CX gates alone for a `LinearFunction`."""

    _DEFAULTS: ClassVar[dict[str, Any]] = {"effort": _CLIFFORD_EFFORT, "gates": "cx"}


class PermutationSynthesis(LinearFunctionSynthesis):
    """The cheapest circuit of CX gates alone for a `PermutationGate`."""


class PauliEvolutionSynthesis(HighLevelSynthesisPlugin):
    """A cheap circuit for the product formula of a `PauliEvolutionGate`. Its options are the keywords of `optimize`."""

    def run(
        self,
        high_level_object: Any,
        coupling_map: CouplingMap | None = None,
        target: Target | None = None,
        qubits: Sequence[int] | None = None,
        **options: Any,
    ) -> QuantumCircuit | None:
        """Once the gate has its qubits, only the edges among those are used. None if those do not suffice."""
        if not isinstance(high_level_object, PauliEvolutionGate):
            return None
        options = at_run_time(DEFAULTS | checked("optimize", options))
        formula = high_level_object.synthesis.synthesize(high_level_object)
        if qubits is not None and (edges := _edges(target, coupling_map)) is not None:
            options |= {"coupling": edges.reduce(list(qubits), check_if_connected=False), "permute": False}
            if (formula := _routed(formula, options["coupling"])) is None:
                return None
        return _in_order(optimize(formula, **options))


def _edges(target: Target | None, coupling_map: CouplingMap | None) -> CouplingMap | None:
    return (edges_in_service(target) if target is not None else None) or coupling_map


def _routed(circuit: QuantumCircuit, edges: CouplingMap) -> QuantumCircuit | None:
    """The same operator with its gates on edges, as a start for the search. None if the graph is not connected."""
    if not edges.is_connected():
        return None
    if edges.size() <= 2:
        return circuit
    opened = PassManager([HighLevelSynthesis(basis_gates=["cx", "u"], equivalence_library=sel)]).run(circuit)
    manager = PassManager([SabreSwap(edges, seed=0, trials=1)])
    routed = manager.run(opened)
    ends = [manager.property_set["final_layout"][qubit] for qubit in routed.qubits]
    undoing = TokenSwapperSynthesisPermutation().run(PermutationGate(ends), edges, qubits=list(range(edges.size())))
    routed._layout = None
    return routed.compose(undoing)


def _in_order(result: Result) -> QuantumCircuit | None:
    """The circuit, and then swaps that bring each output back to its own qubit."""
    if result.circuit is None or result.permutation is None:
        return None
    return result.circuit.compose(synth_permutation_basic(result.permutation))


def _connected_qubits(coupling_map: CouplingMap, count: int) -> list[int] | None:
    """Qubits 0 to count - 1 if they are connected, as the trivial layout has them. None if no part is that large."""
    graph = coupling_map.graph.to_undirected()
    for start in range(coupling_map.size()):
        chosen, near = {start}, set(graph.neighbors(start))
        while len(chosen) < count and near:
            chosen.add(qubit := min(near))
            near = (near | set(graph.neighbors(qubit))) - chosen
        if len(chosen) == count:
            return sorted(chosen)
    return None


def _swaps_for(circuit: QuantumCircuit, coupling_map: CouplingMap) -> int:
    routed = PassManager([SabreLayout(coupling_map, seed=0, swap_trials=4, layout_trials=4)]).run(circuit)
    return int(routed.count_ops().get("swap", 0) - circuit.count_ops().get("swap", 0))
