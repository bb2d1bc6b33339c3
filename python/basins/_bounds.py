"""SciPy's two forms of bounds: a (min, max) pair for each variable, and least_squares' (all minima, all maxima)."""
from __future__ import annotations

import types
from typing import Any, Tuple

import numpy as np

from ._result import warn
from ._values import Vector

Ends = Tuple[Vector, Vector]


def and_start(second: Any, bounds: Any, x0: Any, is_fit: bool) -> tuple[Any, Any]:
    """The bounds and x0, of which the second argument of a call may be either."""
    if second is None:
        return bounds, x0
    if x0 is not None or (bounds is None and not _is_flat(second)):
        if bounds is not None:
            raise TypeError("bounds and x0 are both given by name, so there can be no second argument")
        return second, x0
    if bounds is None:
        return None, second
    # Such a call is SciPy's, whose minimize moves x0 into the bounds.
    box = as_box(bounds, np.size(second), is_fit)
    return box, second if is_fit or not _is_flat(second) else np.clip(second, box.lb, box.ub)


def as_box(bounds: Any, count: int, is_fit: bool) -> types.SimpleNamespace:
    """As SciPy reads them: a Bounds, or else pairs, or for a fit all minima and then all maxima."""
    is_object = hasattr(bounds, "lb")
    bounds = (bounds.lb, bounds.ub) if is_object else _listed(bounds)
    readings = [_as_sides(bounds, np.zeros(count)), None if is_object else _as_pairs(bounds)]
    for ends in readings if is_fit else reversed(readings):
        if ends is not None and ends[0].size in (1, count) and (ends[0] <= ends[1]).all():
            return types.SimpleNamespace(lb=np.broadcast_to(ends[0], count), ub=np.broadcast_to(ends[1], count))
    form = "(minima, maxima)" if is_fit or is_object else "(min, max) pairs"
    raise ValueError(f"bounds must be {form} of {count} variables, in that order, not {bounds!r:.60}")


def read(bounds: Any, start: Vector | None, is_fit: bool) -> Ends:
    """The lower and the upper bounds, which are not checked yet. Only two pairs can be read in both ways."""
    bounds = _listed(bounds)
    pairs, sides = _as_pairs(bounds), _as_sides(bounds, start)
    if pairs is not None and sides is not None:
        return _choose(bounds, pairs, sides, start, is_fit)
    only = pairs or sides
    if only is None:
        raise ValueError(
            "bounds must be a (min, max) pair for each variable, a tuple (all minima, all maxima), or a"
            f" scipy.optimize.Bounds, not {bounds!r:.60}")
    return only


def _listed(bounds: Any) -> Any:
    return list(bounds) if hasattr(bounds, "__next__") else bounds


def _is_flat(values: Any) -> bool:
    try:
        return not isinstance(values, str) and np.array(values, dtype=float).ndim < 2
    except (TypeError, ValueError):
        return False


def _choose(bounds: Any, pairs: Ends, sides: Ends, start: Vector | None, is_fit: bool) -> Ends:
    tuples = [isinstance(item, tuple) for item in bounds]
    like_sides = isinstance(bounds, tuple) and not any(tuples)
    like_pairs = not isinstance(bounds, tuple) and all(tuples)
    # Only least_squares has the second form in SciPy, and there no minimum may equal its maximum.
    if not (_holds(sides, start) and (sides[0] < sides[1]).all() and (is_fit or like_sides)):
        return pairs
    fixes_a_variable = (pairs[0] == pairs[1]).any()
    if not _holds(pairs, start) or (like_sides and fixes_a_variable) or (pairs[0] == pairs[1]).all():
        chosen, in_doubt = sides, like_pairs
    else:
        chosen, in_doubt = sides if like_sides and is_fit else pairs, not like_pairs
    if in_doubt:
        ranges = " and ".join(f"{low:g} <= x[{i}] <= {high:g}" for i, (low, high) in enumerate(zip(*chosen)))
        warn(
            f"bounds can be two (min, max) pairs, or all minima and then all maxima, and were read as {ranges}."
            " A scipy.optimize.Bounds leaves no doubt", UserWarning)
    return chosen


def _holds(ends: Ends, start: Vector | None) -> bool:
    lower, upper = ends
    if start is None:
        return bool((lower <= upper).all())
    return start.size == lower.size and bool(((lower <= start) & (start <= upper)).all())


def _as_pairs(bounds: Any) -> Ends | None:
    try:
        ends = np.array([(-np.inf if low is None else low, np.inf if high is None else high) for low, high in bounds],
                        dtype=float)
    except (TypeError, ValueError):
        return None
    return (ends[:, 0], ends[:, 1]) if ends.ndim == 2 else None


def _as_sides(bounds: Any, start: Vector | None) -> Ends | None:
    """A single number stands for all variables, whose count the other side or the start gives."""
    try:
        low, high = bounds
        lower, upper = _side(low, -np.inf), _side(high, np.inf)
        shape = np.broadcast(lower, upper).shape or (() if start is None else start.shape)
    except (TypeError, ValueError):
        return None
    return (np.broadcast_to(lower, shape), np.broadcast_to(upper, shape)) if len(shape) == 1 and shape[0] else None


def _side(values: Any, absent: float) -> Vector:
    given = np.array(values, dtype=object)
    return np.where(np.equal(given, np.array(None)), absent, given).astype(float)
