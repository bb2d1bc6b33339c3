"""A search whose points the caller evaluates."""
from __future__ import annotations

import contextlib
import dataclasses
import json
import operator
import sys
import threading
import weakref
from typing import Any, Sequence

import numpy as np

from . import _arguments, _options, _result, _scipy, _values, _wire
from ._function import Constraint
from ._values import Vector
from ._java import Place
from ._process import JavaProcess
from ._result import Result
from ._run import Path


class Optimizer:
    """The search of minimize(..., slow=True), for points that are evaluated on Slurm, on Dask or in a laboratory.

        with basins.Optimizer(bounds, max_evals=600, width=4) as search:
            while not search.done:
                for x in search.ask(4):
                    search.tell(x, f(x))
            result = search.result()

    The order of the answers changes nothing. With out=, each is stored before tell returns, and the same call in a
    later process asks again for what is owed. Any thread may call any method.

    constraints: a (min, max) pair for each value that tell will be given, with None for no limit, or those of minimize.
    options: stochastic=True, names=[...], and the flags of "basins solve".
    """

    def __init__(self, bounds: Any = None, *, x0: Any = None, constraints: Any = (), integrality: Any = None,
                 max_evals: int | None = None, width: int | None = None, out: Path | None = None, seed: Any = 1,
                 **options: Any) -> None:
        box = _arguments.box(bounds, x0, integrality, options.pop("names", None), is_fit=False)
        self._size = box.lower.size
        self._limited = _limited(constraints, box)
        options.pop("slow", None)
        traits = [("stochastic", "")] if options.pop("stochastic", False) else []
        options = _scipy.translate(dict(options, max_evals=max_evals, width=width, seed=seed))
        place = Place(None, out, None)
        # With constraints, minimize spends a call on counting their values. The same limit gives the same search.
        setup = _wire.fields([
            ("asked", ""), *box.fields(), *traits, *place.fields(), *_options.fields(options, bool(self._limited)),
            *(field for each in self._limited for field in _arguments.limit_fields(each.lower, each.upper, each.size))])
        self._last: Result | None = None
        self._line = _Line(place, setup)
        self._finalizer = weakref.finalize(self, self._line.close)

    @property
    def done(self) -> bool:
        """Whether the stopping rule, a limit or close has ended the search."""
        return not self._finalizer.alive or bool(self._line.order("done")["done"])

    @property
    def owed(self) -> list[Vector]:
        """The points that ask has given, and that have no answer yet."""
        return [np.array(x) for x in self._line.order("owed")["points"]]

    def ask(self, count: int = 1) -> list[Vector]:
        """At most so many new points, and with those that are owed no more than the width.

        There are none only if the search is done or is owed answers.
        """
        most = max(-1, min(operator.index(count), 10 ** 9))
        return [np.array(x) for x in self._line.order("ask", [("most", most)])["points"]]

    def tell(self, x: Any, value: Any, constraints: Any = None) -> None:
        """Gives the objective at x, and the constraints' values unless they have functions that compute them.

        None, NaN or an exception in place of the value fails the point. One that was not asked for counts toward no
        limit; before the first ask, such points are a warm start.
        """
        with _values.checking():
            point = _values.numbers(x, "x")
            if value is None or isinstance(value, BaseException):
                answer: list[tuple[str, object]] = [("cause", "it has no value" if value is None else repr(value))]
            elif np.isnan(_values.number(value)):
                answer = [("cause", "the objective is NaN")]
            else:
                outputs = [_values.number(value), *self._constraint_values(point, constraints)]
                answer = [("output", float(output)) for output in outputs]
        self._line.order("tell", [*(("x", float(each)) for each in point), *answer])

    def result(self) -> Result:
        """As that of minimize. Before the search is done it has the best point so far, and ends nothing."""
        if self._last is not None:
            return self._last
        return _result.of_run(self._line.order("result")["answer"], is_fit=False, own_calls=0)

    def close(self) -> None:
        """Ends the search and its Java process. The result stays, and so does the folder."""
        if self._finalizer.alive:
            try:
                self._line.order("close")
                if self._line.has_begun:
                    self._last = self.result()
            finally:
                self._finalizer()

    def __enter__(self) -> Optimizer:
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        if error is None:
            self.close()
        else:
            # The caller's error matters more.
            with contextlib.suppress(ValueError, RuntimeError):
                self.close()

    def _constraint_values(self, x: Vector, given: Any) -> Vector:
        """Those that are given stand for all, or for the ones that have no function."""
        told = _values.numbers(() if given is None else given, "the constraints' values")
        needed = sum(each.size for each in self._limited if each.computed is None)
        if told.size == sum(each.size for each in self._limited) or x.size != self._size:
            return told
        if told.size != needed:
            raise ValueError(f"tell needs {needed} values of constraints beside the objective, not {told.size}")
        parts = []
        for each in self._limited:
            parts.append(told[:each.size] if each.computed is None else each.computed.at(x))
            told = told[each.size:] if each.computed is None else told
        return np.concatenate(parts)


@dataclasses.dataclass
class _Limited:
    """The limits of so many values, and the constraint that computes them, if any."""

    lower: Vector
    upper: Vector
    size: int
    computed: Constraint | None


def _limited(constraints: Any, box: _arguments.Box) -> list[_Limited]:
    made = []
    for k, given in enumerate(_arguments.listed(constraints)):
        told = _arguments.bare_limits(given, f"constraint {k}")
        if told:
            made.append(_Limited(*told, told[0].size, None))
        else:
            computed = _arguments.constraint(given, f"constraint {k}", box.lower.size)
            with _values.checking():
                size = computed.at(box.samples(1)[0] if box.start is None else box.start).size
            made.append(_Limited(computed.lower, computed.upper, size, computed))
    return made


class _Line:
    """Orders to Java, which Orders.java carries out."""

    def __init__(self, place: Place, setup: bytes) -> None:
        self.has_begun = False
        self._lock = threading.RLock()
        self._awaits_reply = False
        self._open: contextlib.ExitStack | None = None
        with contextlib.ExitStack() as stack:
            self._java = stack.enter_context(JavaProcess.start(place, is_light=False, setup=setup))
            self._reply()
            self._open = stack.pop_all()

    def order(self, name: str, fields: Sequence[tuple[str, object]] = ()) -> dict[str, Any]:
        with self._lock:
            if self._open is None:
                raise ValueError("the Optimizer is closed")
            if self._awaits_reply:
                # Ctrl-C ended the wait for it.
                self._reply()
            self.has_begun |= name != "close"
            with self._java.explaining_its_end():
                self._java.wire.send(_wire.OK, _wire.fields([("order", name), *fields]))
            return self._reply()

    def close(self) -> None:
        """Java stores what it has when its input ends."""
        with self._lock:
            stack, self._open = self._open, None
            if stack:
                stack.close()

    def _reply(self) -> dict[str, Any]:
        self._awaits_reply = True
        with self._java.explaining_its_end():
            kind, payload = self._java.wire.receive()
        self._awaits_reply = False
        if kind != _wire.STANDING:
            raise _result.error(kind, payload)
        reply = dict(json.loads(payload))
        for notice in reply["notices"]:
            print("basins:", _result.in_python(notice), file=sys.stderr)
        return reply
