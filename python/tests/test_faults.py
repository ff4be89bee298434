"""Fault-tolerant preparations as objects of each library."""

import cirq
from qiskit import QuantumCircuit
from qiskit.quantum_info import StabilizerState

import cliffordcnf

CAT = "XXXX\nZZII\nIZZI\nIIZZ"


def chain() -> QuantumCircuit:
    circuit = QuantumCircuit(4)
    circuit.h(0)
    circuit.cx([0, 1, 2], [1, 2, 3])
    return circuit


def test_a_result_has_its_detectors_and_measures_its_ancillas() -> None:
    result = cliffordcnf.synthesize(CAT, faults=1, format="stim")
    assert (result.status, result.value, result.detectors) == ("optimal", 5, [[4]])
    assert result.text.endswith("M 4\nDETECTOR rec[-1]\n")
    assert "4 anc" in result.draw()
    assert result.to_qiskit().count_ops()["measure"] == 1
    assert not cirq.Simulator().run(result.to_cirq(), repetitions=20).measurements["checks"].any()


def test_a_librarys_circuit_comes_back_with_checks_and_verifies() -> None:
    for target in (chain(), StabilizerState(chain())):
        circuit = cliffordcnf.synthesize(target, match="state", faults=1).circuit
        assert (circuit.num_qubits, circuit.cregs[-1].name) == (5, "checks")
        assert cliffordcnf.verify(CAT, circuit, faults=1)


def test_verify_names_the_faults() -> None:
    verdict = cliffordcnf.verify(CAT, chain(), faults=1)
    assert not verdict and verdict.faults == [{"line": 3, "fault": "X2 after 'cx 1 2'"}]
