import cirq
import networkx as nx
import numpy as np
import pytest
import sympy
from qiskit import qasm2
from qiskit.providers.basic_provider import BasicSimulator

import cliffordcnf

A, B, C = cirq.NamedQubit("b"), cirq.GridQubit(0, 1), cirq.NamedQubit("a")
CLIFFORD = [cirq.H(A), cirq.CNOT(C, A), cirq.Y(B) ** 0.5, cirq.ISWAP(A, B) ** -1, cirq.CZ(C, B), cirq.S(B)]


def same(one: cirq.AbstractCircuit, other: cirq.AbstractCircuit) -> bool:
    return one.all_qubits() == other.all_qubits() and cirq.allclose_up_to_global_phase(one.unitary(), other.unitary())


@pytest.mark.parametrize("gates", [None, "sx,s,ecr", "h,sdg,cy", "h,s,dcx,iswap", "sqrt_y,s,xcx"])
def test_a_circuit_comes_back_on_its_own_qubits(gates: str | None) -> None:
    circuit = cirq.Circuit(CLIFFORD, cirq.XX(A, C) ** 0.5, cirq.rx(3.141592653589793 / 2)(A))
    assert same(cliffordcnf.synthesize(circuit, gates=gates).circuit, circuit)


def test_a_subcircuit_and_a_global_phase_are_read() -> None:
    inner = cirq.CircuitOperation(cirq.FrozenCircuit(CLIFFORD), repetitions=2)
    circuit = cirq.Circuit(inner, cirq.global_phase_operation(1j), cirq.MatrixGate(cirq.unitary(cirq.H))(A))
    assert same(cliffordcnf.synthesize(circuit).circuit, circuit)


def test_an_idle_qubit_and_a_measurement_stay() -> None:
    measurement = cirq.measure(B, A, key="m", invert_mask=(True,))
    circuit = cirq.FrozenCircuit(cirq.H(C), cirq.H(C), cirq.CNOT(A, B), measurement)
    better = cliffordcnf.synthesize(circuit).circuit
    assert isinstance(better, cirq.FrozenCircuit)
    assert list(better.all_operations()) == [cirq.I(C), cirq.CNOT(A, B), measurement]


def test_a_tableau_keeps_its_qubit_order() -> None:
    gate = cirq.CliffordGate.from_op_list(CLIFFORD, [A, B, C])
    for given in (gate, gate.clifford_tableau):
        circuit = cliffordcnf.synthesize(given).circuit
        assert cirq.CliffordGate.from_op_list(list(circuit.all_operations()), cirq.LineQubit.range(3)) == gate


def test_pauli_strings_stabilize_the_result() -> None:
    strings = [cirq.X(A) * cirq.Z(B), -cirq.Z(A) * cirq.Y(B)]
    state = cliffordcnf.synthesize(strings).circuit.final_state_vector(qubit_order=[A, B])
    assert [round(each.expectation_from_state_vector(state, {A: 0, B: 1}).real, 5) for each in strings] == [1, 1]


def test_optimize_keeps_what_is_not_clifford() -> None:
    angle = sympy.Symbol("angle")
    circuit = cirq.Circuit(CLIFFORD * 3, cirq.CCX(B, C, A), CLIFFORD * 2, cirq.rz(angle)(C), cirq.T(A), CLIFFORD)
    result = cliffordcnf.optimize(circuit, time_limit=1)
    assert result.before is not None and result.value is not None and result.value < result.before["two-qubit"]
    assert same(*(cirq.resolve_parameters(each, {angle: 0.4}) for each in (result.circuit, circuit)))


def test_a_device_gives_the_edges_among_the_circuits_qubits() -> None:
    a, b, c, far = cirq.GridQubit(0, 0), cirq.GridQubit(1, 0), cirq.GridQubit(0, 1), cirq.GridQubit(1, 1)
    pairs = [(a, b), (a, c), (b, far), (c, far)]
    circuit = cirq.Circuit(cirq.H(a), cirq.CNOT(b, c))
    for graph in (pairs, cirq.DeviceMetadata([a, b, c, far], nx.Graph(pairs)).nx_graph):
        better = cliffordcnf.synthesize(circuit, coupling=graph).circuit
        assert same(better, circuit)
        assert all(a in each.qubits for each in better.all_operations() if len(each.qubits) == 2)


def test_images_are_strings_on_the_same_qubits() -> None:
    strings = [cirq.X(A) * cirq.X(B), -cirq.Z(A) * cirq.Y(B) * cirq.Y(C)]
    result = cliffordcnf.synthesize(strings, match="diagonal")
    assert result.images == [string.after(result.circuit.all_operations()) for string in strings]


def test_an_ancilla_is_a_new_qubit() -> None:
    circuit = cliffordcnf.synthesize([cirq.X(A) * cirq.X(B), cirq.Z(A) * cirq.Z(B)], ancillas=1).circuit
    assert circuit.all_qubits() == {A, B, cirq.NamedQubit("ancilla_0")}


@pytest.mark.parametrize("mask", [(), (True,), (False, True)])
def test_the_text_gives_the_results_that_cirq_samples(mask: tuple[bool, ...]) -> None:
    circuit = cirq.Circuit(cirq.X(A), cirq.SWAP(A, C), cirq.measure(C, A, key="m", invert_mask=mask))
    text = cliffordcnf.synthesize(circuit, permute=True).text
    sampled = BasicSimulator().run(qasm2.loads(text), shots=1).result().get_counts()
    assert list(sampled) == ["".join(map(str, cirq.sample(circuit).measurements["m"][0][::-1]))]


def test_no_text_drops_a_confusion_map() -> None:
    circuit = cirq.Circuit(cirq.X(A), cirq.measure(A, confusion_map={(0,): np.array([[0.9, 0.1], [0.2, 0.8]])}))
    result = cliffordcnf.synthesize(circuit)
    assert result.circuit == circuit
    with pytest.raises(ValueError, match="confusion map"):
        _ = result.text


@pytest.mark.parametrize(
    "kept",
    [
        cirq.wait(A, nanos=500),
        cirq.wait(A, B, nanos=sympy.Symbol("time")),
        cirq.Z(A).with_tags("echo"),
        cirq.T(A).with_tags("slow"),
        cirq.CircuitOperation(cirq.FrozenCircuit(cirq.Z(A).with_tags("echo"))),
        cirq.CircuitOperation(cirq.FrozenCircuit(cirq.wait(A, nanos=5))),
    ],
)
def test_nothing_passes_a_wait_or_a_tagged_gate(kept: cirq.Operation) -> None:
    circuit = cirq.Circuit(cirq.H(A), cirq.H(A), cirq.CX(A, B), kept, kept, cirq.CX(A, B))
    assert cliffordcnf.optimize(circuit).circuit == circuit[2:]


def test_synthesis_says_that_it_drops_tags() -> None:
    result = cliffordcnf.synthesize(cirq.Circuit(cirq.X(A).with_tags("echo"), cirq.wait(A, nanos=5)))
    assert result.circuit == cirq.Circuit(cirq.X(A)) and "tags were dropped" in result.summary


def test_a_joint_measurement_comes_back_once_between_its_neighbours() -> None:
    measurement = cirq.measure(B, A, key="m", invert_mask=(True,))
    rest = [cirq.H(A), measurement, cirq.X(C).with_classical_controls("m")]
    assert cliffordcnf.optimize(cirq.Circuit(cirq.H(C), cirq.H(C), rest)).circuit == cirq.Circuit(rest)


def test_a_subcircuit_is_not_unrolled_a_billion_times() -> None:
    # Cirq 1.5 would make a name for each repetition.
    body = cirq.FrozenCircuit(cirq.X(A) ** 1e-9)
    circuit = cirq.Circuit(cirq.CircuitOperation(body, repetitions=10**9, use_repetition_ids=False))
    assert not cliffordcnf.optimize(circuit).fields["changed"]
    with pytest.raises(ValueError, match="above the limit of 100,000 gates"):
        cliffordcnf.synthesize(circuit)
