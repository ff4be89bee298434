"""Qiskit's Operator agrees with what the program makes of seeded circuits of every standard gate."""

import json
import random
from pathlib import Path

import pytest
from qiskit import QuantumCircuit, qasm2
from qiskit.circuit import Gate
from qiskit.circuit.library import PermutationGate, get_standard_gate_name_mapping
from qiskit.quantum_info import Operator
from tool import run

QUBITS = 4
GATES = [gate for gate in get_standard_gate_name_mapping().values() if isinstance(gate, Gate) and gate.num_qubits > 0]


def drawn(seed: int) -> QuantumCircuit:
    """Every gate once, in a random order, with random angles and operands."""
    draw, circuit = random.Random(seed), QuantumCircuit(QUBITS)
    for gate in draw.sample(GATES, len(GATES)):
        angles = [draw.uniform(-4, 4) for _ in gate.params]
        circuit.append(gate.base_class(*angles), draw.sample(range(QUBITS), gate.num_qubits))
    return circuit


@pytest.mark.parametrize(
    ("seed", "words"),
    list(
        enumerate(
            [
                "optimize",
                "optimize --gates rz,sx,x,ecr --may-raise",
                "optimize --metric two-qubit-depth --permute",
                "synth --match rotations",
                "synth --match rotations --coupling line --directed --gates rx,rz,cx",
                "synth --match rotations --coupling ring --permute --metric depth",
            ]
        )
    ),
)
def test_the_result_is_the_same_operator(tmp_path: Path, seed: int, words: str) -> None:
    circuit = drawn(seed)
    qasm2.dump(circuit, tmp_path / "in.qasm")
    done = run(*words.split(), tmp_path / "in.qasm", "--effort", "4", "--json")
    assert done.returncode == 0, done.stderr
    result = json.loads(done.stdout)
    written = QuantumCircuit.from_qasm_str(result["circuit"])
    assert all(len(instruction.qubits) <= 2 for instruction in written.data)
    written.append(PermutationGate(result["permutation"]), range(QUBITS))
    assert Operator(written).equiv(Operator(circuit))
