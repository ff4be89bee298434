"""The pass for a pipeline of the caller's own."""

from collections.abc import Collection
from typing import Any

from qiskit.circuit.equivalence_library import SessionEquivalenceLibrary
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import CouplingMap, Target, TransformationPass
from qiskit.transpiler.passes import BasisTranslator, GateDirection, Optimize1qGatesDecomposition

from ._choice import State, best_of
from ._hardware import Hardware
from ._resynthesis import Resynthesis, Search, has_gained


class CliffordOptimization(TransformationPass):
    """Merges rotations and resynthesises around them. It gives the circuit back as it was unless that gains something.

    With a target or a coupling map, the circuit must be routed already, and stays so. With a target or basis gates,
    it stays in those gates. Further keywords, such as `metric`, `effort` and `time_limit`, go to `optimize`.
    """

    def __init__(
        self,
        target: Target | None = None,
        *,
        coupling_map: CouplingMap | None = None,
        basis_gates: Collection[str] | None = None,
        **options: Any,
    ) -> None:
        super().__init__()
        self._search = Search(Hardware(target, coupling_map, basis_gates), **options)

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        given = State(dag, self.property_set)
        found = given.after([Resynthesis(self._search, on_graph=True, permutes=False)])
        if not has_gained(found.properties):
            return found.adopted(self.property_set)
        return best_of(self._search, given, self._spellings(given, found)).adopted(self.property_set)

    def _spellings(self, given: State, found: State) -> list[State]:
        hardware = self._search.hardware
        if not hardware.misfits(found.circuit) - hardware.misfits(given.circuit):
            return [found]
        basis = [*hardware.basis, *given.circuit.count_ops()]
        # A target's own translation refuses a circuit that has other gates to begin with.
        target = hardware.target if set(basis) == hardware.basis | {"barrier"} & set(basis) else None
        translation = [BasisTranslator(SessionEquivalenceLibrary, basis, target)]
        if target is not None and hardware.coupling is not None:
            translation += [GateDirection(hardware.coupling, target), *translation]
        translated = found.after(translation)
        # Merging one-qubit gates may break a target's bounds on their angles.
        return [translated.after([Optimize1qGatesDecomposition(list(hardware.basis), target)]), translated]
