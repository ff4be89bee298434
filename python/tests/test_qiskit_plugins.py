import math
from typing import Any

import pytest
from helpers import edges, fidelity, holding, pairs, random_circuit
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.library import CZGate, LinearFunction, RXGate, RZGate
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Clifford, Operator, random_clifford
from qiskit.transpiler import (
    CouplingMap,
    InstructionProperties,
    PassManager,
    PassManagerConfig,
    Target,
    generate_preset_pass_manager,
)
from qiskit.transpiler.passes import HighLevelSynthesis, HLSConfig

import cliffordcnf
from cliffordcnf.qiskit import CliffordOptimization, OptimizationStage

PLUGINS = HLSConfig(clifford=["cliffordcnf"], linear_function=["cliffordcnf"])
DEFAULT_GATES = ["h", "s", "sdg", "x", "y", "z", "cx"]


def test_a_clifford_gets_the_proven_optimum_and_keeps_its_phase() -> None:
    target = random_clifford(4, seed=0)
    circuit = transpile(holding(target, 4, [2, 0, 3, 1]), hls_config=PLUGINS, basis_gates=DEFAULT_GATES)
    assert Operator.from_circuit(circuit) == Operator(holding(target, 4, [2, 0, 3, 1]))
    assert pairs(circuit) <= (cliffordcnf.synthesize(target).value or 0) < pairs(target.to_circuit())


def test_a_placed_clifford_uses_the_edges_among_its_qubits() -> None:
    circuit = holding(random_clifford(3, seed=1), 5, [3, 1, 2])
    synthesis = HighLevelSynthesis(PLUGINS, coupling_map=CouplingMap.from_line(5), use_qubit_indices=True)
    result = PassManager([synthesis]).run(circuit)
    assert Clifford(result) == Clifford(circuit)
    assert {tuple(sorted(edge)) for edge in edges(result)} == {(1, 2), (2, 3)}


def test_a_linear_function_gets_cx_gates_alone() -> None:
    parity = LinearFunction([[1, 1, 0, 1], [0, 1, 1, 0], [1, 1, 1, 0], [0, 0, 0, 1]])
    result = PassManager([HighLevelSynthesis(PLUGINS)]).run(holding(parity, 4, [0, 1, 2, 3]))
    assert set(result.count_ops()) == {"cx"} and LinearFunction(result) == parity
    assert pairs(result) < pairs(parity.definition)


def test_the_plugin_takes_options() -> None:
    config = HLSConfig(clifford=[("cliffordcnf", {"gates": "sx,s,cz", "time_limit": 10})])
    result = PassManager([HighLevelSynthesis(config)]).run(holding(random_clifford(3, seed=1), 3, [0, 1, 2]))
    assert set(result.count_ops()) == {"sx", "s", "cz"}


@pytest.mark.parametrize("basis", [["rz", "sx", "x", "ecr"], ["rz", "sx", "x", "cx"], ["u", "cz"], ["rx", "ry", "rxx"]])
def test_the_pass_stays_on_the_device_and_keeps_layout_and_phase(basis: list[str]) -> None:
    one_way = CouplingMap([(1, 0), (1, 2), (3, 2)])
    backend = GenericBackendV2(4, basis, coupling_map=one_way, noise_info=False) if "sx" in basis else None
    device = {"target": backend.target} if backend else {"coupling_map": CouplingMap.from_line(4), "basis_gates": basis}
    circuit = random_circuit(4, 40, 3, clifford=False)
    routed = transpile(circuit, optimization_level=0, seed_transpiler=1, initial_layout=[2, 0, 3, 1], **device)
    manager = PassManager([CliffordOptimization(time_limit=0.5, **device)])
    better = manager.run(routed)
    assert Operator(better) == Operator(routed) and pairs(better) < pairs(routed)
    assert set(better.count_ops()) <= set(basis)
    assert edges(better) <= set((one_way if backend else CouplingMap.from_line(4)).get_edges())


def test_a_circuit_that_cannot_gain_is_left_as_it_is() -> None:
    circuit = QuantumCircuit(2)
    circuit.swap(0, 1)
    circuit.ry(0.3, 0)
    assert PassManager([CliffordOptimization(time_limit=0.5)]).run(circuit) == circuit


def test_with_no_basis_a_swap_counts_as_three_gates() -> None:
    circuit = QuantumCircuit(2)
    circuit.swap(0, 1)
    circuit.cx(0, 1)
    circuit.t(0)
    better = PassManager([CliffordOptimization()]).run(circuit)
    assert pairs(better) == better.count_ops()["cx"] == 2 and Operator(better) == Operator(circuit)


def test_the_stage_keeps_parameters_and_beats_level_3() -> None:
    angle, circuit = Parameter("angle"), QuantumCircuit(4)
    for seed in range(2):
        circuit.compose(random_clifford(4, seed=seed).to_circuit(), inplace=True)
        circuit.ry(angle, seed)
    device = {"backend": GenericBackendV2(5, coupling_map=CouplingMap.from_line(5), seed=1), "seed_transpiler": 0}
    ours = transpile(circuit, optimization_method="cliffordcnf", optimization_level=3, **device)
    padded = QuantumCircuit(5).compose(circuit, range(4))
    assert Operator.from_circuit(ours.assign_parameters([0.7])) == Operator(padded.assign_parameters([0.7]))
    assert pairs(ours) < pairs(transpile(circuit, optimization_level=3, **device))


def test_the_stage_keeps_measurements_and_control_flow() -> None:
    circuit = QuantumCircuit(3, 3)
    circuit.compose(random_circuit(3, 20, 0), inplace=True)
    circuit.measure(0, 0)
    with circuit.if_test((circuit.clbits[0], 1)):
        circuit.cx(1, 2)
    circuit.measure([1, 2], [1, 2])
    backend = GenericBackendV2(3, coupling_map=CouplingMap.from_line(3), control_flow=True, seed=1)
    ours = transpile(circuit, backend, optimization_method="cliffordcnf", seed_transpiler=0)
    assert [step.name for step in ours.data if step.clbits] == ["measure", "if_else", "measure", "measure"]
    assert edges(ours) <= set(backend.coupling_map.get_edges())


@pytest.mark.parametrize("level", [0, 2])
@pytest.mark.parametrize("basis", [None, DEFAULT_GATES])
def test_a_clifford_with_no_layout_yet_needs_no_swaps(level: int, basis: list[str] | None) -> None:
    target, line = random_clifford(4, seed=0), CouplingMap.from_line(4)
    options = {"basis_gates": basis, "optimization_level": level, "seed_transpiler": 0}
    circuit = transpile(holding(target, 4, [0, 1, 2, 3]), hls_config=PLUGINS, coupling_map=line, **options)
    assert Operator.from_circuit(circuit) == Operator(target) and "swap" not in circuit.count_ops()
    assert pairs(circuit) <= (cliffordcnf.synthesize(target, coupling=line).value or 0)


@pytest.mark.parametrize("level", [0, 3])
@pytest.mark.parametrize("coupling", [None, CouplingMap.from_line(4)])
@pytest.mark.parametrize("seed", range(3))
def test_a_permuted_clifford_ends_in_swaps_that_qiskit_removes(level: int, coupling: CouplingMap, seed: int) -> None:
    target, config = random_clifford(4, seed=seed), HLSConfig(clifford=[("cliffordcnf", {"permute": True})])
    options = {"basis_gates": DEFAULT_GATES, "optimization_level": level, "seed_transpiler": 0}
    circuit = transpile(holding(target, 4, [0, 1, 2, 3]), hls_config=config, coupling_map=coupling, **options)
    assert Operator.from_circuit(circuit) == Operator(target)
    if level == 3:
        assert pairs(circuit) <= (cliffordcnf.synthesize(target, coupling=coupling, permute=True).value or 0)


def test_a_placed_clifford_is_not_permuted() -> None:
    circuit = holding(random_clifford(4, seed=0), 4, [0, 1, 2, 3])
    config = HLSConfig(clifford=[("cliffordcnf", {"permute": True})])
    synthesis = HighLevelSynthesis(config, coupling_map=CouplingMap.from_line(4), use_qubit_indices=True)
    result = PassManager([synthesis]).run(circuit)
    assert Clifford(result) == Clifford(circuit) and "swap" not in result.count_ops()


def test_a_sparse_object_leaves_the_layout_its_choice() -> None:
    far = QuantumCircuit(4)
    far.cx(0, 3)
    circuit = holding(LinearFunction(far), 4, [0, 1, 2, 3])
    assert pairs(transpile(circuit, hls_config=PLUGINS, coupling_map=CouplingMap.from_line(4))) == 1


def test_the_pass_puts_no_gate_on_a_worse_edge() -> None:
    ring = CouplingMap.from_ring(4)
    target = GenericBackendV2(4, ["rz", "sx", "x", "cz"], coupling_map=ring, seed=0).target
    for edge in ring.get_edges():
        target.update_instruction_properties("cz", edge, InstructionProperties(error=1 if {*edge} == {0, 3} else 0.01))
    on_line = {"coupling_map": CouplingMap.from_line(4), "basis_gates": ["rz", "sx", "x", "cz"], "seed_transpiler": 0}
    routed = transpile(random_circuit(4, 60, 1), optimization_level=0, **on_line)
    better = PassManager([CliffordOptimization(target, time_limit=0.5)]).run(routed)
    assert Operator(better) == Operator(routed) and pairs(better) < pairs(routed)
    assert not edges(better) & {(0, 3), (3, 0)}


@pytest.mark.parametrize("seed", range(4))
def test_the_stage_is_never_worse_than_qiskits_and_keeps_its_layout(seed: int) -> None:
    backend = GenericBackendV2(6, coupling_map=CouplingMap.from_grid(2, 3), seed=seed)
    circuit = random_circuit(4, 10 + 15 * seed, seed, clifford=False)
    manager = generate_preset_pass_manager(3, backend, seed_transpiler=0)
    theirs = manager.run(circuit)
    manager.optimization = OptimizationStage(time_limit=0.4).pass_manager(PassManagerConfig.from_backend(backend), 3)
    ours = manager.run(circuit)
    assert Operator.from_circuit(ours) == Operator(QuantumCircuit(6).compose(circuit, range(4)))
    assert pairs(ours) <= pairs(theirs)
    assert fidelity(ours, backend.target) >= fidelity(theirs, backend.target) - 1e-12


def test_the_pass_keeps_a_clifford_t_basis() -> None:
    circuit, basis = QuantumCircuit(3), ["h", "s", "sdg", "t", "tdg", "cx"]
    for seed in range(2):
        circuit.compose(random_clifford(3, seed=seed).to_circuit(), inplace=True)
        circuit.t(seed)
    before = transpile(circuit, basis_gates=basis, optimization_level=0)
    after = PassManager([CliffordOptimization(basis_gates=basis, time_limit=0.5)]).run(before)
    assert (
        Operator(after) == Operator(circuit) and set(after.count_ops()) <= set(basis) and pairs(after) < pairs(before)
    )


def test_many_circuits_may_be_transpiled_at_once() -> None:
    circuits = [random_circuit(2, 20, seed) for seed in range(2)]
    results = transpile(
        circuits, basis_gates=DEFAULT_GATES + ["rz"], optimization_method="cliffordcnf", num_processes=2
    )
    assert list(map(Operator.from_circuit, results)) == list(map(Operator, circuits))


def test_the_pass_can_lower_a_targets_error() -> None:
    backend = GenericBackendV2(4, ["rz", "sx", "x", "ecr"], coupling_map=[[1, 0], [1, 2], [3, 2]], seed=0)
    routed = transpile(random_circuit(4, 40, 3, clifford=False), backend, optimization_level=1, seed_transpiler=0)
    better = PassManager([CliffordOptimization(backend.target, metric="error", time_limit=1)]).run(routed)
    assert Operator(better) == Operator(routed) and fidelity(better, backend.target) > fidelity(routed, backend.target)


@pytest.mark.parametrize("level", range(4))
@pytest.mark.parametrize("basis", [["h", "s", "t", "cz"], ["h", "sdg", "tdg", "cx"], ["sx", "s", "t", "ecr"]])
def test_the_stage_ends_in_a_clifford_t_basis(basis: list[str], level: int) -> None:
    circuit = QuantumCircuit(3)
    circuit.ccx(0, 1, 2)
    circuit.cx(0, 1)
    circuit.t(1)
    done = transpile(circuit, basis_gates=basis, optimization_level=level, optimization_method="cliffordcnf")
    assert set(done.count_ops()) <= set(basis) and Operator.from_circuit(done) == Operator(circuit)


@pytest.mark.skipif(not hasattr(Target, "has_angle_bounds"), reason="this Qiskit has no angle bounds")
def test_the_pass_keeps_within_a_targets_angle_bounds() -> None:
    target, angle = Target(num_qubits=2), Parameter("angle")
    target.add_instruction(RXGate(angle), angle_bounds=[(0, math.pi / 2)])
    target.add_instruction(RZGate(angle))
    target.add_instruction(CZGate())
    circuit = QuantumCircuit(2)
    circuit.cz(0, 1)
    for _ in range(3):
        circuit.rx(math.pi / 2, 0)
    circuit.cz(0, 1)
    circuit.cz(0, 1)
    better = PassManager([CliffordOptimization(target, time_limit=0.5)]).run(circuit)
    assert Operator(better) == Operator(circuit) and pairs(better) == 1
    assert all(0 <= step.params[0] <= math.pi / 2 for step in better.data if step.name == "rx")


def test_a_stage_from_a_bare_configuration_does_not_approximate() -> None:
    backend, circuit = GenericBackendV2(2, seed=0), QuantumCircuit(2)
    circuit.h(0)
    circuit.rzz(0.01, 0, 1)
    manager = generate_preset_pass_manager(3, backend, seed_transpiler=0)
    manager.optimization = OptimizationStage().pass_manager(PassManagerConfig.from_backend(backend), 3)
    assert Operator.from_circuit(manager.run(circuit)) == Operator(circuit)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"match": "state"}, ValueError, "cannot use match"),
        ({"from_": "H 0\nI 1"}, ValueError, "cannot use from_"),
        ({"ancillas": 1}, ValueError, "cannot use ancillas"),
        ({"timelimit": 1}, TypeError, "did you mean 'time_limit'"),
    ],
)
def test_no_plugin_takes_an_option_that_is_unknown_or_changes_the_operator(
    options: dict[str, Any], error: type[Exception], message: str
) -> None:
    circuit = holding(random_clifford(2, seed=0), 2, [0, 1])
    with pytest.raises(error, match=message):
        PassManager([HighLevelSynthesis(HLSConfig(clifford=[("cliffordcnf", options)]))]).run(circuit)
    for make in (CliffordOptimization, lambda **given: OptimizationStage(**given).pass_manager(PassManagerConfig(), 1)):
        with pytest.raises(error, match=message):
            make(**options)
