import random

import numpy as np
import pytest
from helpers import TWO_QUBIT
from qiskit.quantum_info import Clifford, Statevector

from cliffordcnf import Gate
from cliffordcnf._adapters.qiskit_circuits import QiskitCircuit, flat
from cliffordcnf._phase import GATE_NAMES, phase_between


@pytest.mark.parametrize("qubits", [2, 3, 6])
def test_the_phase_is_that_of_the_state_vectors(qubits: int) -> None:
    seen = set()
    for seed in range(60):
        draw = random.Random(seed)
        names = draw.choices(sorted(GATE_NAMES), k=draw.randrange(12 * qubits))
        wanted = [Gate(name, tuple(draw.sample(range(qubits), 1 + (name in TWO_QUBIT)))) for name in names]
        other = Clifford(flat(qubits, wanted)).to_circuit()
        phase = phase_between(
            qubits, wanted, [step for step in QiskitCircuit(other, False).steps if isinstance(step, Gate)]
        )
        assert phase is not None
        assert np.allclose(Statevector(flat(qubits, wanted)).data, np.exp(1j * phase) * Statevector(other).data), seed
        seen.add(phase)
    assert len(seen) == 8


def test_states_that_differ_have_no_phase() -> None:
    assert phase_between(1, [("x", (0,))], []) is None
    assert phase_between(1, [], [("h", (0,))]) is None
