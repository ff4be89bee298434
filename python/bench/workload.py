"""Fifty circuits of the kinds that people transpile, on 4 to 30 qubits."""

import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import rustworkx
from qiskit import QuantumCircuit, qasm2
from qiskit.circuit import library
from qiskit.quantum_info import SparsePauliOp
from qiskit.synthesis import LieTrotter, SuzukiTrotter, adder_qft_d00, synth_qft_full

MOLECULES = "Be2-JW-6 H2-JW-8 BH-JW-10 LiH_frz_JW LiH_frz_BK NH_frz_JW NH_frz_BK H2O_frz_JW"
ARITHMETIC = (
    "mod5_4 tof_4 hwb6 barenco_tof_5 vbe_adder_3 mod_red_21 gf2_4_mult rc_adder_6 csla_mux_3 qcla_com_7 adder_8"
)

Named = tuple[str, QuantumCircuit]
Term = tuple[str, list[int], float]


def families(data: Path | None) -> dict[str, list[Named]]:
    """Chemistry and arithmetic are read from the folders `paulis` and `arithmetic`, and left out without those."""
    made = {"Trotter steps": trotter(), "QAOA": qaoa(), "QFT": fourier(), "ansätze": ansaetze()}
    if data is not None:
        made = {"chemistry": chemistry(data / "paulis"), "arithmetic": arithmetic(data / "arithmetic")} | made
    return {family: list(circuits) for family, circuits in made.items()}


def chemistry(folder: Path) -> Iterator[Named]:
    for name in MOLECULES.split():
        terms = [line.split() for line in (folder / f"{name}.txt").read_text().splitlines()]
        yield name, holding(library.PauliEvolutionGate(SparsePauliOp.from_list([(b, float(a)) for a, b in terms])))


def arithmetic(folder: Path) -> Iterator[Named]:
    for name in ARITHMETIC.split():
        yield name, qasm2.load(folder / f"{name}.qasm", custom_instructions=qasm2.LEGACY_CUSTOM_INSTRUCTIONS)


def trotter() -> Iterator[Named]:
    def spins(letters: str, edges: Iterable[tuple[int, int]], qubits: int) -> list[Term]:
        couplings = [(2 * letter, list(edge), 0.7) for edge in edges for letter in letters]
        return couplings + [("X" if letters == "Z" else "Z", [qubit], 0.4) for qubit in range(qubits)]

    def chain(qubits: int) -> list[tuple[int, int]]:
        return [(low, low + 1) for first in (0, 1) for low in range(first, qubits - 1, 2)]

    def hubbard(rows: int, columns: int) -> list[Term]:
        sites = rows * columns
        hops = [
            (letter + "Z" * (high - low - 1) + letter, list(range(spin + low, spin + high + 1)), -0.5)
            for spin in (0, sites)
            for low, high in grid(rows, columns)
            for letter in "XY"
        ]
        return hops + [("ZZ", [site, sites + site], 1.1) for site in range(sites)]

    def grid(rows: int, columns: int) -> list[tuple[int, int]]:
        return list(rustworkx.generators.grid_graph(rows, columns).edge_list())

    for name, qubits, terms, formula in [
        ("Ising chain", 30, spins("Z", chain(30), 30), LieTrotter(reps=3)),
        ("Ising 4x4", 16, spins("Z", grid(4, 4), 16), LieTrotter(reps=2)),
        ("Heisenberg chain", 8, spins("XYZ", chain(8), 8), SuzukiTrotter(reps=2)),
        ("Heisenberg chain", 20, spins("XYZ", chain(20), 20), LieTrotter(reps=2)),
        ("Heisenberg 3x3", 9, spins("XYZ", grid(3, 3), 9), LieTrotter()),
        ("XY on all pairs", 6, spins("XY", itertools.combinations(range(6), 2), 6), LieTrotter()),
        ("Hubbard 2x2", 8, hubbard(2, 2), SuzukiTrotter()),
        ("Hubbard 2x3", 12, hubbard(2, 3), LieTrotter(reps=2)),
        ("Hubbard 3x3", 18, hubbard(3, 3), LieTrotter()),
    ]:
        hamiltonian = SparsePauliOp.from_sparse_list(terms, qubits)
        yield name, holding(library.PauliEvolutionGate(hamiltonian, 0.3, synthesis=formula))


def qaoa() -> Iterator[Named]:
    draw = random.Random(0)

    def cubic(qubits: int) -> list[tuple[int, ...]]:
        """A ring and a random matching."""
        order = draw.sample(range(qubits), qubits)
        ring = [(qubit, (qubit + 1) % qubits) for qubit in range(qubits)]
        return sorted({tuple(sorted(edge)) for edge in [*ring, *zip(order[::2], order[1::2], strict=True)]})

    problems: list[tuple[str, int, int, Sequence[tuple[int, ...]]]] = [
        *(("MaxCut, sparse", qubits, rounds, cubic(qubits)) for qubits, rounds in [(6, 3), (10, 2), (16, 2), (30, 1)]),
        *(("MaxCut, complete", qubits, 2, list(itertools.combinations(range(qubits), 2))) for qubits in (6, 12)),
        *(("three-body", n, 1, draw.sample(list(itertools.combinations(range(n), 3)), 3 * n)) for n in (8, 14)),
    ]
    for name, qubits, rounds, clauses in problems:
        terms = [("Z" * len(clause), clause, draw.uniform(0.5, 1.5)) for clause in clauses]
        yield name, library.qaoa_ansatz(SparsePauliOp.from_sparse_list(terms, qubits), reps=rounds)


def fourier() -> Iterator[Named]:
    for qubits in (4, 8, 12, 18):
        yield "QFT", holding(library.QFTGate(qubits))
    yield "approximate QFT", synth_qft_full(28, approximation_degree=23)
    yield "Draper adder", adder_qft_d00(5, kind="fixed")


def ansaetze() -> Iterator[Named]:
    yield "SU2, full", library.efficient_su2(8, entanglement="full", reps=2)
    yield "SU2, circular", library.efficient_su2(12, entanglement="circular")
    yield "SU2, shifted", library.efficient_su2(6, entanglement="sca")
    yield "real amplitudes, full", library.real_amplitudes(16, entanglement="full")
    yield "real amplitudes, linear", library.real_amplitudes(24)
    yield "excitation preserving", library.excitation_preserving(6, reps=2)
    yield "ZZ feature map", library.zz_feature_map(8)
    yield "Pauli feature map", library.pauli_feature_map(5, paulis=["Z", "YY", "ZXZ"])


def holding(gate: library.PauliEvolutionGate | library.QFTGate) -> QuantumCircuit:
    circuit = QuantumCircuit(gate.num_qubits)
    circuit.append(gate, circuit.qubits)
    return circuit
