"""The keywords that a plugin passes on. Its circuit takes another's place, so it must be the same operator."""

from collections.abc import Mapping
from typing import Any

from .._call import options_of, require_known

# What Qiskit gives every synthesis plugin.
_FROM_QISKIT = {
    "hls_data",
    "input_qubits",
    "num_clean_ancillas",
    "num_dirty_ancillas",
    "optimization_metric",
    "qubit_tracker",
}
_CHANGE_THE_OPERATOR = {
    "ancillas",
    "any_order",
    "as",
    "faults",
    "from",
    "hx",
    "hz",
    "inputs",
    "logical_gate",
    "match",
    "on_device",
    "prepare",
    "up_to_clifford",
}


def checked(command: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """The user's own options. One that the command lacks is a TypeError, and one for another operator a ValueError."""
    own = {name: value for name, value in options.items() if name not in _FROM_QISKIT}
    for name, value in own.items():
        is_default = value is None or isinstance(value, int | str) and value in (0, "unitary")
        if name.rstrip("_") in _CHANGE_THE_OPERATOR and not is_default:
            raise ValueError(f"a plugin cannot use {name}, since its circuit must be the same operator as its input")
    if own:
        require_known(own, [*options_of(command), "progress"])
    return own
