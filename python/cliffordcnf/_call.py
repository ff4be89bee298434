"""Turns objects and keywords into one command line. The program lists its own options, so none is listed here."""

import difflib
import json
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from . import _adapters
from ._adapters.base import Input
from ._worker import Message, pool

_ERRORS: dict[str, type[Exception]] = {"input": ValueError, "timeout": TimeoutError}

_Outcome = TypeVar("_Outcome")


@dataclass(frozen=True)
class Reply:
    output: str
    summary: str
    fault: str
    """What failed although there is a result, or nothing."""
    written: str | None
    """The file of the option `output`, if one was written."""

    @property
    def json(self) -> dict[str, Any]:
        return dict(json.loads(self.output))


def options_of(command: str) -> dict[str, str | None]:
    """The command's keywords, each with the name of its value; None for a switch."""
    return {name.replace("-", "_"): value for name, value in pool.options(command).items()}


def require_known(names: Iterable[str], known: Iterable[str]) -> None:
    if unknown := sorted({name.rstrip("_") for name in names} - set(known)):
        meant = difflib.get_close_matches(unknown[0], known, 1)
        raise TypeError(f"there is no option '{unknown[0]}'" + (f"; did you mean '{meant[0]}'?" if meant else ""))


def call(
    command: str,
    operands: Mapping[str, Input],
    options: Mapping[str, object],
    outcome: Callable[[Reply], _Outcome],
    *,
    writes: str | None = None,
    progress: Callable[[Message], None] | None = None,
) -> _Outcome:
    """Runs a command. With `writes`, its output goes to a file of that name, and is read back."""
    with tempfile.TemporaryDirectory(prefix="cliffordcnf-") as folder:
        line = _CommandLine(folder, command, options, next(iter(operands.values()), Input()))
        paths = [line.path_of(name, operand) for name, operand in operands.items()]
        output = Path(str(options.get("output") or os.path.join(folder, writes or "")))
        answer = pool.run([command, *line.flags(), *([f"--output={output}"] if writes else []), "--", *paths], progress)
        written = output.read_text(encoding="utf-8") if writes and output.is_file() else None

    summary, fault = (_without(folder, answer.get(name) or "") for name in ("error", "fault"))
    reply = Reply(answer["output"], summary, fault, written)
    if answer["interrupted"]:
        # With a subclass, a script that does not catch it would end with exit code 1, and not by the signal.
        stop = (
            KeyboardInterrupt() if answer["byCtrlC"] else RuntimeError(f"cliffordcnf was ended by {answer['signal']}")
        )
        vars(stop)["result"] = outcome(reply) if reply.output else None
        raise stop
    if fault and not reply.output:
        raise _ERRORS.get(answer["faultKind"], RuntimeError)(fault)
    return outcome(reply)


def _without(folder: str, message: str) -> str:
    """Calls an object's file `<target>`, a name that no file on Windows may have."""
    place = folder + os.sep
    return re.sub(re.escape(place) + r"\[(.*?)\]", r"<\1>", message).replace(place, "")


class _CommandLine:
    def __init__(self, folder: str, command: str, options: Mapping[str, object], target: Input) -> None:
        self._folder = folder
        self._target = target
        self._known = options_of(command)
        require_known(options, self._known)
        # A keyword of Python takes an underscore, as in from_.
        self._options = {name.rstrip("_"): value for name, value in options.items() if value is not None}

    def path_of(self, name: str, given: Input) -> str:
        if given.path is not None:
            return os.path.join(".", "-") if given.path == "-" else given.path
        if given.has_qubit_order and self._options.get("qubit_order", "left") != "left":
            raise ValueError(f"qubit_order applies to text alone, but {name} is an object with an order of its own")
        path = os.path.join(self._folder, f"[{name}]")
        with open(path, "w", encoding="utf-8", newline="") as file:
            file.write(given.text)
        return path

    def flags(self) -> list[str]:
        flags = []
        for name, value in self._options.items():
            flag, kind = "--" + name.replace("_", "-"), self._known[name]
            if kind is None:
                if value not in (True, False):
                    raise ValueError(f"{name} cannot be {value!r}; it takes True or False")
                flags += [flag] if value else []
            elif kind in ("FILE", "GRAPH"):
                given = _adapters.graph_of(value, self._target) if kind == "GRAPH" else _adapters.input_of(value)
                flags += [flag, self.path_of(name, given)]
                flags += ["--directed"] if given.is_directed and "directed" not in self._options else []
            else:
                # The program takes a lone "-" for standard input, but joined to its flag it is a value.
                flags += [f"{flag}=-"] if _word(value) == "-" else [flag, _word(value)]
        return flags


def _word(value: object) -> str:
    if isinstance(value, Mapping):
        return ",".join(f"{key}={item}" for key, item in value.items())
    return ",".join(map(str, value)) if isinstance(value, Iterable) and not isinstance(value, str) else str(value)
