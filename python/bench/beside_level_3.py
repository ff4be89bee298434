"""Puts `transpile` at level 3 with the plugins beside level 3 alone, on random Cliffords."""

import argparse
import time

import numpy as np
from pipeline import is_right
from qiskit import QuantumCircuit, transpile
from qiskit.quantum_info import Clifford, random_clifford
from qiskit.transpiler import CouplingMap
from qiskit.transpiler.passes import HLSConfig

SYNTHESIS = HLSConfig(clifford=[("cliffordcnf", {"permute": True})])
PLUGINS = {"hls_config": SYNTHESIS, "optimization_method": "cliffordcnf"}


def row(name: str, circuits: list[QuantumCircuit], on_line: bool) -> None:
    qubits = circuits[0].num_qubits
    device = {
        "basis_gates": ["rz", "sx", "x", "cz"],
        "coupling_map": CouplingMap.from_line(qubits) if on_line else None,
    }
    cells = []
    for plugins in ({}, PLUGINS):
        started = time.perf_counter()
        results = [transpile(each, optimization_level=3, seed_transpiler=0, **device, **plugins) for each in circuits]
        seconds = (time.perf_counter() - started) / len(circuits)
        if False in map(is_right, circuits, results):
            raise SystemExit(f"{name}: a result is wrong")
        cells += [f"{np.mean([result.count_ops().get('cz', 0) for result in results]):g}", f"{seconds:.2f}"]
    graph = "line" if on_line else "all"
    print(f"| {name} | {qubits} | {graph} | {' | '.join(cells)} |", flush=True)


def holding(clifford: Clifford) -> QuantumCircuit:
    circuit = QuantumCircuit(clifford.num_qubits)
    circuit.append(clifford, circuit.qubits)
    return circuit


def with_rotations(seed: int) -> QuantumCircuit:
    circuit = QuantumCircuit(4)
    for part in range(3):
        circuit.compose(random_clifford(4, seed=seed + part).to_circuit(), inplace=True)
        circuit.rx(0.7, part)
    return circuit


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--qubits", type=int, nargs="*", default=[3, 4, 5, 6, 10], help="the random Cliffords' widths")
    parser.add_argument("--draws", type=int, default=2, help="random Cliffords of each width")
    arguments = parser.parse_args()
    print("| Input | Qubits | Graph | Level 3: CZ | s | With plugins: CZ | s |\n" + "| --- " * 7 + "|")
    for qubits in arguments.qubits:
        cliffords = [holding(random_clifford(qubits, seed=seed)) for seed in range(arguments.draws)]
        for on_line in (False, True):
            row("random Clifford", cliffords, on_line)
    row("three Cliffords and three rotations", [with_rotations(3 * draw) for draw in range(arguments.draws)], True)


if __name__ == "__main__":
    main()
