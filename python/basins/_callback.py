"""Calls a callback in whichever of SciPy's forms it has."""
from __future__ import annotations

import inspect
from typing import Any, Callable

import numpy as np

from ._result import Result

Callback = Callable[..., Any]


class Iterate(np.ndarray):  # type: ignore[type-arg]
    """The point that SciPy's minimize gives a callback, with the fields of the result that Basins gives one."""

    progress: Result

    def __getattr__(self, name: str) -> Any:
        return getattr(vars(self).get("progress"), name)

    def __getitem__(self, key: Any) -> Any:
        return self.progress[key] if isinstance(key, str) else np.asarray(self)[key]

    def __contains__(self, key: Any) -> bool:
        return key in self.progress if isinstance(key, str) else key in np.asarray(self)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **keywords: Any) -> Any:
        def plain(values: Any) -> tuple[Any, ...]:
            return tuple(np.asarray(value) if isinstance(value, Iterate) else value for value in values)

        if "out" in keywords:
            keywords["out"] = plain(keywords["out"])
        return getattr(ufunc, method)(*plain(inputs), **keywords)

    def __repr__(self) -> str:
        return repr(np.asarray(self))


def stops(callback: Callback, progress: Result, has_start: bool) -> bool:
    """Only a call with x0 may be one of SciPy's minimize, whose callback takes the point under any name."""
    try:
        return bool(_call(callback, progress, has_start))
    except StopIteration:
        return True


def _call(callback: Callback, progress: Result, has_start: bool) -> Any:
    try:
        parameters = list(inspect.signature(callback).parameters.values())
    except ValueError:
        parameters = []
    names = [each.name for each in parameters]
    needed = [each for each in parameters
              if each.default is each.empty and each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)]
    if names[:1] == ["intermediate_result"]:
        return callback(progress) if needed else callback(intermediate_result=progress)
    if names[1:2] == ["convergence"]:
        return callback(progress.x, convergence=0.0)
    if len(needed) == 2:
        # trust-constr's state. To differential_evolution's callback it would be the convergence.
        return callback(progress.x, progress if has_start else 0.0)
    if len(needed) == 3:
        # dual_annealing's context, and basinhopping's accept.
        return callback(progress.x, progress.get("fun", progress.get("cost")), 1)
    if names[:1] in (["x"], ["xk"]):
        return callback(progress.x)
    if not has_start:
        return callback(progress)
    point = progress.x.view(Iterate)
    point.progress = progress
    return callback(point)
