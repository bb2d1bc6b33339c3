"""One call of a function of _api: describes the problem to Java, and completes its result."""
from __future__ import annotations

import dataclasses
import os
import pathlib
import sys
from typing import Any, Sequence, Union

import numpy as np

from . import _arguments, _callback, _jacobian, _options, _result, _slopes, _wire
from ._function import Function, Paired, Probe
from ._goals import Goals
from ._java import Place
from ._progress import ProgressLine
from ._result import Result
from ._session import Session

Path = Union[str, "os.PathLike[str]"]

# Enough to find a point where a twentieth of the box is defined.
_MOST_PROBES = 100
# With no more, the search itself takes less time than even a trivial function in Python.
_FEW_VARIABLES = 10


@dataclasses.dataclass
class Run:
    options: dict[str, Any]
    workers: int
    master: str | None
    out: Path | None
    callback: _callback.Callback | None
    progress: bool | None
    # Only pareto has them.
    goals: Goals | None = None
    # The calls that the client makes itself, which count as evaluations.
    own_calls: int = 0
    is_fit: bool = False
    is_light: bool = False
    has_start: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.workers, (int, np.integer)) or (self.workers < 1 and self.workers != -1):
            raise ValueError(f"workers must be a whole number, 1 or more, or -1 for all cores, not {self.workers!r}")
        if self.callback is not None and not callable(self.callback):
            raise TypeError(f"callback must be callable, not {self.callback!r:.60}")
        self.place = Place(self.master, self.out, self.options.pop("spark_conf", None))
        self.line = ProgressLine(self.progress)
        self.session = Session(self._hear, self.line.say)

    def function(self, fun: Any, jac: Any, bounds: Any, x0: Any, args: Any, constraints: Any, integrality: Any,
                 vectorized: bool, is_fit: bool) -> Result:
        if not callable(fun):
            raise TypeError(f"the function must be callable, not {fun!r:.60}")
        box = _arguments.box(bounds, x0, integrality, self.options.pop("names", None), is_fit)
        self.is_fit, self.has_start = is_fit, x0 is not None
        self.is_light = not (is_fit or vectorized or self.goals) and box.lower.size <= _FEW_VARIABLES
        traits = {trait: bool(self.options.pop(trait, False)) for trait in ("slow", "stochastic")}
        args = _arguments.arguments(args, fun, spread=is_fit)
        if isinstance(jac, (bool, np.bool_)) and jac:
            if vectorized:
                raise ValueError("a vectorized function can't return its gradient too; give jac as a function")
            paired = Paired(fun)
            fun, jac = paired.value, paired.jac
        function = Function(
            fun, _jacobian.given(jac, "jac"), args, _arguments.constraints(constraints, box.lower.size), is_fit,
            (box.lower, box.upper, box.integer == 0), box.start, box.samples(self._most_probes()),
            self.out is not None and not traits["stochastic"], traits["stochastic"], traits["slow"], bool(vectorized),
            self.goals is not None)
        traits.update(jacobian=function.jac is not None, vectorized=function.is_vectorized)
        probe = Probe()

        def describe_problem(report: bytes) -> bytes:
            nonlocal probe
            probe = function.probe(insist=bool(report)) if self.session.function else _unpickled(report)
            self.own_calls = probe.calls + is_fit
            shape = _shape(function, probe)
            if self.goals and probe.sizes:
                shape += self.goals.fields(probe.sizes[-1])
            if probe.failure:
                self.session.show_failure("A point failed, and the search goes on elsewhere: " + probe.failure)
            held = [(trait, "") for trait, holds in traits.items() if holds]
            return _wire.fields([*box.fields(), *held, *shape, *_options.fields(self.options, self.own_calls)])

        self.session.describe = describe_problem
        # A global search tries wild points, at which overflows are no news.
        quiet: dict[str, Any] = {kind: "ignore" for kind, action in np.geterr().items() if action == "warn"}
        with np.errstate(**quiet):
            if self.workers == 1 and self.place.master is None:
                self.session.function = function
                result = self.search([])
            else:
                result = self._search_in_workers(function)
            return self._complete(result, function, probe)

    def search(self, setup: Sequence[tuple[str, object]]) -> Result:
        slots = os.cpu_count() or 1 if self.workers == -1 else self.workers
        fields = _wire.fields([*setup, ("slots", slots), *self.place.fields(), *_options.fields(self.options, 0)])
        try:
            report = self.session.run(self.place, self.is_light, fields)
        finally:
            self.line.erase()
        return _result.of_run(report, self.is_fit, self.own_calls)

    def _search_in_workers(self, function: Function) -> Result:
        # Only here, as these imports add to the time of a short run.
        import tempfile
        from . import _worker
        on_cluster = self.place.master is not None
        python = os.environ.get("PYSPARK_PYTHON", sys.executable) if on_cluster else sys.executable
        with tempfile.TemporaryDirectory(prefix="basins-") as folder:
            archive = pathlib.Path(folder, "worker.zip")
            _worker.pack(function, archive, on_cluster)
            return self.search([("python", python), ("file", archive)])

    def _complete(self, result: Result, function: Function, probe: Probe) -> Result:
        if np.isnan(result.x).all():
            if result.stop == "interrupted":
                raise KeyboardInterrupt
            error = probe.error if probe.calls else function.probe(insist=True).error
            raise error or ValueError(" ".join(result.notes))
        for code, note in zip(result.note_codes, result.notes):
            if code == "failed-points":
                self.session.show_failure(note)
            elif code == "repeated-draws":
                _result.warn(note, RuntimeWarning)
        if function.is_fit:
            result["fun"] = function.residuals(result.x)
        if not function.has_front:
            _slopes.add(result, function, self.options)
        return result

    def _most_probes(self) -> int:
        limit = self.options.get("max_evals")
        return max(1, min(_MOST_PROBES, int(limit) // 2)) if isinstance(limit, (int, float)) else _MOST_PROBES

    def _hear(self, progress: dict[str, Any]) -> bool:
        """Returns whether to stop."""
        self.line.show(progress, self.is_fit, self.own_calls)
        if self.callback is None or "best" not in progress:
            return False
        return _callback.stops(self.callback, _result.of_progress(progress, self.is_fit, self.own_calls),
                               self.has_start)


def _unpickled(report: bytes) -> Probe:
    from . import _worker
    return _worker.unpickled(report)


def _shape(function: Function, probe: Probe) -> list[tuple[str, object]]:
    """The constraints' limits and the count of residuals, which only a call can tell."""
    if not probe.calls:
        return [("untried", "")]
    if probe.mistake:
        raise probe.mistake
    if probe.sizes is None and probe.error and function.needs_sizes:
        raise probe.error
    sizes = probe.sizes or [1]
    if sizes[-1] == 0:
        raise ValueError("the function returns no " + ("residuals" if function.is_fit else "objectives"))
    shape: list[tuple[str, object]] = [("witness", probe.witness)] if function.needs_witness else []
    for constraint, size in zip(function.constraints, sizes):
        shape += _arguments.limit_fields(constraint.lower, constraint.upper, size)
    return shape + (_observations(probe, sizes[-1]) if function.is_fit else [])


def _observations(probe: Probe, count: int) -> list[tuple[str, object]]:
    missing = probe.missing()
    broken = sorted(probe.never_finite() - missing)
    # Where the model is to blame, the undefined residuals differ from point to point.
    if broken and 2 * probe.undefined.count(probe.never_finite()) > len(probe.undefined):
        others = f" and {len(broken) - 1} more are" if len(broken) > 1 else " is"
        raise ValueError(
            f"the residual at index {broken[0]}{others} NaN or infinite at all {len(probe.undefined)} points that were"
            " tried, so the data may hold such a value. Leave it out or mask it; if the data are sound, give an x0"
            " at which the model is defined")
    return [("residuals", count - len(missing)), *(("missing", index) for index in sorted(missing))]
