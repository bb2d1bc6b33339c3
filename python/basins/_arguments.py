"""Checks SciPy's forms of bounds, starts and constraints, which are known by their attributes."""
from __future__ import annotations

import dataclasses
import functools
import inspect
import operator
from typing import Any, Mapping, Sequence

import numpy as np

from . import _bounds, _jacobian
from ._function import Constraint
from ._values import Vector


@dataclasses.dataclass
class Box:
    names: list[str]
    lower: Vector
    upper: Vector
    integer: Vector
    start: Vector | None

    def fields(self) -> list[tuple[str, object]]:
        columns = {"lower": self.lower, "upper": self.upper, "integer": self.integer, "start": self.start}
        return [("variable", name) for name in self.names] + [
            (key, float(value)) for key, column in columns.items() if column is not None for value in column]

    def samples(self, count: int) -> list[Vector]:
        """Points with nothing special about them, and always the same ones."""
        low = np.where(np.isfinite(self.lower), self.lower, np.minimum(self.upper, 1) - 2)
        high = np.where(np.isfinite(self.upper), self.upper, np.maximum(self.lower, -1) + 2)
        shares = np.random.RandomState(1).random_sample((count, low.size))
        return [self.allowed((1 - share) * low + share * high) for share in shares]

    def allowed(self, x: Vector) -> Vector:
        whole = np.clip(np.rint(x), np.ceil(self.lower), np.floor(self.upper))
        return np.where(self.integer != 0, whole, np.clip(x, self.lower, self.upper))


def box(bounds: Any, x0: Any, integrality: Any, names: Sequence[str] | None, is_fit: bool) -> Box:
    start = None if x0 is None else _vector(x0, "x0")
    lower, upper = _ends(bounds, start, is_fit)
    if start is not None and start.size != lower.size:
        raise ValueError(f"x0 has {start.size} values, but there are bounds for {lower.size} variables")
    integer = _vector(False if integrality is None else integrality, "integrality")
    labels = [f"x{i}" for i in range(lower.size)] if names is None else [str(name) for name in names]
    if integer.size not in (1, lower.size):
        raise ValueError(f"integrality has {integer.size} values, but there are {lower.size} variables")
    if len(labels) != lower.size or len(set(labels)) < lower.size:
        raise ValueError(f"names must be {lower.size} different names")
    made = Box(labels, lower, upper, np.broadcast_to(integer, lower.shape), start)
    for i in range(lower.size):
        _check_range(lower[i], upper[i], f"variable {i}")
        if made.integer[i] and np.ceil(lower[i]) > np.floor(upper[i]):
            raise ValueError(f"variable {i} is an integer, but none lies between {lower[i]} and {upper[i]}")
        if start is not None and not (lower[i] <= start[i] <= upper[i] and np.isfinite(start[i])):
            raise ValueError(f"x0[{i}] = {start[i]} lies outside its bounds, {lower[i]} and {upper[i]}")
    made.start = None if start is None else made.allowed(start)
    return made


def constraints(given: Any, dimension: int) -> list[Constraint]:
    return [constraint(each, f"constraint {k}", dimension) for k, each in enumerate(listed(given))]


def listed(given: Any) -> Sequence[Any]:
    return given if isinstance(given, (list, tuple)) else [] if given is None else [given]


def bare_limits(given: Any, name: str) -> tuple[Vector, Vector] | None:
    """Those of a (min, max) pair, or of a constraint without a function; else None."""
    if isinstance(given, (list, tuple)) and len(given) == 2:
        least, most = given
        lower, upper = _limits(-np.inf if least is None else least, np.inf if most is None else most, name)
    elif getattr(given, "fun", True) is None:
        lower, upper = _limits(given.lb, given.ub, name)
    else:
        return None
    for low, high in zip(lower, upper):
        _check_range(low, high, name)
    return lower, upper


def limit_fields(lower: Vector, upper: Vector, size: int) -> list[tuple[str, object]]:
    return [(key, float(limit)) for key, limits in (("least", lower), ("most", upper))
            for limit in np.broadcast_to(limits, size)]


def _ends(bounds: Any, start: Vector | None, is_fit: bool) -> tuple[Vector, Vector]:
    if bounds is None and start is None:
        raise TypeError("give bounds, x0 or both")
    if hasattr(bounds, "lb") or (bounds is None and start is not None):
        lower, upper = _limits(getattr(bounds, "lb", -np.inf), getattr(bounds, "ub", np.inf), "bounds")
        count = start.size if start is not None and lower.size == 1 else lower.size
        return np.broadcast_to(lower, count), np.broadcast_to(upper, count)
    return _bounds.read(bounds, start, is_fit)


def constraint(given: Any, name: str, dimension: int) -> Constraint:
    args: tuple[Any, ...] = ()
    if isinstance(given, Mapping):
        kind = str(given.get("type")).lower()
        if kind not in ("eq", "ineq"):
            raise ValueError(f"{name} must have the type 'eq' or 'ineq', not {given.get('type')!r}")
        fun = given.get("fun")
        args = arguments(given.get("args", ()), fun, spread=True)
        jac = given.get("jac")
        lower, upper = _limits(0, 0 if kind == "eq" else np.inf, name)
    elif hasattr(given, "lb") and hasattr(given, "ub"):
        # A Bounds limits the point itself.
        fun = _product(given.A, name, dimension) if hasattr(given, "A") else getattr(given, "fun", np.asarray)
        lower, upper = _limits(given.lb, given.ub, name)
        if hasattr(given, "fun"):
            jac = getattr(given, "jac", None)
        else:
            jac = functools.partial(_jacobian.constant, given.A) if hasattr(given, "A") else _jacobian.identity
    else:
        raise TypeError(
            f"{name} must be a NonlinearConstraint, a LinearConstraint, a Bounds, or a dict such as"
            f" {{'type': 'ineq', 'fun': f}} for f(x) >= 0, not {given!r:.60}")
    if not callable(fun):
        raise TypeError(f"{name} needs a callable as its 'fun', not {fun!r:.60}")
    for low, high in zip(lower, upper):
        _check_range(low, high, name)
    return Constraint(name, fun, jac if callable(jac) else None, args, lower, upper)


def _product(matrix: Any, name: str, dimension: int) -> Any:
    if np.shape(matrix)[-1] != dimension:
        raise ValueError(f"{name} has a matrix of shape {np.shape(matrix)}, but there are {dimension} variables")
    return functools.partial(operator.matmul, matrix)


def arguments(args: Any, fun: Any, spread: bool) -> tuple[Any, ...]:
    """SciPy's minimize passes a list on whole, and its other functions spread it. What fun can take decides first."""
    if not isinstance(args, list):
        return args if isinstance(args, tuple) else (args,)
    forms = [tuple(args), (args,)] if spread else [(args,), tuple(args)]
    return next((form for form in forms if _takes(fun, 1 + len(form))), forms[0])


def _takes(fun: Any, count: int) -> bool:
    try:
        inspect.signature(fun).bind(*range(count))
    except (TypeError, ValueError):
        return False
    return True


def _limits(lb: Any, ub: Any, name: str) -> tuple[Vector, Vector]:
    lower, upper = _vector(lb, f"the lower limits of {name}"), _vector(ub, f"the upper limits of {name}")
    if lower.size != upper.size and 1 not in (lower.size, upper.size):
        raise ValueError(f"{name}: {lower.size} lower limits don't go with {upper.size} upper ones")
    count = max(lower.size, upper.size)
    return np.broadcast_to(lower, count), np.broadcast_to(upper, count)


def _check_range(lower: float, upper: float, name: str) -> None:
    if lower > upper:
        raise ValueError(f"{name} has its lower bound {lower} above its upper bound {upper}; swap them")
    if not (lower < np.inf and upper > -np.inf):
        raise ValueError(f"{name} has the bounds {lower} and {upper}, which no number meets")


def _vector(values: Any, name: str) -> Vector:
    try:
        vector: Vector = np.atleast_1d(np.array(values, dtype=float))
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be numbers, not {values!r:.60}") from None
    if vector.ndim > 1 or vector.size == 0:
        raise ValueError(f"{name} must be a flat list of numbers, not of shape {vector.shape}")
    return vector
