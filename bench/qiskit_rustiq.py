"""Usage: qiskit_rustiq.py count|depth FILE...

Has Qiskit's Rustiq synthesise each list of terms, in their order and with the last Clifford. A file has a coefficient
and a string on each line. Each line of the output has the CX gates with a swap as three, their depth, and the seconds.
"""

import sys
import time
import timeit
from functools import partial
from pathlib import Path

from qiskit.synthesis import synth_pauli_network_rustiq


def main(metric: str, *paths: str) -> None:
    for path in paths:
        terms = [words for line in Path(path).read_text().splitlines() if (words := line.split("#")[0].split())]
        network = [
            (text.replace("I", ""), [wire for wire, letter in enumerate(text) if letter != "I"], 2 * float(factor))
            for factor, text in terms
        ]
        # With the global phase, or with method 0, the last Clifford is the whole network undone. That doubles it.
        synthesise = partial(
            synth_pauli_network_rustiq,
            len(terms[0][1]),
            network,
            optimize_count=metric == "count",
            upto_phase=True,
            resynth_clifford_method=1,
        )
        started = time.perf_counter()
        circuit = synthesise()
        seconds = time.perf_counter() - started
        if seconds < 0.1:
            seconds = min(timeit.repeat(synthesise, number=1, repeat=5))
        circuit = circuit.decompose("swap")
        print(circuit.num_nonlocal_gates(), circuit.depth(lambda gate: len(gate.qubits) == 2), seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
