"""Circuits and sums with rotations, as objects of Qiskit and Cirq."""

import math
import random
from typing import Any

import cirq
import numpy as np
import pytest
import sympy
from helpers import pairs, random_circuit
from qiskit import QuantumCircuit
from qiskit.circuit import Gate, Parameter, ParameterVector
from qiskit.circuit.library import PauliEvolutionGate, UnitaryGate, get_standard_gate_name_mapping
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Clifford, Operator, SparseObservable, SparsePauliOp, random_clifford, random_unitary
from qiskit.transpiler import CouplingMap

import cliffordcnf

GATES = {name: gate for name, gate in get_standard_gate_name_mapping().items() if isinstance(gate, Gate)}
SUM = SparsePauliOp.from_list([("XYZ", 0.3), ("III", 0.2), ("IZZ", math.pi / 4), ("YIX", -0.8), ("XYZ", 4.1)])


def product(terms: SparsePauliOp) -> Operator:
    circuit = QuantumCircuit(terms.num_qubits)
    circuit.append(PauliEvolutionGate(terms), circuit.qubits)
    return Operator(circuit.decompose())


@pytest.mark.parametrize("name", sorted(GATES))
def test_every_standard_gate_keeps_its_phase_at_any_angle(name: str) -> None:
    gate, draw = GATES[name], random.Random(name)
    for unit in (math.sqrt(2), math.pi / 2, math.pi / 4, Parameter("a") + 0.1):
        circuit = QuantumCircuit(max(2, gate.num_qubits))
        for _ in range(2):
            values = [draw.choice([-9, -4, -2, -1, 1, 2, 3, 8]) * unit for _ in gate.params]
            circuit.append(gate.base_class(*values) if values else gate, range(gate.num_qubits))
            circuit.compose(random_circuit(2, 3, draw.randrange(99)), [0, 1], inplace=True)
        better = cliffordcnf.optimize(circuit, gates="rz,sx,cz", effort=1).circuit
        values = [7.3] * circuit.num_parameters
        assert Operator(better.assign_parameters(values)) == Operator(circuit.assign_parameters(values))


def test_parameters_merge_cancel_and_need_not_be_linear() -> None:
    (a, b, c), circuit = ParameterVector("x", 3), QuantumCircuit(2)
    circuit.rzz(a * b, 0, 1)
    circuit.p(c + 0.1, 0)
    circuit.rzz(2 * a.sin(), 1, 0)
    circuit.rz(-c, 0)
    better = cliffordcnf.optimize(circuit, effort=1).circuit
    assert pairs(better) == 2 and sum(step.is_parameterized() for step in better.data) == 1
    assert Operator(better.assign_parameters([0.2, 0.5, 0.9])) == Operator(circuit.assign_parameters([0.2, 0.5, 0.9]))


def test_a_tiny_angle_is_not_rounded_away() -> None:
    circuit = QuantumCircuit(2)
    circuit.cx([0, 0], [1, 1])
    circuit.rz(math.pi / 2 + 5e-8, 0)
    circuit.cp(3e-9, 0, 1)
    better = cliffordcnf.optimize(circuit, gates="rz,sx,cx", effort=1).circuit
    assert np.allclose(Operator(better).data, Operator(circuit).data, rtol=0, atol=1e-13)


def test_a_matrix_is_never_opened_and_a_composite_gate_only_without_keep_rotations() -> None:
    inner, circuit = QuantumCircuit(2, name="inner"), QuantumCircuit(2)
    inner.rzz(0.3, 0, 1)
    inner.t(0)
    inner.rzz(0.4, 0, 1)
    circuit.h([0, 0])
    circuit.append(inner.to_gate(), [1, 0])
    circuit.append(UnitaryGate(random_unitary(4, seed=0)), [0, 1])
    opened, kept = (cliffordcnf.optimize(circuit, effort=4, keep_rotations=keeps).circuit for keeps in (False, True))
    assert Operator(opened) == Operator(kept) == Operator(circuit)
    assert kept.count_ops() == {"inner": 1, "unitary": 1} and opened.count_ops()["unitary"] == 1 and pairs(opened) == 3


def test_a_toffoli_needs_six_cx() -> None:
    circuit = QuantumCircuit(3)
    circuit.ccx(2, 0, 1)
    result = cliffordcnf.synthesize(circuit, match="rotations")
    assert (result.status, result.value) == ("optimal", 6) and Operator(result.circuit) == Operator(circuit)
    assert cliffordcnf.verify(circuit, result.circuit)


@pytest.mark.parametrize("kind", [SparsePauliOp, SparseObservable])
def test_a_sum_is_applied_term_by_term_with_its_phase(kind: Any) -> None:
    assert Operator(cliffordcnf.synthesize(kind(SUM), as_="rotations", effort=1).circuit) == product(SUM)
    result = cliffordcnf.synthesize(kind(SUM), as_="rotations", any_order=True, effort=1)
    assert Operator(result.circuit) == product(SUM[result.fields["order"]])


def test_a_sum_is_diagonalised_with_its_coefficients() -> None:
    given = SparsePauliOp(["XXI", "ZZI", "YYX", "III"], [0.5, -2, 1j, 3])
    result = cliffordcnf.synthesize(given, match="diagonal")
    turn = Operator(result.circuit)
    assert not result.images.paulis.x.any() and Operator(result.images) == turn @ Operator(given) @ turn.adjoint()


@pytest.mark.parametrize(
    ("given", "options", "message"),
    [
        (SUM, {}, "as_='rotations' or match='diagonal'"),
        (SparsePauliOp(["X", "Z"], [1, 1j]), {"as_": "rotations"}, "term 1 has the complex coefficient"),
        (SparsePauliOp(["X"], np.array([Parameter("a")])), {"as_": "rotations"}, "term 0 .* is no number"),
    ],
)
def test_a_sum_that_is_no_list_of_rotations_is_refused(given: Any, options: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        cliffordcnf.synthesize(given, **options)


def test_cirqs_sums_are_applied_and_diagonalised_on_their_own_qubits() -> None:
    a, b = cirq.NamedQubit("b"), cirq.NamedQubit("a")
    given = 0.3 * cirq.X(a) * cirq.Y(b) - 0.7 * cirq.Z(a) + 0.2 * cirq.Y(a) * cirq.Y(b)
    wanted = cirq.Circuit(np.exp(-1j * term) for term in given)
    made = cliffordcnf.synthesize(given, as_="rotations", effort=1).circuit
    assert cirq.allclose_up_to_global_phase(made.unitary(), wanted.unitary())

    given = 0.3 * cirq.X(a) * cirq.X(b) - 0.7 * cirq.Y(a) * cirq.Y(b)
    result = cliffordcnf.synthesize(given, match="diagonal")
    turn = result.circuit.unitary()
    assert np.allclose(result.images.matrix([b, a]), turn @ given.matrix([b, a]) @ turn.conj().T)


def test_cirqs_rotations_merge_with_their_symbols() -> None:
    (a, b, c), x = cirq.LineQubit.range(3), sympy.Symbol("x")
    circuit = cirq.Circuit(
        cirq.ZZ(a, b) ** x, cirq.CCZ(a, b, c), cirq.CX(a, b), cirq.rz(x * x + 0.2)(b), cirq.CX(a, b), cirq.T(c)
    )
    result = cliffordcnf.optimize(circuit, effort=4)
    bound = [cirq.resolve_parameters(each, {x: 0.37}).unitary() for each in (result.circuit, circuit)]
    assert result.value == 6 and cirq.allclose_up_to_global_phase(*bound)


@pytest.mark.parametrize("permute", [False, True])
def test_on_a_device_the_circuit_has_its_qubits_and_its_layout(permute: bool) -> None:
    backend = GenericBackendV2(5, coupling_map=CouplingMap.from_line(5), seed=0)
    circuit = random_circuit(3, 20, 1)
    result = cliffordcnf.synthesize(
        circuit, device=backend, layout=[3, 1, 2], on_device=True, permute=permute, effort=9
    )
    placed = result.circuit
    assert placed.layout.initial_index_layout(filter_ancillas=True) == [3, 1, 2]
    assert Operator.from_circuit(placed) == Operator(QuantumCircuit(5).compose(circuit, range(3)))
    assert Clifford(result.to_qiskit()) == Clifford(placed)
    for step in placed.data:
        assert backend.target.instruction_supported(step.name, tuple(placed.find_bit(q).index for q in step.qubits))
    assert result.to_cirq().all_qubits() == set(cirq.LineQubit.range(1, 4))


def test_measurements_move_onto_the_device_too() -> None:
    circuit = random_clifford(2, seed=3).to_circuit()
    circuit.measure_all()
    placed = cliffordcnf.synthesize(circuit, coupling="line", layout=[5, 4], on_device=True).circuit
    assert placed.cregs == circuit.cregs
    assert [placed.find_bit(step.qubits[0]).index for step in placed.data if step.clbits] == [5, 4]


def test_verify_tells_parameters_apart_by_their_names() -> None:
    def turns(*steps: tuple[str, int]) -> QuantumCircuit:
        circuit = QuantumCircuit(2)
        for name, qubit in steps:
            circuit.rz(Parameter(name), qubit)
        return circuit

    assert cliffordcnf.verify(turns(("θ[0]", 0), ("t", 1)), turns(("t", 1), ("θ[0]", 0)))
    assert not cliffordcnf.verify(turns(("θ[0]", 0), ("t", 1)), turns(("t", 0), ("θ[0]", 1)))
