"""Picks the conversion for an object. A library is imported only when one of its own objects is given."""

import json
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from . import graphs, stim_objects
from .base import Input, Use

_FILE_NAME = re.compile(r"[^\n;]*\.[A-Za-z]\w*|\S*/\S*")


def input_of(value: object, use: Use = Use.TARGET) -> Input:
    if isinstance(value, Input):
        return value
    if isinstance(value, str | os.PathLike):
        return _text_or_path(value)
    items: list[Any] = list(value) if isinstance(value, list | tuple) else []
    library = _library_of(items[0] if items else value)
    if library == "qiskit":
        from . import qiskit_objects

        return qiskit_objects.input_of(value, use)
    if library == "cirq":
        from . import cirq_objects

        return cirq_objects.input_of(value, use)
    if library == "stim":
        return stim_objects.input_of(value)
    if graphs.is_graph(value):
        return Input(_matrix_text(graphs.adjacency_of(value)))
    if isinstance(value, Mapping):
        return Input(json.dumps(dict(value), default=_plain, indent=1))
    if getattr(getattr(value, "dtype", None), "kind", None) == "c":
        raise ValueError("a complex matrix is no matrix of bits; for a unitary, give a circuit or a tableau")
    rows = _plain(value) if hasattr(value, "tolist") or hasattr(value, "toarray") else value
    if not isinstance(rows, list | tuple):
        raise TypeError(f"a {type(value).__name__} is no circuit, tableau, list of Pauli strings, matrix or path")
    is_one_row = bool(rows) and all(isinstance(row, int | float) for row in rows)
    return Input(_matrix_text([rows] if is_one_row else rows))


def graph_of(value: object, target: Input) -> Input:
    """A named graph or a path as it is; else a list of edges, which may join the target's own qubits."""
    if isinstance(value, Input):
        return value
    if isinstance(value, str | os.PathLike):
        return Input(value) if isinstance(value, str) and "\n" in value else Input(path=os.fspath(value))
    if _library_of(value) == "qiskit":
        from . import qiskit_devices

        return qiskit_devices.graph_of(value)
    # A device of Cirq has its graph there.
    value = getattr(getattr(value, "metadata", None), "nx_graph", value)
    edges = graphs.edges_of(value) if graphs.is_graph(value) else value
    if hasattr(edges, "toarray"):
        edges = edges.toarray()
    if not isinstance(edges, Iterable) or isinstance(edges, Mapping) and not hasattr(edges, "isdisjoint"):
        raise TypeError(f"a {type(value).__name__} is no list of edges, coupling map, target or backend")
    rows = list(map(_row_text, graphs.on_wires(list(edges), target.named_qubits)))
    # In brackets, the first pair cannot be taken for counts.
    graph = Input("\n".join(f"[{row}]" for row in rows) if rows and len(rows[0].split()) == 2 else "\n".join(rows))
    graph.is_directed = graphs.is_directed(value)
    return graph


def _plain(value: Any) -> Any:
    """What JSON can hold. IBM's properties have dates."""
    dense = value.toarray() if hasattr(value, "toarray") else value
    return dense.tolist() if hasattr(dense, "tolist") else str(value)


def _matrix_text(rows: Iterable[object]) -> str:
    return "\n".join(map(_row_text, rows)) or "[]"


def _text_or_path(value: "str | os.PathLike[str]") -> Input:
    # A name that looks like a file's is one even if it is missing, so that the message says "no such file".
    if isinstance(value, str) and not os.path.exists(value) and not _FILE_NAME.fullmatch(value):
        return Input(value)
    if os.path.isdir(value):
        raise ValueError(f"{os.fspath(value)}: this is a folder, not a file")
    return Input(path=os.fspath(value))


def _library_of(value: object) -> str | None:
    names = (kind.__module__.partition(".")[0] for kind in type(value).__mro__)
    return next((name for name in names if name in ("qiskit", "cirq", "stim")), None)


def _row_text(row: object) -> str:
    if isinstance(row, str) or not isinstance(row, Iterable):
        return str(row)
    return " ".join(str(int(item)) if item in (0, 1) else str(item) for item in row)
