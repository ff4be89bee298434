"""Workers are reused, and none outlives its use."""

import contextlib
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from qiskit.quantum_info import Clifford, random_clifford

import cliffordcnf
from cliffordcnf._worker import pool

WIDE = random_clifford(12, seed=0)
ENDLESS = """
import sys, threading, cliffordcnf
def search():
    cliffordcnf.synthesize(sys.argv[1], time_limit=0, threads=1, progress=lambda _: print("running", flush=True))
try:
    {}
except KeyboardInterrupt as stop:
    best = getattr(stop, "result", None)
    print("interrupted", best and bool(cliffordcnf.verify(sys.argv[1], best.circuit)), flush=True)
    sys.stdin.read()
"""


def children(parent: int) -> list[int]:
    found: list[int] = []
    for path in Path(f"/proc/{parent}/task").glob("*/children"):
        # The thread may have ended meanwhile.
        with contextlib.suppress(OSError):
            found += map(int, path.read_text().split())
    return sorted(found)


def has_ended(process: int) -> bool:
    for _ in range(200):
        try:
            if Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2].startswith("Z"):
                return True
        except OSError:
            return True
        time.sleep(0.05)
    return False


def test_a_worker_whose_first_use_is_a_call_reports_only_progress() -> None:
    pool.stop_idle()
    messages: list[dict[str, object]] = []
    assert pool.run(["generate", "clifford", "--qubits", "1"], messages.append)["exitCode"] == 0
    assert messages == []


def test_calls_in_turn_share_one_process_even_after_bad_input() -> None:
    pool.stop_idle()
    others = children(os.getpid())
    cliffordcnf.synthesize("H 0")
    first = children(os.getpid())
    with pytest.raises(ValueError):
        cliffordcnf.synthesize("XI\nZI")
    cliffordcnf.verify("H 0", "H 0")
    assert children(os.getpid()) == first and len(first) == len(others) + 1


def test_threads_and_forked_children_get_their_own_answers() -> None:
    targets = [random_clifford(3, seed=seed) for seed in range(24)]
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(_round_trip, targets)) == targets
    with multiprocessing.get_context("fork").Pool(2) as processes:
        assert processes.map(_round_trip, targets) == targets
    assert _round_trip(targets[0]) == targets[0]


def test_busy_workers_share_the_memory_and_one_alone_has_it_all() -> None:
    both = threading.Barrier(2, timeout=60)
    shares = []

    def hold_a_worker(_: int) -> None:
        with pool._lease() as worker:
            both.wait()
            shares.append(worker._sharers)
            assert worker.run(["--version"], None)["exitCode"] == 0
            both.wait()

    with ThreadPoolExecutor(2) as threads:
        list(threads.map(hold_a_worker, range(2)))
    with pool._lease() as worker:
        assert [*shares, worker._sharers] == [2, 2, 1]


def _round_trip(target: Clifford) -> Clifford:
    return Clifford(cliffordcnf.synthesize(target).circuit)


def test_a_long_run_shows_progress_and_gives_the_best_circuit_at_the_limit() -> None:
    seen: list[cliffordcnf.Progress] = []
    result = cliffordcnf.synthesize(WIDE, time_limit=3, threads=1, progress=seen.append)
    assert result.status == "feasible" and Clifford(result.circuit) == WIDE
    assert seen and seen[0].metric == "two-qubit" and seen[0].lower_bound <= result.lower_bound


@pytest.mark.parametrize("way", ["signal to python", "signal to the group", "kill"])
def test_no_process_is_left_behind(way: str) -> None:
    in_thread = "thread = threading.Thread(target=search); thread.start(); thread.join()"
    script = ENDLESS.format(in_thread if way == "signal to the group" else "search()")
    rows = "\n".join(label[0] + label[:0:-1] for label in WIDE.to_labels(mode="B"))
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [sys.executable, "-c", script, rows], stdin=pipe, stdout=pipe, text=True, start_new_session=True
    ) as python:
        try:
            assert python.stdout is not None and python.stdout.readline() == "running\n"
            (worker,) = children(python.pid)
            if way == "kill":
                python.kill()
            else:
                (os.kill if way == "signal to python" else os.killpg)(python.pid, signal.SIGINT)
                # The main thread gets the best circuit so far, unless it only waited for another.
                said = next(line for line in python.stdout if line != "running\n")
                assert said == f"interrupted {True if way == 'signal to python' else None}\n"
            assert has_ended(worker)
        finally:
            python.kill()


def test_a_worker_that_ended_while_idle_is_replaced() -> None:
    pool.stop_idle()
    others = children(os.getpid())
    cliffordcnf.synthesize("H 0")
    (worker,) = set(children(os.getpid())) - set(others)
    os.kill(worker, signal.SIGINT)
    assert has_ended(worker) and cliffordcnf.synthesize("CX 0 1").value == 1


def test_an_interrupt_ends_a_solver_process_too() -> None:
    pool.stop_idle()
    others = set(children(os.getpid()))
    started: list[int] = []

    def interrupt_once_it_runs() -> None:
        deadline = time.monotonic() + 30
        while len(started) < 2 and time.monotonic() < deadline:
            time.sleep(0.05)
            started[:] = [
                each for worker in set(children(os.getpid())) - others for each in (worker, *children(worker))
            ]
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt_once_it_runs).start()
    with pytest.raises(KeyboardInterrupt):
        cliffordcnf.synthesize(random_clifford(7, seed=0), solver="kissat", heuristic="ag", time_limit=0, threads=1)
    assert len(started) >= 2 and all(map(has_ended, started))


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGHUP, signal.SIGINT, signal.SIGKILL])
def test_a_killed_worker_is_an_error_and_no_ctrl_c(number: signal.Signals) -> None:
    pool.stop_idle()
    others = set(children(os.getpid()))

    def kill(_: cliffordcnf.Progress) -> None:
        (worker,) = set(children(os.getpid())) - others
        os.kill(worker, number)

    with pytest.raises(RuntimeError, match="signal 9" if number == signal.SIGKILL else number.name) as stop:
        cliffordcnf.synthesize(WIDE, time_limit=0, threads=1, progress=kill)
    assert number == signal.SIGKILL or Clifford(vars(stop.value)["result"].circuit) == WIDE


def test_an_error_has_its_type_whatever_its_words(tmp_path: Path) -> None:
    with pytest.raises(ValueError, match="^time ran out.qasm: no such file"):
        cliffordcnf.synthesize("time ran out.qasm")
    (path := tmp_path / "a\ncliffordcnf: b.stim").write_text("H 0")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert cliffordcnf.synthesize(path).status == "optimal"
    os.mkfifo(silent := tmp_path / "silent.qasm")
    with pytest.raises(TimeoutError, match="while reading"):
        cliffordcnf.synthesize(silent, time_limit=0.1)
    pool.stop_idle()
