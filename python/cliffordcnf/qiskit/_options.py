"""The keywords that a plugin passes on. Its circuit takes another's place, so it must be the same operator."""

import os
from collections.abc import Mapping
from typing import Any

from .._call import options_of, require_known
from .._worker import is_child_of_pool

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


def at_run_time(options: Mapping[str, Any]) -> dict[str, Any]:
    """The options with the defaults of all plugins. No clock ends a counted effort, unless one is asked for."""
    # Given many circuits, Qiskit has a process on each core already.
    is_parallel = os.environ.get("QISKIT_IN_PARALLEL") == "TRUE" or is_child_of_pool()
    defaults = {"progress": False, "time_limit": 0 if options.get("effort") is not None else 5}
    return defaults | {"threads": 1 if is_parallel else None} | {k: v for k, v in options.items() if v is not None}
