"""Puts `pass_manager` beside Qiskit's level 3 on fifty circuits and three devices, as a table and a plot."""

import argparse
import os
import statistics
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import workload
from matplotlib.figure import Figure
from on_devices import target_of
from qiskit import QuantumCircuit
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.quantum_info import Statevector, random_statevector
from qiskit.transpiler import CouplingMap, generate_preset_pass_manager
from qiskit.transpiler.passes import HLSConfig

from cliffordcnf._worker import pool
from cliffordcnf.qiskit import pass_manager
from cliffordcnf.qiskit._resynthesis import EFFORT

BASIS = ["rz", "sx", "x", "cz"]
RUSTIQ = HLSConfig(PauliEvolution=["rustiq"])
MOST_QUBITS_SIMULATED = 10

Device = Callable[[QuantumCircuit], dict[str, Any]]


class Run(NamedTuple):
    circuits: list[QuantumCircuit]
    seconds: float


def run(make: Callable[..., Any], circuits: Sequence[QuantumCircuit], device: Device, **more: Any) -> Run:
    """The processor time is that of Python and of the program, from its start to its end."""
    before = os.times()
    began = time.process_time()
    results = [make(3, seed_transpiler=0, **device(circuit), **more).run(circuit) for circuit in circuits]
    pool.stop_idle()
    after = os.times()
    return Run(results, time.process_time() - began + sum(after[2:4]) - sum(before[2:4]))


def pairs(circuit: QuantumCircuit) -> int:
    return int(circuit.count_ops()["cz"])


def depth(circuit: QuantumCircuit) -> int:
    return int(circuit.depth(lambda step: len(step.qubits) == 2))


def is_right(circuit: QuantumCircuit, result: QuantumCircuit) -> bool | None:
    """Compares the two on a random state, global phase included. None if the result uses too many qubits for that."""
    first = result.layout.initial_index_layout(True) if result.layout else list(range(circuit.num_qubits))
    last = result.layout.final_index_layout() if result.layout else first
    used = sorted({*first, *(result.find_bit(qubit).index for step in result.data for qubit in step.qubits)})
    if len(used) > MOST_QUBITS_SIMULATED:
        return None
    values = dict(zip(circuit.parameters, np.random.default_rng(0).uniform(0, 3, circuit.num_parameters), strict=True))
    bound = result.assign_parameters(values)
    narrow = QuantumCircuit(len(used), global_phase=bound.global_phase)
    for step in bound.data:
        narrow.append(step.operation, [used.index(bound.find_bit(qubit).index) for qubit in step.qubits])

    def placed(state: Statevector, qubits: list[int]) -> Statevector:
        wide = np.zeros(1 << len(used), dtype=complex)
        bits = np.arange(state.dim)[:, None] >> np.arange(len(qubits)) & 1
        wide[bits @ [1 << used.index(qubit) for qubit in qubits]] = state.data
        return Statevector(wide)

    start = random_statevector(1 << circuit.num_qubits, seed=0)
    wanted = start.evolve(circuit.decompose("PauliEvolution").assign_parameters(values))
    return bool(np.allclose(placed(start, first).evolve(narrow).data, placed(wanted, last).data, atol=1e-6))


class Cell:
    """One family on one device."""

    def __init__(self, circuits: list[QuantumCircuit], device: Device, efforts: Sequence[int]) -> None:
        self.level_3 = run(generate_preset_pass_manager, circuits, device)
        has_evolutions = any("PauliEvolution" in circuit.count_ops() for circuit in circuits)
        rustiq = (
            run(generate_preset_pass_manager, circuits, device, hls_config=RUSTIQ) if has_evolutions else self.level_3
        )
        self.theirs = [min(both, key=pairs) for both in zip(self.level_3.circuits, rustiq.circuits, strict=True)]
        self.ours = {effort: run(pass_manager, circuits, device, effort=effort, threads=1) for effort in efforts}
        self.verdicts = list(map(is_right, circuits, self.ours[EFFORT].circuits))


def ratios(cells: Sequence[Cell], effort: int, measure: Callable[[QuantumCircuit], int] = pairs) -> list[float]:
    both = (each for cell in cells for each in zip(cell.ours[effort].circuits, cell.theirs, strict=True))
    return [measure(ours) / measure(theirs) for ours, theirs in both]


def slowdown(cells: Sequence[Cell], effort: int) -> float:
    return sum(cell.ours[effort].seconds for cell in cells) / sum(cell.level_3.seconds for cell in cells)


def print_row(device: str, family: str, cells: Sequence[Cell]) -> None:
    counts = ratios(cells, EFFORT)
    columns = [
        f"{sum(pairs(each) for cell in cells for each in cell.theirs):,}",
        f"{sum(pairs(each) for cell in cells for each in cell.ours[EFFORT].circuits):,}",
        *(f"{value:.2f}" for value in (statistics.geometric_mean(counts), max(counts))),
        f"{statistics.geometric_mean(ratios(cells, EFFORT, depth)):.2f}",
        f"{sum(cell.level_3.seconds for cell in cells):.2f}",
        f"{slowdown(cells, EFFORT):.1f}",
    ]
    print(f"| {device} | {family} | {' | '.join(columns)} |", flush=True)


def plot(cells: dict[str, list[Cell]], efforts: Sequence[int], path: Path) -> None:
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.subplots()
    for device, own in cells.items():
        points = [(slowdown(own, effort), statistics.geometric_mean(ratios(own, effort))) for effort in efforts]
        axes.plot(*zip(*points, strict=True), marker="o", label=device)
        for effort, point in zip(efforts, points, strict=True):
            axes.annotate(str(effort), point, xytext=(4, 5), textcoords="offset points")
    axes.set(xscale="log", xlabel="processor time over that of level 3", title="The pipeline at each effort")
    axes.set_ylabel("two-qubit gates over the better of level 3 and Rustiq")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("{x:g}")
    axes.legend()
    figure.savefig(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, help="the folder with paulis/, arithmetic/ and ibm/props_torino.json")
    parser.add_argument("--efforts", type=int, nargs="*", default=[0, 1, 10], help="for the plot")
    parser.add_argument("--plot", type=Path, default=Path("pipeline.png"))
    parser.add_argument("--quick", action="store_true", help="one circuit of each family, at the default effort")
    arguments = parser.parse_args()
    efforts = sorted({EFFORT, *([] if arguments.quick else arguments.efforts)})
    if arguments.data is None:
        name, target = (
            "heavy hex",
            GenericBackendV2(57, BASIS, coupling_map=CouplingMap.from_heavy_hex(5), seed=0).target,
        )
    else:
        name, target = "Torino", target_of(arguments.data / "ibm/props_torino.json")
    devices: dict[str, Device] = {
        "all pairs": lambda _: {"basis_gates": BASIS},
        "line": lambda circuit: {"basis_gates": BASIS, "coupling_map": CouplingMap.from_line(circuit.num_qubits)},
        name: lambda _: {"target": target},
    }
    families = workload.families(arguments.data)

    # Qiskit loads its plugins in the first call.
    run(pass_manager, [families["QFT"][0][1]], devices["line"])
    print("| Device | Family | Qiskit: CZ | Ours | Ratio | Worst | Depth | Level 3: s | Ours, times that |")
    print("| --- | --- " + "| ---: " * 7 + "|")
    cells: dict[str, list[Cell]] = {name: [] for name in devices}
    for name, device in devices.items():
        for family, named in families.items():
            cells[name].append(Cell([each for _, each in named[: 1 if arguments.quick else None]], device, efforts))
            print_row(name, family, cells[name][-1:])
        print_row(name, "**all**", cells[name])
    every = [cell for own in cells.values() for cell in own]
    print_row("**all**", "**all**", every)
    verdicts = [verdict for cell in every for verdict in cell.verdicts if verdict is not None]
    print(f"\n{sum(verdicts)} of the {len(verdicts)} results that were simulated are right.")
    for effort in efforts:
        counts = ratios(every, effort)
        print(f"Effort {effort}: {statistics.geometric_mean(counts):.3f}, worst {max(counts):.2f}", end=", ")
        print(f"{slowdown(every, effort):.1f} times the processor time.")
    plot(cells, efforts, arguments.plot)
    if not all(verdicts) or max(ratios(every, EFFORT)) > 1:
        raise SystemExit("a result is wrong, or has more gates than Qiskit's")


if __name__ == "__main__":
    main()
