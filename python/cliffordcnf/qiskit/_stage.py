"""The optimisation stage: Qiskit's own, run with and without the pass before it."""

from typing import Any

from qiskit.converters import dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.passmanager import PassManagerState, PropertySet, WorkflowStatus
from qiskit.transpiler import (
    Layout,
    PassManager,
    PassManagerConfig,
    StagedPassManager,
    TransformationPass,
    generate_preset_pass_manager,
)
from qiskit.transpiler.preset_passmanagers.plugin import PassManagerStagePlugin

from ._optimization import CliffordOptimization

_PASSED_ON = (
    "hls_config",
    "initial_layout",
    "layout_method",
    "qubits_initially_zero",
    "routing_method",
    "seed_transpiler",
    "translation_method",
    "unitary_synthesis_method",
    "unitary_synthesis_plugin_config",
)


class OptimizationStage(PassManagerStagePlugin):
    """`CliffordOptimization`, and then Qiskit's stage for the same level. Its keywords are those of the pass."""

    def __init__(self, **options: Any) -> None:
        self._options = options

    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager:
        config = pass_manager_config
        ours = CliffordOptimization(
            config.target, coupling_map=config.coupling_map, basis_gates=config.basis_gates, **self._options
        )
        default = _preset(config, optimization_level).optimization
        return PassManager([ours if default is None else _BetterOfBoth(ours, default)])


def _preset(config: PassManagerConfig, level: int | None) -> StagedPassManager:
    """Qiskit's own stages. Only this call knows that a Clifford+T basis needs others than the "default" plugins."""
    # None means "as far as the device's errors allow". A configuration has that unless told otherwise, so it counts
    # as a request only in one that Qiskit made from its caller's arguments, which then names this plugin.
    is_asked = config.approximation_degree is not None or config.optimization_method == "cliffordcnf"
    return generate_preset_pass_manager(
        level,
        target=config.target,
        basis_gates=config.basis_gates if config.target is None else None,
        coupling_map=config.coupling_map,
        approximation_degree=config.approximation_degree if is_asked else 1.0,
        **{name: getattr(config, name) for name in _PASSED_ON},
    )


class _BetterOfBoth(TransformationPass):
    """Qiskit also merges gates that are not Clifford, and may find more of those in the input than after the pass."""

    def __init__(self, ours: CliffordOptimization, default: PassManager) -> None:
        super().__init__()
        self._ours = ours
        self._default = default

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        improved = self._ours.run(dag)
        best, properties = self._after_default(dag)
        if improved is not dag:
            other, its_properties = self._after_default(improved)
            if self._ours.prefers(dag_to_circuit(other), dag_to_circuit(best)):
                best, properties = other, its_properties
        self.property_set.clear()
        self.property_set.update(properties)
        return best

    def _after_default(self, dag: DAGCircuit) -> tuple[DAGCircuit, PropertySet]:
        """Level 3 may move the circuit to other qubits, so each run has layouts of its own."""
        properties = PropertySet(
            {name: value.copy() if isinstance(value, Layout) else value for name, value in self.property_set.items()}
        )
        dag, state = self._default.to_flow_controller().execute(dag, PassManagerState(WorkflowStatus(), properties))
        return dag, state.property_set
