"""What the user's functions return, as flat arrays of real numbers."""
from __future__ import annotations

import contextlib
from typing import Any, Iterator

import numpy as np
import numpy.typing as npt

Vector = npt.NDArray[np.float64]

# numpy.ma has no annotations.
_np: Any = np


class WrongOutput(Exception):
    """Carries the error for a value of the wrong type or shape, which no other point would mend."""

    def __init__(self, error: Exception) -> None:
        super().__init__(str(error))
        self.error = error


@contextlib.contextmanager
def checking() -> Iterator[None]:
    try:
        yield
    except WrongOutput as wrong:
        raise wrong.error from None


def real_residuals(value: Any) -> Any:
    """A complex residual is two: its real part, and then its imaginary part."""
    value = _with_masks(value)
    try:
        if not np.iscomplexobj(value):
            return value
    except ValueError:
        return value
    parts = _np.ma.stack([np.real(value), np.imag(value)], axis=-1)
    return parts if is_masked(value) else parts.data


def rows_of_points(value: Any, points: int, what: str) -> Vector:
    """A vectorized function's values, whose last axis runs over the points, as a row for each point."""
    try:
        array = _np.ma.asarray(value) if isinstance(value, (list, tuple)) else value
    except ValueError:
        array = None
    if np.shape(array)[-1:] != (points,):
        raise WrongOutput(ValueError(
            f"with vectorized=True, x has the shape (variables, points), and {what} must have a last axis of as many"
            f" points. For {points} points, it has the shape {np.shape(array)}"))
    rows: Vector = np.asanyarray(array).reshape(-1, points).T
    return rows


def masked(values: Any, where: npt.NDArray[np.bool_]) -> Any:
    return _np.ma.array(values, mask=where) if where.any() else values


def is_masked(value: Any) -> bool:
    """Without importing numpy.ma, which takes as long as a thousand calls."""
    return isinstance(value, np.ndarray) and hasattr(value, "mask")


def number(value: object) -> float:
    array = numbers(value, "the objective")
    if array.size != 1:
        raise WrongOutput(ValueError(
            f"the objective must be one number, not an array of shape {np.shape(np.asarray(value))};"
            " for residuals, use least_squares, and for several objectives, pareto"))
    return float(array[0])


def mask(value: Any) -> npt.NDArray[np.bool_]:
    value = _with_masks(value)
    return np.ravel(_np.ma.getmaskarray(value)) if is_masked(value) else np.zeros(np.size(value), bool)


def _with_masks(value: Any) -> Any:
    """NumPy drops the masks of a list's items, and reads the values beneath them."""
    if isinstance(value, (list, tuple)) and any(is_masked(item) for item in value):
        return _np.ma.concatenate([_np.ma.ravel(item) for item in value])
    return value


def numbers(value: Any, what: str) -> Vector:
    """A masked value is NaN."""
    try:
        if type(value) is np.float64 or type(value) is float:
            return np.array([value])
        value = _with_masks(value)
        if value is None or isinstance(value, (str, bytes)) or np.iscomplexobj(value):
            raise TypeError
        if is_masked(value):
            value = _np.ma.filled(value.astype(float), np.nan)
        return np.asarray(value, dtype="<f8").ravel()
    except (TypeError, ValueError):
        raise WrongOutput(TypeError(f"{what} must be real numbers, not {value!r:.60}")) from None
