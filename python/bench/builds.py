"""Compares the CPU time of the wheel's builds that this processor runs, and of any programs named, on fixed work."""

import os
import statistics
import subprocess
import sys

from cliffordcnf._program import locate

# What is measured, the random Clifford's qubits, the options, and the number of runs.
WORK = [
    ("start-up", 2, [], 9),
    ("beam search", 8, ["--search", "none"], 1),
    ("search over classes", 7, ["--engine", "classes", "--heuristic", "greedy"], 1),
]


def starts(program: str) -> bool:
    return subprocess.run([program, "--version"], capture_output=True, check=False).returncode == 0


def cpu_seconds(command: list[str], target: bytes) -> float:
    environment = os.environ | {"CLIFFORDCNF_CACHE_SIZE": "0"}
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, env=environment) as process:
        assert process.stdin is not None
        process.stdin.write(target)
        process.stdin.close()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{command} failed")
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    builds = [f"{locate()}-{build}" for build in ("avx512", "avx2", "baseline")]
    programs = [*filter(starts, builds), *sys.argv[1:]]
    print(f"| Work | {' | '.join(map(os.path.basename, programs))} |\n| --- " + "| ---: " * len(programs) + "|")
    for name, qubits, options, runs in WORK:
        target = subprocess.check_output([locate(), "generate", "clifford", "--qubits", str(qubits), "--seed", "1"])
        commands = [[program, "synth", "-", "--threads", "1", "--time-limit", "0", *options] for program in programs]
        medians = [statistics.median(cpu_seconds(command, target) for _ in range(runs)) for command in commands]
        print(f"| {name}, {qubits} qubits | {' | '.join(f'{median:.3f}' for median in medians)} |", flush=True)


if __name__ == "__main__":
    main()
