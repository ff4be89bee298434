"""`pass_manager`, its two stages, and the plugins for rotations. Qiskit's Operator judges each, phase included."""

import multiprocessing
import os
import subprocess
import sys
from typing import Any

import numpy as np
import pytest
from helpers import edges, holding, pairs, random_circuit
from qiskit import QuantumCircuit, transpile
from qiskit.circuit import Parameter
from qiskit.circuit.library import (
    CXGate,
    ECRGate,
    PauliEvolutionGate,
    PermutationGate,
    QFTGate,
    RZGate,
    SXGate,
    XGate,
    efficient_su2,
)
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Operator, SparseObservable, SparsePauliOp, random_pauli_list
from qiskit.synthesis import LieTrotter, SuzukiTrotter
from qiskit.transpiler import (
    AnalysisPass,
    CouplingMap,
    InstructionProperties,
    PassManager,
    Target,
    generate_preset_pass_manager,
)
from qiskit.transpiler.passes import HighLevelSynthesis, HLSConfig

from cliffordcnf.qiskit import CliffordOptimization, pass_manager
from cliffordcnf.qiskit._options import at_run_time

BASIS = ["rz", "sx", "x", "cx"]
SUM = SparsePauliOp(random_pauli_list(4, 12, seed=1, phase=False), np.linspace(0.1, 0.9, 12)) + SparsePauliOp(
    "IIII", 0.7
)
STEP = holding(PauliEvolutionGate(SUM, 0.4), 4, [0, 1, 2, 3]).decompose()


def line(qubits: int) -> dict[str, Any]:
    return {"basis_gates": BASIS, "coupling_map": CouplingMap.from_line(qubits), "seed_transpiler": 0}


def same(done: QuantumCircuit, circuit: QuantumCircuit) -> bool:
    padded = QuantumCircuit(done.num_qubits).compose(circuit, range(circuit.num_qubits))
    return bool(Operator.from_circuit(done) == Operator(padded))


def mixed_target() -> Target:
    """A line of four qubits with CX on its outer edges, and ECR one way between them."""
    target = Target(num_qubits=4)
    for gate in (RZGate(Parameter("angle")), SXGate(), XGate()):
        target.add_instruction(gate, {(qubit,): InstructionProperties(error=0) for qubit in range(4)})
    target.add_instruction(
        CXGate(), {edge: InstructionProperties(error=0.01) for edge in [(0, 1), (1, 0), (2, 3), (3, 2)]}
    )
    target.add_instruction(ECRGate(), {(2, 1): InstructionProperties(error=0.01)})
    return target


@pytest.mark.parametrize("level", range(4))
@pytest.mark.parametrize(
    "device",
    [
        {"basis_gates": BASIS},
        {"basis_gates": ["u", "cz"], "coupling_map": [[0, 1], [1, 2], [3, 2]]},
        {"backend": GenericBackendV2(6, coupling_map=CouplingMap.from_grid(2, 3), seed=0)},
        {"target": mixed_target(), "initial_layout": [3, 1, 0, 2]},
    ],
)
def test_the_result_is_exact_fits_the_device_and_beats_qiskits(device: dict[str, Any], level: int) -> None:
    circuit = STEP.compose(random_circuit(4, 15, level, clifford=False))
    manager = pass_manager(level, seed_transpiler=0, **device)
    ours, theirs = manager.run(circuit), generate_preset_pass_manager(level, seed_transpiler=0, **device).run(circuit)
    report = manager.property_set["cliffordcnf"]
    assert same(ours, circuit) and report["dropped"] is None
    assert report["after"]["two-qubit"] == pairs(ours) < pairs(theirs) == report["before"]["two-qubit"]
    if (target := device.get("target") or getattr(device.get("backend"), "target", None)) is not None:
        places = {(step.name, tuple(ours.find_bit(q).index for q in step.qubits)) for step in ours.data}
        assert all(target.instruction_supported(*place) for place in places)
    else:
        assert set(ours.count_ops()) <= set(device["basis_gates"])


def test_a_seed_gives_one_circuit_on_any_number_of_threads() -> None:
    results = [pass_manager(threads=threads, effort=20, **line(4)).run(STEP) for threads in (1, 2, 5)]
    assert results[0] == results[1] == results[2]
    assert len({tuple(result.layout.final_index_layout()) for result in results}) == 1


def test_what_cannot_gain_is_qiskits_own_circuit_and_the_report_says_why() -> None:
    circuit = QuantumCircuit(3)
    circuit.rz(0.3, [0, 1, 2])
    circuit.cx([0, 1], [1, 2])
    manager = pass_manager(**line(3))
    assert manager.run(circuit) == generate_preset_pass_manager(3, **line(3)).run(circuit)
    report = manager.property_set["cliffordcnf"]
    assert report["dropped"] == "it is no cheaper" and report["before"] == report["after"]
    assert [step["step"] for step in report["steps"]] == ["on all pairs", "on the graph", "choice"]


def test_fewer_gates_with_more_error_are_dropped() -> None:
    # These four are two CZ, between one-qubit gates that are far worse.
    circuit = QuantumCircuit(2)
    circuit.cx([0, 1, 0, 1], [1, 0, 1, 0])
    target = Target(num_qubits=2)
    target.add_instruction(RZGate(Parameter("angle")))
    target.add_instruction(SXGate(), {(qubit,): InstructionProperties(error=0.2) for qubit in range(2)})
    target.add_instruction(CXGate(), {edge: InstructionProperties(error=1e-4) for edge in [(0, 1), (1, 0)]})
    manager = PassManager([CliffordOptimization(target, gates="rz,sx,cz")])
    assert manager.run(circuit) == circuit
    assert manager.property_set["cliffordcnf"]["dropped"].startswith("its estimated fidelity is lower")


@pytest.mark.parametrize("parts", [["init_method"], ["optimization_method"], ["init_method", "optimization_method"]])
def test_each_stage_works_alone(parts: list[str]) -> None:
    done = transpile(STEP, optimization_level=3, **dict.fromkeys(parts, "cliffordcnf"), **line(4))
    assert same(done, STEP) and pairs(done) < pairs(transpile(STEP, optimization_level=3, **line(4)))


def test_the_first_stage_shortens_a_full_entangler_and_leaves_a_local_model() -> None:
    ansatz = efficient_su2(6, entanglement="full", reps=2)
    assert pairs(transpile(ansatz, init_method="cliffordcnf", **line(6))) == 10
    chain = QuantumCircuit(12)
    for _ in range(3):
        chain.rzz(0.3, range(0, 11), range(1, 12))
        chain.rx(0.2, range(12))
    assert pairs(transpile(chain, init_method="cliffordcnf", **line(12))) <= 66


def test_the_pass_gains_on_a_device_that_mixes_gates() -> None:
    routed = transpile(STEP, target=mixed_target(), optimization_level=1, seed_transpiler=0)
    better = PassManager([CliffordOptimization(mixed_target())]).run(routed)
    assert Operator(better) == Operator(routed) and pairs(better) < pairs(routed)
    assert (1, 2) not in edges(better) and {"cx", "ecr"} <= set(better.count_ops())


def test_parameters_measurements_and_a_callers_own_stage_stay() -> None:
    time, seen = Parameter("time"), list[int]()
    circuit = holding(PauliEvolutionGate(SUM, time), 4, [0, 1, 2, 3])
    circuit.append(QFTGate(3), [3, 0, 1])
    measured = circuit.measure_all(inplace=False)
    manager = pass_manager(GenericBackendV2(5, coupling_map=CouplingMap.from_line(5), seed=0), seed_transpiler=0)
    manager.post_translation = PassManager([_Counter(seen)])
    done = manager.run(measured)
    readings = {step.clbits[0]: done.find_bit(step.qubits[0]).index for step in done.data if step.clbits}
    assert [readings[bit] for bit in done.clbits] == done.layout.final_index_layout() and len(seen) == 3
    layout = done.layout
    done.remove_final_measurements()
    done._layout = layout
    assert Operator.from_circuit(done.assign_parameters([0.4])).equiv(
        Operator(QuantumCircuit(5).compose(circuit.decompose("PauliEvolution").assign_parameters([0.4]), range(4)))
    )


class _Counter(AnalysisPass):
    def __init__(self, seen: list[int]) -> None:
        super().__init__()
        self._seen = seen

    def run(self, dag: Any) -> None:
        self._seen.append(dag.size())


def test_a_clifford_t_basis_gets_fewer_t_gates() -> None:
    circuit, basis = QuantumCircuit(5), ["h", "s", "sdg", "t", "tdg", "x", "z", "cx"]
    circuit.ccx([0, 2, 0], [1, 4, 1], [4, 3, 4])
    done = pass_manager(basis_gates=basis).run(circuit)
    counts = done.count_ops()
    assert same(done, circuit) and set(counts) <= set(basis) and counts["t"] + counts.get("tdg", 0) <= 15


@pytest.mark.parametrize("circuit", [QuantumCircuit(0), QuantumCircuit(2), efficient_su2(1), efficient_su2(3, reps=0)])
@pytest.mark.parametrize("device", [{"basis_gates": BASIS}, line(3), {"target": mixed_target()}])
def test_a_circuit_without_pairs_passes(circuit: QuantumCircuit, device: dict[str, Any]) -> None:
    assert pass_manager(**device).run(circuit).parameters == circuit.parameters


def test_a_misspelt_argument_is_refused() -> None:
    with pytest.raises(TypeError, match="seed_transpile"):
        pass_manager(seed_transpile=0)


@pytest.mark.parametrize("formula", [LieTrotter(reps=2), SuzukiTrotter(order=4), LieTrotter(insert_barriers=True)])
@pytest.mark.parametrize("operator", [SUM, [SUM[:5], SUM[5:]], SparseObservable.from_list([("+0XZ", 1), ("ZrYZ", 2)])])
def test_the_evolution_plugin_follows_the_gates_formula(operator: Any, formula: Any) -> None:
    time = Parameter("time")
    circuit = holding(PauliEvolutionGate(operator, 2 * time, synthesis=formula), 4, [2, 0, 3, 1])
    done = transpile(
        circuit, basis_gates=BASIS, hls_config=HLSConfig(PauliEvolution=["cliffordcnf"]), optimization_level=0
    )
    theirs = transpile(circuit, basis_gates=BASIS, optimization_level=0)
    assert Operator(done.assign_parameters([0.3])) == Operator(theirs.assign_parameters([0.3]))
    assert pairs(done) <= pairs(theirs) and done.count_ops().get("barrier") == theirs.count_ops().get("barrier")


@pytest.mark.parametrize("gate", [PauliEvolutionGate(SUM, 0.4), PermutationGate([1, 3, 0, 2])])
def test_a_placed_gate_is_made_on_the_edges_among_its_qubits(gate: Any) -> None:
    circuit = holding(gate, 5, [3, 1, 4, 2])
    config = HLSConfig(PauliEvolution=["cliffordcnf"], permutation=["cliffordcnf"])
    done = PassManager([HighLevelSynthesis(config, CouplingMap.from_line(5), use_qubit_indices=True)]).run(circuit)
    assert Operator(done) == Operator(circuit.decompose("PauliEvolution"))
    assert {tuple(sorted(edge)) for edge in edges(done)} == {(1, 2), (2, 3), (3, 4)}


def test_evolutions_on_one_or_two_qubits_are_made_after_routing() -> None:
    circuit = QuantumCircuit(3)
    circuit.append(PauliEvolutionGate(SparsePauliOp(["XX", "YZ", "ZI"]), 0.3), [0, 2])
    circuit.append(PauliEvolutionGate(SparsePauliOp(["X", "Z"]), 0.3), [1])
    done = transpile(circuit, hls_config=HLSConfig(PauliEvolution=["cliffordcnf"]), optimization_level=0, **line(3))
    assert same(done, circuit.decompose())


def test_a_process_of_a_pool_searches_on_one_thread() -> None:
    with multiprocessing.get_context("fork").Pool(1) as processes:
        assert processes.apply(at_run_time, [{}])["threads"] == 1
    assert at_run_time({})["threads"] is None


def test_a_list_on_several_processes_leaves_no_worker() -> None:
    # As a subreaper, the script inherits any worker that outlives its own parent. From Python 3.14, multiprocessing
    # keeps children of its own.
    script = """
import ctypes
from pathlib import Path
from qiskit.circuit.library import efficient_su2
from cliffordcnf.qiskit import pass_manager
ctypes.CDLL(None).prctl(36, 1)
circuits = [efficient_su2(qubits, entanglement="full", reps=1) for qubits in (4, 5, 6)]
print([each.count_ops()["cx"] for each in pass_manager(basis_gates=["u", "cx"]).run(circuits, num_processes=2)])
children = [child for listed in Path("/proc/self/task").glob("*/children") for child in listed.read_text().split()]
print([name for child in children if not (name := Path(f"/proc/{child}/comm").read_text()).startswith("python")])
"""
    environment = os.environ | {"QISKIT_PARALLEL": "TRUE"}
    done = subprocess.run([sys.executable, "-c", script], env=environment, text=True, capture_output=True)
    assert done.stdout == "[3, 4, 5]\n[]\n", done.stderr
