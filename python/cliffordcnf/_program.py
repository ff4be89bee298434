"""Finds the compiled program."""

import os
import shutil
from pathlib import Path

_BUNDLED = Path(__file__).parent / "bin" / ("cliffordcnf.exe" if os.name == "nt" else "cliffordcnf")


def locate() -> str:
    """The wheel's own program. A source tree has none, and takes the one that CLIFFORDCNF or the path names."""
    found = str(_BUNDLED) if _BUNDLED.exists() else shutil.which(os.environ.get("CLIFFORDCNF") or "cliffordcnf")
    if found is None:
        raise RuntimeError("this copy of the package has no program; install its wheel, or set CLIFFORDCNF")
    return found
