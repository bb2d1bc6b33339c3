"""What a run returns."""
from __future__ import annotations

import os
import pathlib
import re
import sys
import warnings
from typing import Any, Callable, Dict, Mapping, Sequence

import numpy as np

from . import _wire
from ._java import Place
from ._process import JavaProcess

_SHOWN = ("message", "success", "fun", "cost", "x", "standard_errors", "maxcv", "nfev", "minima", "notes")
_SHOWN_OF_FRONT = ("message", "success", "objectives", "front", "knee", "nfev", "notes")
_MOST_ROWS = 10
_LIMIT = re.compile(r"(?<=max_evals \(now )\d+")
_FLAG = re.compile(r"(?<![^\s'])(--[a-z][a-z-]*|max-(evals|time|chains)|(in)?eq-tol|loss-scale|warm-start)\b")


class Result(Dict[str, Any]):
    """A dictionary whose keys are attributes too, as SciPy's OptimizeResult is. docs/python.md lists them."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __missing__(self, key: str) -> Any:
        if key not in self:
            raise KeyError(key)
        self.update(vars(self)["_postponed"][key]())
        return self[key]

    def __contains__(self, key: object) -> bool:
        return super().__contains__(key) or key in vars(self).get("_postponed", ())

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy leaves the function behind, which may not be pickled."""
        return Result, (dict(self),), {key: value for key, value in vars(self).items() if key != "_postponed"}

    def get(self, key: str, default: Any = None) -> Any:
        return self[key] if key in self else default

    def postpone(self, keys: Sequence[str], compute: Callable[[], Mapping[str, Any]]) -> None:
        """For values that cost calls of the function."""
        vars(self)["_postponed"] = dict.fromkeys(keys, compute)

    def report(self, path: str | os.PathLike[str]) -> pathlib.Path:
        """Writes the run's report, which is one HTML file with its charts, and returns its path."""
        if "_report" not in vars(self):
            raise ValueError("only the result of a run has a report")
        setup = _wire.fields([("report", vars(self)["_report"])])
        with JavaProcess.start(Place(None, None, None), True, setup) as java, java.explaining_its_end():
            kind, page = java.wire.receive()
        if kind != _wire.RESULT:
            raise error(kind, page)
        file = pathlib.Path(path)
        file.write_bytes(page)
        return file

    def _repr_html_(self) -> str:
        from . import _html
        return _html.of(self)

    def __dir__(self) -> list[str]:
        return [*self, "report"]

    def __repr__(self) -> str:
        with np.printoptions(threshold=20):
            rows = [(key, self._lines(key))
                    for key in (_SHOWN_OF_FRONT if self.get("front") else _SHOWN) if key in self]
        width = max((len(key) for key, _ in rows), default=0)
        return "\n".join(f"{key:>{width}}: " + ("\n" + " " * (width + 2)).join(lines) for key, lines in rows if lines)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython would show a dictionary."""
        printer.text(repr(self))

    def _lines(self, key: str) -> list[str]:
        value = self[key]
        if key == "minima":
            more = [f"and {len(value) - _MOST_ROWS} more"] if len(value) > _MOST_ROWS else []
            return [repr(minimum) for minimum in value[:_MOST_ROWS]] + more
        if key == "front":
            return [f"{len(value)} points, from {value[0].objectives} to {value[-1].objectives}"]
        if key == "maxcv" and value == 0:
            return []
        return ("\n".join(value) if key == "notes" else str(value)).splitlines()


class _Row(Dict[str, Any]):
    """A point whose keys make a row of a table: the variables' names, and then its figures."""

    def __init__(self, x: Any, names: list[str], figures: Mapping[str, Any]) -> None:
        columns = [name + "_" if name in figures else name for name in names]
        super().__init__(zip(columns, x), **figures)
        self.x = np.array(x, dtype=float)

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]

    def __missing__(self, key: str) -> Any:
        return vars(self)[key]


class Minimum(_Row):
    """A local optimum, with the figures fun or cost, hits and is_global."""

    def __repr__(self) -> str:
        value = self["cost"] if "cost" in self and "fun" not in self else self["fun"]
        return f"{value:.10g} at {self.x}, {self['hits']} hits" + (", global" if self["is_global"] else "")


class TradeOff(_Row):
    """A point of a Pareto front. Its figures are the objectives, which it also has as an array."""

    def __init__(self, point: Mapping[str, Any], names: list[str], objectives: list[str]) -> None:
        super().__init__(point["x"], names, dict(zip(objectives, point["objectives"])))
        self.objectives = self.fun = np.array(point["objectives"], dtype=float)

    def __repr__(self) -> str:
        return f"{self.objectives} at {self.x}"


def of_progress(progress: Mapping[str, Any], is_fit: bool, own_calls: int) -> Result:
    return Result(_point(progress["best"], is_fit), feasible=progress["feasible"],
                  nfev=progress["evaluations"] + own_calls, nit=progress["chains"])


def of_run(report: Mapping[str, Any], is_fit: bool, own_calls: int) -> Result:
    run = report["result"]
    names = run["variables"]
    best = run["best"] or {"x": [np.nan] * len(names), "objective": np.nan, "violation": np.nan}
    feasible = run["status"] == "feasible"
    evidence = run.get("evidence", {})
    settled = run["stop"] in ("rule", "target") or (evidence.get("confirmed", False) and run["stop"] != "interrupted")
    success = feasible and settled and not run["unbounded"]
    result = Result(
        _point(best, is_fit),
        success=success,
        status=_status(run, success, is_fit),
        message=report["message"],
        feasible=feasible,
        stop=run["stop"],
        nfev=run["evaluations"] + own_calls,
        njev=run.get("derivativeEvaluations", 0),
        nit=run["chains"],
        nfailed=run["failedEvaluations"],
        names=names,
        constr=np.array(report["constraints"], dtype=float),
        minima=[Minimum(each["x"], names, {**_value(each, is_fit), "hits": each["hits"], "is_global": each["global"]})
                for each in run["minima"]],
        evidence=evidence,
        notes=[_LIMIT.sub(lambda limit: str(int(limit[0]) + own_calls), in_python(note)) for note in run["notes"]],
        note_codes=run.get("noteCodes", ["unknown"] * len(run["notes"])))
    vars(result)["_report"] = report["report"]
    if "front" in run:
        result.update(_front(run))
    if "standardError" in best:
        result["standard_error"] = best["standardError"]
    if "fit" in run:
        for key, field in (("standard_errors", "standardErrors"), ("intervals", "intervals"),
                           ("correlations", "correlations")):
            result[key] = np.array(run["fit"][field], dtype=float)
    return result


def _front(run: Mapping[str, Any]) -> dict[str, Any]:
    front = [TradeOff(point, run["variables"], run["objectives"]) for point in run["front"]]
    if not front:
        return {"objectives": run["objectives"], "front": front, "knee": None}
    return {"objectives": run["objectives"], "front": front, "knee": front[run["knee"]],
            "x": np.array([point.x for point in front]), "fun": np.array([point.objectives for point in front])}


def error(kind: int, message: bytes) -> Exception:
    """For Java's REFUSED or FAILED."""
    return (ValueError if kind == _wire.REFUSED else RuntimeError)(in_python(message.decode()))


def warn(text: str, category: type[Warning]) -> None:
    """Names the line of the user's own code."""
    level, frame = 2, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") in (__package__, "scipy.optimize"):
        level, frame = level + 1, frame.f_back
    warnings.warn(text, category, stacklevel=level)


def in_python(text: str) -> str:
    """Spells the command line's flags as keywords."""
    return _FLAG.sub(lambda flag: flag[0].lstrip("-").replace("-", "_"), text)


def _status(run: Mapping[str, Any], success: bool, is_fit: bool) -> int:
    """SciPy's minimize has 0 for success, and its least_squares a positive number."""
    if success:
        return 1 if is_fit else 0
    if run["stop"] == "interrupted":
        return -2 if is_fit else 99
    if run["status"] == "feasible" and not run["unbounded"]:
        return 0 if is_fit else 1
    return -1 if is_fit else 2


def _point(point: Mapping[str, Any], is_fit: bool) -> dict[str, Any]:
    return {"x": np.array(point["x"], dtype=float), **_value(point, is_fit), "maxcv": point["violation"]}


def _value(point: Mapping[str, Any], is_fit: bool) -> dict[str, Any]:
    """SciPy's cost is half the sum of squares."""
    return {"cost": point["objective"] / 2} if is_fit else {"fun": point["objective"]}
