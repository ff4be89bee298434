"""Samples preparations with Stim, and plots how often a kept run has a heavy error.

Usage: python fault_rates.py OUTPUT.png SHOTS TITLE FAULTS STATE LABEL=CIRCUIT.stim ... [-- TITLE FAULTS STATE ...]

STATE lists a CSS state's stabilizers. A circuit has no noise yet, and each of its measurements is a detector.
"""

import importlib
import itertools
import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

stim = importlib.import_module("stim")

RATES = [0.001, 0.002, 0.004, 0.008, 0.016]
BATCH = 1_000_000


def noisy(circuit: Any, rate: float) -> Any:
    """The noise of `--noise`, with a reset of every wire at the start."""
    result = stim.Circuit()
    result.append("X_ERROR", range(circuit.num_qubits), rate)
    for step in circuit.flattened():
        for targets in step.target_groups():
            if step.name in ("M", "MR"):
                result.append(step.name, targets, rate)
                result.append("DETECTOR", [stim.target_rec(-1)])
            elif stim.gate_data(step.name).is_unitary:
                result.append(step.name, targets)
                result.append(f"DEPOLARIZE{len(targets)}", targets, rate)
    return result


def heavy_share(circuit: Any, rows: list[Any], faults: int, shots: int) -> tuple[int, int]:
    """The runs that are kept, and those of them whose X or Z error is on more qubits than there are faults."""
    circuit = circuit.copy()
    for index, row in enumerate(rows):
        circuit.append("MPP", stim.target_combined_paulis(row))
        circuit.append("OBSERVABLE_INCLUDE", [stim.target_rec(-1)], index)
    parts = []
    for letter in (1, 3):
        flips = [sum((row[qubit] == letter) << index for index, row in enumerate(rows)) for qubit in range(len(rows))]
        light = {0}
        for _ in range(faults):
            light |= {known ^ flip for known in light for flip in flips}
        parts.append((np.bitwise_or.reduce(flips), list(light)))
    sampler, kept, heavy = circuit.compile_detector_sampler(seed=1), 0, 0
    for _ in range(max(1, shots // BATCH)):
        detectors, flipped = sampler.sample(min(shots, BATCH), separate_observables=True, bit_packed=True)
        flipped = flipped[~detectors.any(axis=1)]
        syndromes = flipped[flipped.any(axis=1)].astype(np.int64) @ 256 ** np.arange(flipped.shape[1])
        kept += len(flipped)
        heavy += int(np.logical_or.reduce([~np.isin(syndromes & mask, light) for mask, light in parts]).sum())
    return kept, heavy


def main(output: str, shots: str, *words: str) -> None:
    panels = [list(group) for parts, group in itertools.groupby(words, lambda word: word == "--") if not parts]
    figure, axes = plt.subplots(1, len(panels), figsize=(4.2 * len(panels), 4.2), squeeze=False, layout="constrained")
    for plot, (title, faults, state, *circuits) in zip(axes[0], panels, strict=True):
        rows = [stim.PauliString(row) for row in Path(state).read_text().split()]
        for label, path in (circuit.split("=") for circuit in circuits):
            circuit = stim.Circuit.from_file(path)
            counts = [heavy_share(noisy(circuit, rate), rows, int(faults), int(shots)) for rate in RATES]
            print(title, label, *(f"p={p}: {heavy}/{kept}" for p, (kept, heavy) in zip(RATES, counts, strict=True)))
            points = zip(RATES, counts, strict=True)
            seen = [(p, heavy / kept, heavy**0.5 / kept) for p, (kept, heavy) in points if heavy > 3]
            plot.errorbar(*zip(*seen, strict=True), marker="o", label=label)
        plot.set(title=title, xscale="log", yscale="log", xlabel="fault rate p")
        plot.set(xlim=(RATES[0] / 1.2, RATES[-1] * 1.2))
        plot.set(ylabel=f"kept runs with an error of weight above {faults}")
        plot.legend()
    figure.savefig(output, dpi=80)


if __name__ == "__main__":
    main(*sys.argv[1:])
