"""What a circuit costs once it is in a target's own gates."""

import math
from collections.abc import Iterator, Sequence

from qiskit import QuantumCircuit
from qiskit.transpiler import Target

from .._adapters.qiskit_devices import errors_of

# The fewest qubits of a gate that a metric counts, and whether it counts layers.
_COUNTS = {
    "two-qubit": (2, False),
    "cx": (2, False),
    "gates": (1, False),
    "two-qubit-depth": (2, True),
    "depth": (1, True),
}

METRICS = (*_COUNTS, "error")


def is_better(new: QuantumCircuit, old: QuantumCircuit, metrics: Sequence[str], target: Target | None) -> bool:
    """Whether it is cheaper by the metrics in order and then by gates, and no worse by the target's errors.

    A swap counts as three CX unless the target has it.
    """

    def cost(circuit: QuantumCircuit, metric: str) -> float:
        if metric == "error":
            return _error(circuit, target)
        least, in_layers = _COUNTS[metric]
        if "swap" in circuit.count_ops() and not (target and "swap" in target):
            circuit = circuit.decompose("swap")
        measure = circuit.depth if in_layers else circuit.size
        return int(measure(lambda step: len(step.qubits) >= least and not step.is_directive()))

    costs = [[cost(circuit, metric) for metric in (*metrics, "gates")] for circuit in (new, old)]
    return costs[0] < costs[1] and _error(new, target) <= _error(old, target)


def placed(circuit: QuantumCircuit) -> Iterator[tuple[str, tuple[int, ...]]]:
    """The name and the qubits of each instruction but barriers."""
    index = {qubit: number for number, qubit in enumerate(circuit.qubits)}
    return (
        (each.name, tuple(index[qubit] for qubit in each.qubits)) for each in circuit.data if not each.is_directive()
    )


def _error(circuit: QuantumCircuit, target: Target | None) -> float:
    """Minus the logarithm of the estimated fidelity. The sum is exact, so the gates' order does not count."""
    if target is None:
        return 0
    # A gate that is out of service gets a finite cost, so that fewer of those are better.
    errors = errors_of(target)
    return math.fsum(-math.log(max(1 - (errors.get(each) or 0), 1e-300)) for each in placed(circuit))
