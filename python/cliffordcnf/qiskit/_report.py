"""What the passes did, in `property_set["cliffordcnf"]`."""

from collections.abc import Mapping
from typing import Any

from qiskit.passmanager import PropertySet

KEY = "cliffordcnf"

Cost = Mapping[str, Any] | None


def record(properties: PropertySet, step: str, before: Cost, after: Cost, dropped: str | None) -> None:
    """Adds a step. The report's own fields are those of its last."""
    entry = {"before": before, "after": after, "dropped": dropped}
    properties[KEY] = entry | {"steps": [*steps(properties), {"step": step, **entry}]}


def steps(properties: PropertySet) -> list[dict[str, Any]]:
    return list((properties[KEY] or {}).get("steps", []))
