"""Derivatives in SciPy's forms, as rows of numbers."""
from __future__ import annotations

from typing import Any, Callable

import numpy as np
import numpy.typing as npt

Matrix = npt.NDArray[np.float64]

# SciPy's names for kinds of differences. The search chooses its own.
_DIFFERENCES = ("2-point", "3-point", "cs")
_FORWARD_STEP = 1.5e-8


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
