"""The command `cliffordcnf`. It stands outside the package, whose imports would take longer than a small run."""

import os
import sys


def main() -> None:
    program = os.path.join(os.path.dirname(__file__), "cliffordcnf", "bin", "cliffordcnf")
    if sys.platform == "win32":
        import signal
        import subprocess

        # Windows cannot replace a process. Ctrl-C reaches the program too, which then writes its best circuit.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call([f"{program}.exe", *sys.argv[1:]]))
    os.execv(program, [program, *sys.argv[1:]])
