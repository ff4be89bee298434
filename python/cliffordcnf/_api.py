"""The four calls. Each option of the command is a keyword: `--time-limit` is `time_limit`, `--from` is `from_`."""

import sys
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from ._adapters import input_of
from ._adapters.base import CircuitInput, Input, Use
from ._call import Reply, call
from ._results import Formula, Progress, Result, Verification
from ._worker import Message

Listener = Callable[[Progress], object] | bool


def synthesize(
    target: object = None,
    *,
    metric: str | Sequence[str] | None = None,
    match: str | None = None,
    gates: str | Sequence[str] | None = None,
    coupling: object = None,
    permute: bool = False,
    time_limit: float | None = None,
    progress: Listener = True,
    **options: object,
) -> Result:
    """Finds the cheapest circuit for a Clifford circuit, a tableau, a state or a code, and proves what it can.

    At the time limit, 60 seconds unless given and none if 0, the result has the best circuit so far. A search that
    takes over two seconds tells `progress`, or standard error if that is True. Bad input raises ValueError. Ctrl-C
    raises KeyboardInterrupt, whose attribute `result` has the best circuit so far.
    """
    given = Input() if target is None else input_of(target, _use(match, options))
    options |= dict(metric=metric, match=match, gates=gates, coupling=coupling, permute=permute, time_limit=time_limit)
    options |= given.result_options
    operands = {} if target is None else {"target": given}
    outcome = partial(Result, given)
    return call("synth", operands, options, outcome, writes=given.output_name, progress=_listen(progress))


def optimize(
    circuit: object,
    *,
    metric: str | Sequence[str] | None = None,
    gates: str | Sequence[str] | None = None,
    coupling: object = None,
    permute: bool = False,
    time_limit: float | None = None,
    progress: Listener = True,
    **options: object,
) -> Result:
    """Improves any circuit: it merges rotations and resynthesises around them. Nothing is proven."""
    given = input_of(circuit, Use.KEEP_ROTATIONS if options.get("keep_rotations") else Use.OPTIMIZE)
    options |= dict(metric=metric, gates=gates, coupling=coupling, permute=permute, time_limit=time_limit)
    options |= given.result_options if isinstance(given, CircuitInput) else {"json": True}
    return call("optimize", {"circuit": given}, options, partial(Result, given), progress=_listen(progress))


def verify(target: object, candidate: object, *, match: str | None = None, **options: object) -> Verification:
    """Says whether two circuits or tableaus agree, signs included. The target is None if options give it."""
    operands = {} if target is None else {"target": input_of(target, _use(match, options))}
    operands["candidate"] = input_of(candidate)
    return call("verify", operands, options | {"match": match, "json": True}, _verification)


def encode(target: object = None, *, bound: int | Sequence[int], **options: object) -> Formula:
    """Makes the formula "some circuit costs at most `bound`", with one bound for each metric."""
    given = Input() if target is None else input_of(target, _use(options.get("match"), options))
    operands = {} if target is None else {"target": given}
    return call("encode", operands, options | {"bound": bound}, partial(Formula, given), writes="<formula>")


def _use(match: object, options: Mapping[str, object]) -> Use:
    if "rotations" in (match, options.get("as_"), options.get("as")):
        return Use.ROTATIONS
    return Use.DIAGONAL if match == "diagonal" else Use.TARGET


def _verification(reply: Reply) -> Verification:
    fields = {**reply.json, "faults": reply.json.get("faults")}
    return Verification(*(fields[name] for name in ("agree", "reason", "match", "permutation", "inputs", "faults")))


def _listen(progress: Listener) -> Callable[[Message], None] | None:
    def tell(message: Message) -> None:
        now = Progress(message["seconds"], message["metric"], message["lowerBound"], message["best"])
        if callable(progress):
            progress(now)
        else:
            print(f"cliffordcnf {now}", file=sys.stderr, flush=True)

    return tell if progress else None
