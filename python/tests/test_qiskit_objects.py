"""Qiskit's own Clifford and Operator judge every result."""

from collections.abc import Callable

import numpy as np
import pytest
from helpers import edges, fidelity, holding, pairs, random_circuit
from qiskit import ClassicalRegister, QuantumCircuit, QuantumRegister, qasm2, transpile
from qiskit.circuit import Gate, Parameter
from qiskit.circuit.library import PauliEvolutionGate, PermutationGate, SXGate, UnitaryGate, YGate
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import (
    Clifford,
    Operator,
    PauliList,
    SparsePauliOp,
    StabilizerState,
    Statevector,
    random_clifford,
)
from qiskit.transpiler import CouplingMap, InstructionProperties, Target

import cliffordcnf


@pytest.mark.parametrize("seed", range(4))
def test_a_clifford_a_state_and_a_pauli_list_keep_their_qubit_order(seed: int) -> None:
    target = random_clifford(4, seed=seed)
    assert Clifford(cliffordcnf.synthesize(target).circuit) == target
    state = StabilizerState(target)
    for given in (state, PauliList(target.to_labels(mode="S")), list(PauliList(target.to_labels(mode="S")))):
        assert StabilizerState(cliffordcnf.synthesize(given).circuit).equiv(state)


@pytest.mark.parametrize("gates", [None, "sx,s,x,cz", "h,s,ecr", "sqrt_y,s,xcy", "h,sdg,iswap,cy,dcx"])
def test_a_circuit_keeps_its_global_phase_in_any_gates(gates: str | None) -> None:
    for seed in range(6):
        circuit = random_circuit(3, 25, seed)
        assert Operator(cliffordcnf.synthesize(circuit, gates=gates).circuit) == Operator(circuit), seed


def test_composite_gates_and_matrices_are_read_with_their_phase() -> None:
    circuit = QuantumCircuit(3)
    circuit.append(random_circuit(2, 10, 1).to_gate(), [2, 0])
    circuit.append(UnitaryGate(Operator(random_circuit(2, 10, 2))), [1, 2])
    circuit.append(random_clifford(2, seed=3), [1, 0])
    circuit.append(PermutationGate([1, 2, 0]), [0, 2, 1])
    circuit.append(YGate().control(ctrl_state=0, annotated=True), [2, 1])
    circuit.append(SXGate().power(3, annotated=True), [1])
    inner = random_circuit(2, 5, 4)
    inner.barrier()
    circuit.append(inner.to_instruction(), [0, 1])
    assert cliffordcnf.optimize(circuit, time_limit=0.2).circuit.count_ops()["barrier"] == 1
    assert Operator(cliffordcnf.synthesize(circuit).circuit) == Operator(circuit)


def test_a_prepared_state_keeps_its_phase() -> None:
    circuit = random_circuit(4, 30, 0)
    assert Statevector(cliffordcnf.synthesize(circuit, match="state").circuit) == Statevector(circuit)


def test_registers_stay_and_measurements_follow_a_permutation() -> None:
    a, b, bits = QuantumRegister(1, "a"), QuantumRegister(2, "b"), ClassicalRegister(3, "out")
    circuit = QuantumCircuit(a, b, bits, name="mine")
    circuit.x(0)
    circuit.swap(0, 1)
    circuit.swap(1, 2)
    circuit.measure([0, 1, 2], [2, 1, 0])
    result = cliffordcnf.synthesize(circuit, permute=True)
    assert (result.circuit.qregs, result.circuit.cregs, result.circuit.name) == ([a, b], [bits], "mine")
    assert (result.value, result.permutation) == (0, [1, 2, 0])
    measured = {step.clbits[0]: step.qubits[0] for step in result.circuit.data if step.name == "measure"}
    assert measured == {bits[2]: b[0], bits[1]: b[1], bits[0]: a[0]}


@pytest.mark.parametrize("call", [cliffordcnf.synthesize, cliffordcnf.optimize])
def test_a_permuted_result_keeps_the_phase(call: object) -> None:
    assert callable(call)
    circuit = random_circuit(4, 30, 5, clifford=call is cliffordcnf.synthesize)
    result = call(circuit, permute=True, time_limit=1)
    assert result.permutation != [0, 1, 2, 3]
    result.circuit.append(PermutationGate(result.permutation), range(4))
    assert Operator(result.circuit) == Operator(circuit)


def test_a_coupling_map_keeps_its_directions() -> None:
    target, one_way = random_clifford(3, seed=2), CouplingMap([(1, 0), (1, 2)])
    circuit = cliffordcnf.synthesize(target, coupling=one_way).circuit
    assert Clifford(circuit) == target and edges(circuit) == {(1, 0), (1, 2)}


def test_what_is_not_clifford_is_refused_by_name() -> None:
    circuit = QuantumCircuit(2)
    circuit.rz(np.pi / 2 + 1e-6, 1)
    with pytest.raises(ValueError, match="^<target>:1: 'rz' .*not a Clifford gate"):
        cliffordcnf.synthesize(circuit)
    with pytest.raises(ValueError, match="qubit_order applies to text"):
        cliffordcnf.synthesize(random_clifford(2, seed=0), qubit_order="qiskit")


@pytest.mark.parametrize("seed", range(6))
def test_optimize_keeps_the_operator_with_its_phase(seed: int) -> None:
    circuit = random_circuit(5, 70, seed, clifford=False)
    result = cliffordcnf.optimize(circuit, time_limit=0.4, threads=1)
    assert Operator(result.circuit) == Operator(circuit)
    assert result.before is not None and result.value is not None and result.value < result.before["two-qubit"]


def test_gates_cancel_through_a_rotation_with_a_parameter() -> None:
    angle, circuit = Parameter("angle"), QuantumCircuit(2)
    circuit.cx(0, 1)
    circuit.rzx(2 * angle, 0, 1)
    circuit.cx(0, 1)
    better = cliffordcnf.optimize(circuit, keep_rotations=True).circuit
    assert [step.name for step in better.data] == ["rzx"] and better.parameters == circuit.parameters


def test_a_condition_stays_after_the_measurement_of_its_bit() -> None:
    circuit = QuantumCircuit(4, 1)
    circuit.compose(random_circuit(2, 30, 0), [0, 1], inplace=True)
    circuit.measure(0, 0)
    with circuit.if_test((circuit.clbits[0], 1)):
        circuit.x(3)
    circuit.compose(random_circuit(2, 30, 1), [2, 3], inplace=True)
    better = cliffordcnf.optimize(circuit, time_limit=1).circuit
    assert pairs(better) <= 6
    assert [step for step in better.data if step.clbits] == [step for step in circuit.data if step.clbits]


def test_qiskit_loads_the_text_that_is_written() -> None:
    circuit = random_circuit(3, 20, 0)
    text = cliffordcnf.synthesize(qasm2.dumps(circuit), gates="sx,s,ecr").circuit
    assert Operator(qasm2.loads(text)).equiv(Operator(circuit))


def test_rz_comes_back_as_a_rotation_with_its_phase() -> None:
    circuit = random_circuit(3, 25, 7)
    better = cliffordcnf.synthesize(circuit, gates=["rz", "sx", "x", "cz"]).circuit
    assert Operator(better) == Operator(circuit) and set(better.count_ops()) <= {"rz", "sx", "x", "cz"}
    assert Operator(cliffordcnf.optimize(circuit, gates="rz,sx,ecr", time_limit=0.3).circuit) == Operator(circuit)


def test_images_keep_qiskits_qubit_order() -> None:
    paulis = PauliList(["XXI", "-ZZI", "YYX"])
    result = cliffordcnf.synthesize(paulis, match="diagonal")
    assert result.images == paulis.evolve(Clifford(result.circuit), frame="s") and not result.images.x.any()


def test_a_message_counts_the_circuits_instructions() -> None:
    circuit = QuantumCircuit(3, 1)
    circuit.rzz(np.pi / 2, 0, 1)
    circuit.barrier()
    circuit.measure(0, 0)
    circuit.cx(0, 2)
    with pytest.raises(ValueError, match="^<target>:3: qubit 0 is measured here and used again on line 4"):
        cliffordcnf.synthesize(circuit)
    with pytest.raises(ValueError, match="^<circuit>:4: 'cx' joins"):
        cliffordcnf.optimize(circuit, coupling="line")


def test_an_optimised_circuit_is_drawn_with_its_own_gates() -> None:
    circuit = QuantumCircuit(1)
    circuit.t(0)
    picture = str(cliffordcnf.optimize(circuit)._repr_html_())
    assert "┤ T ├" in picture and "kept" not in picture.lower()


def test_an_ancilla_is_a_new_register_that_ends_in_zero() -> None:
    circuit = random_circuit(2, 15, 3)
    wider = cliffordcnf.synthesize(circuit, ancillas=1).circuit
    assert wider.qregs[0] == circuit.qregs[0] and np.allclose(Operator(wider).data[:4, :4], Operator(circuit).data)


@pytest.mark.parametrize("entangler", ["cz", "ecr"])
def test_a_backend_runs_the_result_as_it_is(entangler: str) -> None:
    one_way = CouplingMap([(1, 0), (1, 2), (3, 2), (3, 4)])
    backend = GenericBackendV2(5, ["rz", "sx", "x", entangler], coupling_map=one_way, control_flow=True, seed=0)
    circuit = random_circuit(3, 20, 0)
    result = cliffordcnf.synthesize(circuit, device=backend, metric="error", layout=[3, 1, 2], time_limit=1)
    assert result.layout == [3, 1, 2] and Operator(result.circuit) == Operator(circuit)
    native = transpile(result.circuit, backend, initial_layout=result.layout, optimization_level=0)
    assert native.count_ops() == result.circuit.count_ops()
    assert result.fidelity == pytest.approx(fidelity(native, backend.target), 1e-3)


def test_a_target_may_have_its_gates_everywhere() -> None:
    target, wanted = Target.from_configuration(["rz", "sx", "cz", "measure"], 4), random_clifford(3, seed=0)
    circuit = cliffordcnf.synthesize(wanted, device=target).circuit
    assert Clifford(circuit) == wanted and set(circuit.count_ops()) == {"rz", "sx", "cz"}


def test_weights_are_a_dictionary() -> None:
    result = cliffordcnf.synthesize("CZ 0 1", metric="weighted", weights={"h": 3, "cx": 10})
    assert (result.status, result.value) == ("optimal", 16)


@pytest.mark.parametrize("names", [("first", "second"), ("q", "my bits"), ("x", "c")])
def test_the_text_measures_into_the_circuits_bits(names: tuple[str, str]) -> None:
    circuit = QuantumCircuit(QuantumRegister(3, "a"), ClassicalRegister(1, names[0]), ClassicalRegister(3, names[1]))
    circuit.swap(0, 1)
    circuit.measure([0, 2], [3, 0])
    again = qasm2.loads(cliffordcnf.synthesize(circuit, permute=True, ignore_checks=True).text)
    readings = {(again.find_bit(step.qubits[0]).index, again.find_bit(step.clbits[0]).index) for step in again.data}
    assert readings == {(1, 3), (2, 0)} and again.num_clbits == 4
    assert names[0] != "first" or again.cregs == circuit.cregs


@pytest.mark.parametrize("call", [cliffordcnf.synthesize, cliffordcnf.optimize])
def test_observables_follow_a_permutation_by_the_layout(call: Callable[..., cliffordcnf.Result]) -> None:
    circuit, line = random_circuit(3, 30, 2), CouplingMap.from_line(4)
    placed = transpile(circuit, coupling_map=line, initial_layout=[3, 0, 1], optimization_level=0, seed_transpiler=0)
    before = placed.layout.final_index_layout()
    result = call(placed, permute=True, time_limit=1)
    assert result.permutation != [0, 1, 2, 3] and placed.layout.final_index_layout() == before
    assert Operator.from_circuit(result.circuit) == Operator.from_circuit(placed)
    for label in Clifford(circuit).to_labels(mode="S"):
        observable = SparsePauliOp(label).apply_layout(result.circuit.layout)
        assert Statevector(result.circuit).expectation_value(observable) == pytest.approx(1)


@pytest.mark.parametrize("idle", [0, 4])
def test_an_evolution_is_its_exponential_and_not_its_product_formula(idle: int) -> None:
    def evolution(labels: list[str], time: float) -> QuantumCircuit:
        gate = PauliEvolutionGate(SparsePauliOp(["I" * idle + label for label in labels]), time)
        return holding(gate, idle + 2, list(range(idle + 2)))

    clashing, commuting = evolution(["XX", "IZ"], np.pi / 4), evolution(["XX", "ZZ"], np.pi / 4)
    with pytest.raises(ValueError, match="'PauliEvolution' .* is not a Clifford gate"):
        cliffordcnf.synthesize(clashing)
    assert Operator(cliffordcnf.optimize(clashing).circuit) == Operator(clashing)
    assert Operator(cliffordcnf.synthesize(commuting).circuit) == Operator(commuting)


def test_an_evolution_whose_exponential_alone_is_clifford_is_synthesised() -> None:
    # The sum is √2 times a reflection, so this time makes it −i times that Clifford gate.
    terms = SparsePauliOp(["XY", "IZ"])
    circuit = holding(PauliEvolutionGate(terms, np.pi / np.sqrt(8)), 2, [0, 1])
    assert Operator(cliffordcnf.synthesize(circuit).circuit) == Operator(-1j * terms.to_matrix() / np.sqrt(2))


def test_near_misses_do_not_add_up_to_an_angle() -> None:
    circuit = QuantumCircuit(1)
    for _ in range(5000):
        circuit.rz(9e-8, 0)
    with pytest.raises(ValueError, match="Clifford"):
        cliffordcnf.synthesize(circuit)


def test_a_delay_and_a_labelled_gate_stay_under_optimize() -> None:
    circuit = QuantumCircuit(1)
    circuit.x(0)
    circuit.delay(160, 0)
    circuit.x(0)
    circuit.x(0, label="noisy")
    better = cliffordcnf.optimize(circuit).circuit
    assert better == circuit and better.data[3].label == "noisy"
    assert cliffordcnf.synthesize(circuit).circuit.count_ops() == {"x": 1}


def ring_with(error: float | None) -> Target:
    """Four qubits in a ring, with that error between 0 and 1."""
    target = GenericBackendV2(4, ["rz", "sx", "x", "cz"], coupling_map=CouplingMap.from_ring(4), seed=0).target
    for edge in ((0, 1), (1, 0)):
        target.update_instruction_properties("cz", edge, InstructionProperties(error=error))
    return target


def test_a_target_as_a_graph_has_no_edge_that_is_out_of_service() -> None:
    result = cliffordcnf.synthesize(["XXII", "ZZII", "IIZI", "IIIZ"], coupling=ring_with(1))
    assert result.value == 5 and all({*gate.wires} != {0, 1} for gate in result.gates)


@pytest.mark.parametrize("error", [None, float("nan")])
def test_an_edge_with_no_stated_error_is_as_bad_as_the_worst(error: float | None) -> None:
    target = ring_with(error)
    worst = max(properties.error for edge, properties in target["cz"].items() if {*edge} != {0, 1})
    assert cliffordcnf.synthesize("CZ 0 1", device=target, metric="error").fidelity == pytest.approx(1 - worst)


def inside(gate: Gate, label: str | None = None) -> Gate:
    return holding(gate, 1, [0]).to_gate(label=label)


@pytest.mark.parametrize(
    "marked",
    [
        UnitaryGate(np.eye(2), label="noise"),
        inside(SXGate(), "noise"),
        inside(inside(SXGate(label="noise"))),
        SXGate(label="noise").power(2, annotated=True),
        PauliEvolutionGate(SparsePauliOp("Z"), 0.3, label="noise"),
    ],
)
def test_nothing_passes_a_label_wherever_it_stands(marked: Gate) -> None:
    circuit = QuantumCircuit(2)
    circuit.t(0)
    circuit.cx(0, 1)
    circuit.append(marked, [0])
    circuit.cx(0, 1)
    circuit.tdg(0)
    better = cliffordcnf.optimize(circuit, effort=1).circuit
    assert pairs(better) == 2 and better.count_ops()[marked.name] == 1 and Operator(better) == Operator(circuit)
