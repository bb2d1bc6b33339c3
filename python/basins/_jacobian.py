"""Derivatives in SciPy's forms, as rows of numbers."""
from __future__ import annotations

from typing import Any, Callable

import numpy as np
import numpy.typing as npt

Matrix = npt.NDArray[np.float64]

# SciPy's names for kinds of differences. The search chooses its own.
_DIFFERENCES = ("2-point", "3-point", "cs")
_FORWARD_STEP = 1.5e-8
_CENTRAL_STEP = 1e-4
_SHRINKAGE = 10
_AGREEMENT = 1e-5
_NEAR_AGREEMENT = 1e-2
# Of by_central_differences, for each variable.
MOST_CALLS = 24


def given(jac: Any, name: str) -> Callable[..., Any] | None:
    """None if it asks for differences."""
    if callable(jac):
        function: Callable[..., Any] = jac
        return function
    if jac is None or jac is False or (isinstance(jac, str) and jac in _DIFFERENCES):
        return None
    raise TypeError(f"{name} must be a callable that returns the derivatives, not {jac!r:.60}")


def constant(matrix: Any, x: Matrix) -> Any:
    return matrix


def identity(x: Matrix) -> Matrix:
    return np.eye(x.size)


def rows(value: Any, variables: int) -> Matrix | None:
    """None unless it has real numbers, and a column for each variable."""
    try:
        dense = value.toarray() if hasattr(value, "toarray") else value
        if dense is None or np.iscomplexobj(dense):
            return None
        matrix = np.array(dense, dtype="<f8")
    except (TypeError, ValueError):
        return None
    # SciPy takes a column for a gradient, and a flat array for the residuals of one variable.
    if matrix.shape == (variables, 1) or (variables == 1 and matrix.ndim < 2):
        return matrix.reshape(-1, variables)
    return matrix.reshape(-1, variables) if matrix.ndim in (1, 2) and matrix.shape[-1] == variables else None


def by_differences(fun: Callable[[Matrix], Matrix], x: Matrix, lower: Matrix, upper: Matrix, moves: Any) -> Matrix:
    """Forward differences within the bounds, in the variables for which moves is true."""
    values = fun(x)
    matrix = np.zeros((values.size, x.size))
    widths = upper - lower
    steps = _FORWARD_STEP * np.maximum(np.abs(x), np.minimum(1, widths))
    for i in np.flatnonzero(moves & (widths > 2 * steps)):
        moved = x.copy()
        moved[i] += steps[i] if x[i] + steps[i] <= upper[i] else -steps[i]
        matrix[:, i] = (fun(moved) - values) / (moved[i] - x[i])
    return matrix


def by_central_differences(fun: Callable[[Matrix], Matrix], x: Matrix, values: Matrix, lower: Matrix, upper: Matrix,
                           moves: Any) -> Matrix:
    """Likewise to second order. Steps shrink until two agree, as no variable's scale is known."""
    matrix = np.zeros((values.size, x.size))
    observed = np.isfinite(values)
    for i in np.flatnonzero(moves & (upper > lower)):
        step = min(_CENTRAL_STEP * max(1, abs(x[i])), (upper[i] - lower[i]) / 4)
        matrix[:, i], least, last = np.nan, np.inf, np.full(values.size, np.nan)
        for _ in range(MOST_CALLS // 2):
            sides = (-1, 1) if lower[i] <= x[i] - step and x[i] + step <= upper[i] else (
                (1, 2) if x[i] + 2 * step <= upper[i] else (-1, -2))
            column = _parabola_slope(fun, x, values, i, x[i] + step * np.array(sides))
            size = np.linalg.norm(column[observed])
            doubt = float(np.linalg.norm((column - last)[observed]) / size if size else last[observed].any())
            if doubt < least:
                matrix[:, i], least = last, doubt
            # Once the steps have nearly agreed, a growing doubt is due to rounding.
            if doubt <= _AGREEMENT or (least < _NEAR_AGREEMENT and doubt > least):
                break
            last, step = column, step / _SHRINKAGE
    return matrix


def _parabola_slope(fun: Callable[[Matrix], Matrix], x: Matrix, values: Matrix, i: int, places: Matrix) -> Matrix:
    """At x, of the parabola through it and two other places of variable i."""
    a, b = places - x[i]
    at_a, at_b = (fun(np.where(np.arange(x.size) == i, place, x)) - values for place in places)
    slope: Matrix = (at_a * (b / a) - at_b * (a / b)) / (b - a)
    return slope
