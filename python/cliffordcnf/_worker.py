"""Processes of `cliffordcnf serve`. Each takes one call at a time and is kept for the next, with its tables."""

import atexit
import contextlib
import importlib
import io
import json
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from typing import Any, cast

from ._program import locate

Message = dict[str, Any]

# A search that is told to stop ends within this time, with its solvers and their files.
_SECONDS_TO_STOP = 2.0
_CODE_AFTER_CTRL_C = 0xC000013A if sys.platform == "win32" else -signal.SIGINT


class _Ended(RuntimeError):
    def __init__(self, code: int) -> None:
        super().__init__(code)
        self.code = code

    def __str__(self) -> str:
        how = f"by signal {-self.code}" if self.code < 0 else f"with code {self.code}"
        return f"the cliffordcnf program ended unexpectedly, {how}"


def _misses_ctrl_c() -> bool:
    """Python raises KeyboardInterrupt in the main thread alone. Others learn of Ctrl-C from the process."""
    return threading.current_thread() is not threading.main_thread()


def is_child_of_pool() -> bool:
    """Whether `multiprocessing` started this process."""
    return "multiprocessing" in sys.modules and sys.modules["multiprocessing"].parent_process() is not None


def _at_end_of_child(action: Callable[[], None]) -> None:
    """A forked child of `multiprocessing` skips `atexit`, and its workers would end only after it, as orphans."""
    if is_child_of_pool():
        importlib.import_module("multiprocessing.util").Finalize(None, action, exitpriority=0)


class Worker:
    def __init__(self) -> None:
        # Without buffers, a forked child that drops its copies of the pipes cannot flush half a request into them.
        self._process = subprocess.Popen([locate(), "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        assert self._process.stdin is not None and self._process.stdout is not None
        self._requests = self._process.stdin
        self._replies = io.BufferedReader(cast(io.RawIOBase, self._process.stdout), 1 << 16)
        self._unread = bytearray()
        # Other threads write to it too, to say how many share the memory.
        self._writing = threading.Lock()
        self._sharers = 1
        self._commands: dict[str, dict[str, str | None]] | None = None

    def options(self, command: str) -> dict[str, str | None]:
        """The command's options, each with the name of its value; None for a switch."""
        return self._read_commands()[command]

    def run(self, arguments: list[str], progress: Callable[[Message], None] | None) -> Message:
        """The reply. If that says "interrupted", the worker has ended."""
        request = (json.dumps({"arguments": arguments, "folder": os.getcwd()}) + "\n").encode()
        try:
            self._read_commands()
            with self._writing, contextlib.suppress(BrokenPipeError):
                while request:
                    request = request[self._requests.write(request) :]
            while "exitCode" not in (reply := self._read()):
                if progress is not None:
                    progress(reply)
            reply["byCtrlC"] = reply["signal"] == "SIGINT" and _misses_ctrl_c()
        except KeyboardInterrupt:
            reply = self._last_reply() | {"interrupted": True, "byCtrlC": True}
        if reply["interrupted"]:
            self.stop()
        return reply

    def share_memory(self, workers: int) -> None:
        """Leaves it one part in so many of the memory for tables, even in the middle of a call."""
        with self._writing, contextlib.suppress(OSError):
            if workers != self._sharers and not self._requests.closed:
                self._requests.write(b"%d\n" % workers)
                self._sharers = workers

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def close_pipes(self) -> None:
        self._requests.close()
        self._replies.raw.close()

    def stop(self) -> None:
        """The end of its input stops the program, whatever it is doing."""
        with self._writing:
            self.close_pipes()
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_STOP)
        finally:
            self._process.kill()
            self._process.wait()

    def _read_commands(self) -> dict[str, dict[str, str | None]]:
        """The program's first line lists them, so this comes before any other read."""
        if self._commands is None:
            self._commands = {each["name"]: each["options"] for each in self._read()["commands"]}
        return self._commands

    def _last_reply(self) -> Message:
        """Stops the search, which then gives the best circuit so far."""
        with self._writing:
            self._requests.close()
        watch = threading.Timer(_SECONDS_TO_STOP, self._process.kill)
        watch.start()
        try:
            while "exitCode" not in (reply := self._read()):
                pass
        except (_Ended, json.JSONDecodeError):
            return {"exitCode": None, "output": "", "error": ""}
        finally:
            watch.cancel()
        return reply

    def _read(self) -> Message:
        searched = 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            # On Windows, KeyboardInterrupt comes only when the wait is over. It would take what was read with it.
            if not self._replies.peek():
                code = self._process.wait()
                # Until the program has started, Ctrl-C ends it outright.
                raise KeyboardInterrupt if code == _CODE_AFTER_CTRL_C and _misses_ctrl_c() else _Ended(code)
            self._unread += self._replies.read1()
        line = self._unread[:end]
        del self._unread[: end + 1]
        return dict(json.loads(line))


class _Pool:
    """One worker for each thread that is calling at the same time."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[Worker] = []
        self._all: set[Worker] = set()

    def options(self, command: str) -> dict[str, str | None]:
        with self._lease() as worker:
            return worker.options(command)

    def run(self, arguments: list[str], progress: Callable[[Message], None] | None) -> Message:
        for _ in range(len(self._all)):
            try:
                with self._lease() as worker:
                    return worker.run(arguments, progress)
            except _Ended as ended:
                # An earlier Ctrl-C ends the idle workers too, and this one left without taking the request.
                if ended.code != 0:
                    raise
        with self._lease() as worker:
            return worker.run(arguments, progress)

    @contextlib.contextmanager
    def _lease(self) -> Iterator[Worker]:
        """Any exception ends the worker, since it may be in the middle of a call."""
        with self._lock:
            while self._idle and not self._idle[-1].is_alive():
                self._all.remove(ended := self._idle.pop())
                ended.stop()
            if not self._all:
                _at_end_of_child(self.stop_idle)
            self._all.add(worker := self._idle.pop() if self._idle else Worker())
        try:
            self._share_memory()
            yield worker
        except BaseException:
            with self._lock:
                self._all.discard(worker)
            worker.stop()
            raise
        else:
            with self._lock:
                self._idle.append(worker)
        finally:
            self._share_memory()

    def _share_memory(self) -> None:
        """The busy workers have one budget between them."""
        with self._lock:
            for worker in (busy := self._all.difference(self._idle)):
                worker.share_memory(len(busy))

    def stop_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._all.remove(worker := self._idle.pop())
                worker.stop()

    def forget(self) -> None:
        """In a forked child the workers are the parent's. Its copies of their pipes would keep them running."""
        for worker in self._all:
            worker.close_pipes()
        self._lock, self._idle, self._all = threading.Lock(), [], set()


pool = _Pool()
atexit.register(pool.stop_idle)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=pool.forget)
