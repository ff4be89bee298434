"""Usage: qiskit_routing.py DISTANCE FILE

Has Qiskit transpile the Clifford of an OpenQASM 2 file onto a heavy-hex lattice, at level 2: as it is written, and from
two of its own syntheses. Each line of the output has a method, the CX gates, the CX depth and the CPU seconds.
"""

import sys
import time
from collections.abc import Callable

from qiskit import QuantumCircuit, qasm2, transpile
from qiskit.quantum_info import Clifford
from qiskit.synthesis import synth_clifford_depth_lnn, synth_clifford_greedy
from qiskit.transpiler import CouplingMap


def main(distance: str, path: str) -> None:
    given = qasm2.load(path, custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)
    target = Clifford(given)
    methods: dict[str, Callable[[Clifford], QuantumCircuit]] = {
        "given": lambda _: given,
        "greedy": synth_clifford_greedy,
        "line": synth_clifford_depth_lnn,
    }
    for name, method in methods.items():
        started = time.process_time()
        routed = transpile(
            method(target),
            coupling_map=CouplingMap.from_heavy_hex(int(distance)),
            basis_gates=["rz", "sx", "x", "cx"],
            optimization_level=2,
            seed_transpiler=0,
        )
        seconds = time.process_time() - started
        print(name, routed.count_ops()["cx"], routed.depth(lambda gate: len(gate.qubits) == 2), seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
