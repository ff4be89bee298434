"""Calls the installed package as a user would, with nothing but Python. CI runs it for ARM and for Windows."""

import signal
import tempfile
from pathlib import Path

import cliffordcnf

CYCLE = ["IXI", "IIX", "XII", "IZI", "IIZ", "ZII"]

for solver in ("cadical", "kissat"):
    result = cliffordcnf.synthesize(CYCLE, solver=solver, heuristic="none")
    assert (result.status, result.value) == ("optimal", 6), result
    assert cliffordcnf.verify(CYCLE, result.circuit)

try:
    cliffordcnf.synthesize(["XI", "ZI"])
except ValueError as error:
    assert str(error).startswith("<target>:"), error
else:
    raise AssertionError("rows that do not commute were taken")

with tempfile.TemporaryDirectory(prefix="größe 量子 ") as folder:
    (path := Path(folder, "swap.stim")).write_text("SWAP 0 1\n")
    assert cliffordcnf.synthesize(path).value == 3

# A shell's background job starts with interrupts ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)

# An interrupt in the middle of a search that cannot end gives the best circuit so far.
WIDE = "".join(f"H {n * n % 13}\nS {n % 11}\nCX {n % 13} {(n + 1 + n * n % 11) % 13}\n" for n in range(300))
try:
    cliffordcnf.synthesize(WIDE, time_limit=60, threads=1, progress=lambda _: signal.raise_signal(signal.SIGINT))
except KeyboardInterrupt as stop:
    assert cliffordcnf.verify(WIDE, vars(stop)["result"].circuit)
else:
    raise AssertionError("the interrupt was lost")
