"""Qiskit's preset pipelines with our passes in them: the whole, and the two stages that work alone."""

import inspect
from typing import Any

from qiskit.dagcircuit import DAGCircuit
from qiskit.providers import BackendV2
from qiskit.transpiler import (
    AnalysisPass,
    PassManager,
    PassManagerConfig,
    StagedPassManager,
    Target,
    TransformationPass,
    generate_preset_pass_manager,
)
from qiskit.transpiler.passes import ConsolidateBlocks, Split2QUnitaries
from qiskit.transpiler.preset_passmanagers.plugin import PassManagerStagePlugin

from . import _report
from ._choice import State, best_of
from ._hardware import Hardware
from ._resynthesis import EFFORT, Resynthesis, Search, has_gained, start_clock

_NAME = "cliffordcnf"
_GIVEN = "cliffordcnf_given"
_STAGES = ("init", "search", "layout", "routing", "graph_search", "translation", "optimization", "choice", "scheduling")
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


def pass_manager(
    optimization_level: Any = 3,
    *arguments: Any,
    effort: int | None = EFFORT,
    time_limit: float | None = None,
    threads: int | None = None,
    **keywords: Any,
) -> StagedPassManager:
    """Qiskit's preset pipeline, with the search before layout and again on the device's graph.

    It takes the arguments of `generate_preset_pass_manager`; other keywords, such as `metric`, go to `optimize`. The
    result is Qiskit's own unless ours is better, and `property_set["cliffordcnf"]` says which it is.
    """
    signature = inspect.signature(generate_preset_pass_manager)
    options = {name: keywords.pop(name) for name in list(keywords) if name not in signature.parameters}
    given = dict(signature.bind(optimization_level, *arguments, **keywords).arguments)
    level = optimization_level
    if isinstance(level, Target | BackendV2):
        given["target" if isinstance(level, Target) else "backend"], level = level, None
    level = given["optimization_level"] = 3 if level is None else level
    given = {name: value for name, value in given.items() if not (name.endswith("_method") and value == _NAME)}

    preset = generate_preset_pass_manager(**given)
    search = _search(
        Hardware.of(given), level, {"effort": effort, "time_limit": time_limit, "threads": threads} | options
    )
    permutes, is_routed = _permutes(level, given.get("routing_method")), preset.routing is not None
    unrolling, merging = _split(preset.init)
    manager = StagedPassManager(_STAGES, **{stage: getattr(preset, stage) for stage in preset.expanded_stages})
    manager.init = PassManager(unrolling)
    before_layout = Resynthesis(search, on_graph=False, permutes=permutes, share=0.3 if is_routed else 0.9)
    manager.search = PassManager([_Remember(), before_layout])
    if is_routed:
        manager.graph_search = PassManager([Resynthesis(search, on_graph=True, permutes=permutes, share=0.5)])
    manager.choice = PassManager([_Choose(search, manager, merging)])
    return manager


class _Remember(AnalysisPass):
    def run(self, dag: DAGCircuit) -> None:
        start_clock(self.property_set)
        self.property_set[_GIVEN] = State.of(dag, self.property_set)


class _Choose(TransformationPass):
    """Takes the circuit from before the search through the same stages without it, and keeps the best result.

    A circuit that is cheaper on all pairs may have lost the locality that made it cheap to route. So the search on the
    graph also gets the circuit as it was.
    """

    def __init__(self, search: Search, manager: StagedPassManager, merging: list[Any]) -> None:
        super().__init__()
        self._search = search
        self._manager = manager
        self._merging = merging

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        given: State = self.property_set.pop(_GIVEN)
        stages = self._manager.expanded_stages
        route = _tasks(self._manager, *stages[stages.index("post_search") : stages.index("graph_search")])
        finish = _tasks(self._manager, *stages[stages.index("post_graph_search") : stages.index("choice")])
        merged = given.after(self._merging)
        routed, ours = merged.after(route), [State(dag, self.property_set)]
        if self._manager.graph_search is not None and _report.steps(self.property_set)[0]["dropped"] is None:
            start = routed if merged.dag.count_ops() == given.dag.count_ops() else given.after(route)
            ours.append(start.after([*_tasks(self._manager, "graph_search"), *finish]))
        return best_of(self._search, routed.after(finish), ours).adopted(self.property_set)


class _Stage(PassManagerStagePlugin):
    """A stage whose keywords are those of the pass."""

    def __init__(self, **options: Any) -> None:
        self._options = options

    def _search_for(self, config: PassManagerConfig, level: int | None) -> Search:
        return _search(Hardware(config.target, config.coupling_map, config.basis_gates), level, self._options)


class InitStage(_Stage):
    """Qiskit's stage for the level, with the search on all pairs in it. Its keywords are those of the pass."""

    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager:
        config = pass_manager_config
        search = self._search_for(config, optimization_level)
        preset = _preset(config, optimization_level, config.init_method == _NAME)
        unrolling, merging = _split(preset.init)
        ours = Resynthesis(search, on_graph=False, permutes=_permutes(optimization_level, config.routing_method))
        trial = _tasks(preset, "layout", "routing", "translation", "optimization")
        return PassManager([*unrolling, _IfBetterLater(search, ours, merging, trial)])


class _IfBetterLater(TransformationPass):
    """Judges the search by what the later stages make of its circuit, since that may be harder to route."""

    def __init__(self, search: Search, ours: Resynthesis, merging: list[Any], later: list[Any]) -> None:
        super().__init__()
        self._search = search
        self._ours = ours
        self._merging = merging
        self._later = later

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        given = State(dag, self.property_set)
        found = given.after([self._ours, *self._merging])
        if not has_gained(found.properties):
            return found.adopted(self.property_set)
        theirs = given.after(self._merging)
        best = best_of(self._search, theirs.after(self._later), [found.after(self._later)])
        return (found if has_gained(best.properties) else theirs).with_report_of(best).adopted(self.property_set)


class OptimizationStage(_Stage):
    """The search on the device's graph, and then Qiskit's stage for the level. Its keywords are those of the pass."""

    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager:
        config = pass_manager_config
        search = self._search_for(config, optimization_level)
        preset = _preset(config, optimization_level, config.optimization_method == _NAME)
        # Only a circuit that was routed has its outputs moved already.
        permutes = search.hardware.coupling is not None and _permutes(optimization_level, config.routing_method)
        ours = Resynthesis(search, on_graph=True, permutes=permutes)
        return PassManager([_BetterOfBoth(search, ours, _tasks(preset, "translation"), _tasks(preset, "optimization"))])


class _BetterOfBoth(TransformationPass):
    """Qiskit merges any gates on a pair, and may find more of those in the input than after the search."""

    def __init__(self, search: Search, ours: Resynthesis, translation: list[Any], default: list[Any]) -> None:
        super().__init__()
        self._search = search
        self._ours = ours
        self._translation = translation
        self._default = default

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        given = State(dag, self.property_set)
        found = given.after([self._ours])
        if not has_gained(found.properties):
            return found.after(self._default).adopted(self.property_set)
        ours = found.after([*self._translation, *self._default])
        return best_of(self._search, given.after(self._default), [ours]).adopted(self.property_set)


def _search(hardware: Hardware, level: int | None, options: dict[str, Any]) -> Search:
    """Where Qiskit merges the one-qubit gates afterwards, polishing those takes a third of the time for little."""
    defaults: dict[str, Any] = {"no_polish": level != 0 and hardware.has_free_angles}
    return Search(hardware, **defaults | options)


def _permutes(level: int | None, routing_method: str | None) -> bool:
    """Outputs may end on other qubits wherever Qiskit would move them itself, to remove a swap."""
    return level not in (0, 1) and routing_method != "none"


def _tasks(manager: StagedPassManager, *stages: str) -> list[Any]:
    parts = (getattr(manager, stage) for stage in stages)
    return [task for part in parts if part is not None for task in part.to_flow_controller().tasks]


def _split(init: PassManager | None) -> tuple[list[Any], list[Any]]:
    """Qiskit's first stage in two parts. The last turns gates into matrices, in which the search sees no rotations."""
    tasks = [] if init is None else init.to_flow_controller().tasks
    merging = [task for task in tasks if isinstance(task, ConsolidateBlocks | Split2QUnitaries)]
    return [task for task in tasks if task not in merging], merging


def _preset(config: PassManagerConfig, level: int | None, is_by_name: bool) -> StagedPassManager:
    """Qiskit's own stages. Only this call knows that a Clifford+T basis needs others than the "default" plugins."""
    # None means "as far as the device's errors allow". A configuration has that unless told otherwise, so it counts
    # as a request only in one that Qiskit made from its caller's arguments, which then names this plugin.
    is_asked = config.approximation_degree is not None or is_by_name
    return generate_preset_pass_manager(
        level,
        target=config.target,
        basis_gates=config.basis_gates if config.target is None else None,
        coupling_map=config.coupling_map,
        approximation_degree=config.approximation_degree if is_asked else 1.0,
        **{name: getattr(config, name) for name in _PASSED_ON},
    )
