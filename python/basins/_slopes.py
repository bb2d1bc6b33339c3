"""The derivatives in a result, as SciPy's have them."""
from __future__ import annotations

from typing import Any, Callable, Mapping

import numpy as np

from . import _jacobian
from ._function import Function
from ._values import Vector
from ._result import Result

# A larger fit's Jacobian takes a noticeable share of the run.
_MOST_AT_ONCE = 200
# ρ′(z), and ρ′ + 2zρ″.
_LOSSES: dict[str, Callable[[Vector], tuple[Any, Any]]] = {
    "squares": lambda z: (np.ones_like(z), np.ones_like(z)),
    "soft-l1": lambda z: ((1 + z) ** -0.5, (1 + z) ** -1.5),
    "huber": lambda z: (np.maximum(z, 1) ** -0.5, z <= 1),
    "cauchy": lambda z: (1 / (1 + z), (1 - z) / (1 + z) ** 2),
    "arctan": lambda z: (1 / (1 + z * z), (1 - 3 * z * z) / (1 + z * z) ** 2)}


def add(result: Result, function: Function, options: Mapping[str, Any]) -> None:
    """A fit gets them now if its calls are cheap and the limit has room. Others wait until they are read."""
    slopes = _Slopes(function, result, options)
    if not function.is_fit:
        result.postpone(("jac",), slopes.later)
        return
    lower, upper, _ = function.box
    result["active_mask"] = (result.x >= upper).astype(int) - (result.x <= lower)
    room = float(options.get("max_evals") or np.inf) - result.nfev
    is_cheap = not (function.is_slow or function.is_stochastic) and result.x.size <= _MOST_AT_ONCE
    if is_cheap and result.stop == "rule" and room >= _jacobian.MOST_CALLS * result.x.size:
        result.update(slopes.now())
        result["nfev"] += slopes.calls
    else:
        result.postpone(("jac", "grad", "optimality"), slopes.later)


class _Slopes:
    def __init__(self, function: Function, result: Result, options: Mapping[str, Any]) -> None:
        self.calls = 0
        self._function = function
        self._x = result.x.copy()
        self._values = function.own_values(result.fun)
        self._loss = _LOSSES[options.get("loss") or "squares"]
        self._loss_scale = float(options.get("loss_scale") or 1)

    def later(self) -> dict[str, Any]:
        """A closure may see other data by now."""
        if not (self._function.is_stochastic
                or np.allclose(self._at(self._x), self._values, rtol=1e-6, atol=0, equal_nan=True)):
            raise RuntimeError("jac is computed when it is first read, but the function has changed since the run")
        with np.errstate(all="ignore"):
            return self.now()

    def now(self) -> dict[str, Any]:
        function = self._function
        matrix = function.own_rows(self._x) if function.jac else _jacobian.by_central_differences(
            self._at, self._x, self._values, *function.box)
        if not function.is_fit:
            return {"jac": matrix[0]}
        observed = np.isfinite(self._values)
        residuals, matrix = np.where(observed, self._values, 0), np.where(observed[:, None], matrix, 0)
        weights, curvatures = self._loss((residuals / self._loss_scale) ** 2)
        gradient = matrix.T @ (weights * residuals)
        lower, upper, _ = function.box
        is_free = np.where(gradient > 0, self._x > lower, self._x < upper)
        return {"jac": matrix * np.sqrt(np.maximum(curvatures, np.finfo(float).eps))[:, None], "grad": gradient,
                "optimality": float(np.abs(gradient * is_free).max())}

    def _at(self, x: Vector) -> Vector:
        """NaN where the function fails."""
        self.calls += 1
        try:
            return self._function.own_values(self._function.value(x))
        except Exception:
            return np.full(self._values.size, np.nan)
