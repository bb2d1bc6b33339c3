"""The user's objective and constraints as one call, in the caller's process or in a worker."""
from __future__ import annotations

import copy
import dataclasses
import functools
import hashlib
import struct
import traceback
from typing import Any, Callable, Sequence

import numpy as np
import numpy.typing as npt

from . import _jacobian, _values, _wire
from ._values import Vector, WrongOutput

_NUMBER = struct.Struct("<d")
_FRAMES_SHOWN = 6
# A residual that is masked or NaN at so many points, where the others are not, is so because of the data.
_POINTS_TO_BLAME_DATA = 20
# The search asks for the gradient at one of its latest trial points.
_GRADIENTS_KEPT = 256


@dataclasses.dataclass
class Constraint:
    """lower <= fun(x, *args) <= upper. The limits are single numbers, or as many as the values."""

    name: str
    fun: Callable[..., Any]
    jac: Callable[..., Any] | None
    args: tuple[Any, ...]
    lower: Vector
    upper: Vector

    def at(self, x: Vector) -> Vector:
        values = _values.numbers(self.fun(x.copy(), *self.args), self.name)
        if self.lower.size not in (1, values.size):
            raise WrongOutput(ValueError(f"{self.name} returns {values.size} values, but has {self.lower.size} limits"))
        return values


@dataclasses.dataclass
class Probe:
    """What the first calls have shown."""

    calls: int = 0
    # How many values each constraint has, and last the objective or the residuals.
    sizes: list[int] | None = None
    # A hash of the values at a fixed point, by which a result folder knows its function.
    witness: str = ""
    # What the first call that failed raised.
    error: BaseException | None = None
    failure: str = ""
    mistake: Exception | None = None
    # For each point at which a fit was tried, the residuals that were not finite, and those of them that were masked.
    undefined: list[frozenset[int]] = dataclasses.field(default_factory=list)
    masked: list[frozenset[int]] = dataclasses.field(default_factory=list)

    def missing(self) -> frozenset[int]:
        """The residuals that were masked everywhere."""
        return frozenset.intersection(*self.masked) if self.masked else frozenset()

    def never_finite(self) -> frozenset[int]:
        return frozenset.intersection(*self.undefined) if self.undefined else frozenset()

    def doubts_residuals(self) -> bool:
        """Whether more points must show if the data or the model make residuals undefined."""
        settled = len(self.undefined) >= _POINTS_TO_BLAME_DATA and len(set(self.undefined)) == 1
        return bool(self.never_finite()) and not settled


class Paired:
    """Splits a function that returns its value and its derivatives, as under jac=True."""

    def __init__(self, both: Callable[..., Any]) -> None:
        self._both = both
        self._kept: dict[bytes, Any] = {}

    def value(self, x: Vector, *args: Any) -> Any:
        key = x.tobytes()
        pair = self._both(x, *args)
        if not isinstance(pair, (tuple, list)) or len(pair) != 2:
            raise WrongOutput(TypeError(f"with jac=True the function must return (value, gradient), not {pair!r:.60}"))
        self._kept.pop(key, None)
        # The function may fill the same array again.
        self._kept[key] = copy.deepcopy(pair[1])
        if len(self._kept) > _GRADIENTS_KEPT:
            del self._kept[next(iter(self._kept))]
        return pair[0]

    def jac(self, x: Vector, *args: Any) -> Any:
        if x.tobytes() not in self._kept:
            self.value(x.copy(), *args)
        return self._kept[x.tobytes()]


@dataclasses.dataclass
class Function:
    fun: Callable[..., Any]
    jac: Callable[..., Any] | None
    args: tuple[Any, ...]
    constraints: Sequence[Constraint]
    is_fit: bool
    # The bounds, and which variables are continuous.
    box: tuple[Vector, Vector, npt.NDArray[np.bool_]]
    # Where to probe: the start, if there is one, and then points that depend on the bounds alone.
    start: Vector | None
    samples: Sequence[Vector]
    needs_witness: bool
    is_stochastic: bool
    is_slow: bool
    is_vectorized: bool
    has_front: bool

    @property
    def needs_sizes(self) -> bool:
        """Whether only a call can tell how many values there are."""
        return self.is_fit or self.has_front or bool(self.constraints)

    def answer(self, kind: int, question: bytes) -> tuple[int, bytes]:
        """The answer to EVALUATE or DIFFERENTIATE. Raises WrongOutput."""
        # Each callable gets its own copy of the point, since it may write to it.
        x = np.frombuffer(question)
        try:
            if kind == _wire.DIFFERENTIATE:
                return _wire.OK, self._derivatives(x).tobytes()
            if x.size > self.box[0].size:
                return _wire.OK, self._at_many(x.reshape(-1, self.box[0].size).T).tobytes()
            value = self.value(x)
            limited = b"".join([self._limited(constraint, x).tobytes() for constraint in self.constraints])
            if self.is_fit:
                return _wire.OK, limited + self.own_values(value).tobytes()
            if self.has_front:
                return _wire.OK, self.own_values(value).tobytes() + limited
            return _wire.OK, _NUMBER.pack(value if isinstance(value, float) else _values.number(value)) + limited
        except WrongOutput:
            raise
        except Exception as error:
            return _wire.FAILED, _wire.encode(_describe(error))

    def probe(self, insist: bool) -> Probe:
        """Unless it must, it spends no call of a slow function whose count of values is known."""
        probe = Probe()
        if self.is_slow and not (insist or self.needs_sizes):
            return probe
        try:
            if self.start is not None:
                self._try(self.start, probe)
            for x in self.samples:
                needs_sizes = probe.sizes is None and self.needs_sizes
                needs_witness = self.needs_witness and not probe.witness
                if probe.calls > 0 and not (needs_sizes or needs_witness or probe.doubts_residuals()):
                    break
                values = self._try(x, probe)
                probe.witness = probe.witness or values
        except WrongOutput as wrong:
            probe.mistake = wrong.error
        return probe

    def value(self, x: Vector) -> Any:
        return self.fun((x[:, None] if self.is_vectorized else x).copy(), *self.args)

    def own_values(self, value: Any) -> Vector:
        """The objectives or the residuals, given what the function returned."""
        if self.is_fit:
            return _values.numbers(_values.real_residuals(value), "the residuals")
        return _values.numbers(value, "the objectives") if self.has_front else np.array([_values.number(value)])

    def own_rows(self, x: Vector) -> Vector:
        """Their derivatives, by the user's jac."""
        assert self.jac
        given = self.jac(x.copy(), *self.args)
        if self.is_fit and isinstance(given, np.ndarray) and np.iscomplexobj(given):
            given = np.stack([given.real, given.imag], axis=1).reshape(-1, x.size)
        return _rows(given, x.size, "jac")

    def residuals(self, x: Vector) -> Any:
        """As the user has them: masked or complex, if they are."""
        value = self.value(x)
        numbers, mask = self.own_values(value), _values.mask(value)
        return _values.masked(numbers.view(complex) if numbers.size == 2 * mask.size else numbers, mask)

    def _at_many(self, points: Vector) -> Vector:
        """A row of values for each column of points."""
        count = points.shape[1]
        what = "the residuals" if self.is_fit else "the objective"
        own = _values.rows_of_points(self.fun(points.copy(), *self.args), count, what)
        parts = [(_values.rows_of_points(each.fun(points.copy(), *each.args), count, each.name), each.name)
                 for each in self.constraints]
        parts = [*parts, (_values.real_residuals(own), what)] if self.is_fit else [(own, what), *parts]
        return np.hstack([_values.numbers(rows, name).reshape(count, -1) for rows, name in parts])

    def _derivatives(self, x: Vector) -> Vector:
        """The rows of the objective or the residuals, and then those of the constraints."""
        parts = [self.own_rows(x)]
        for each in self.constraints:
            parts.append(_rows(each.jac(x.copy(), *each.args), x.size, f"the jac of {each.name}") if each.jac
                         else _jacobian.by_differences(functools.partial(self._limited, each), x, *self.box))
        return np.concatenate(parts)

    def _try(self, x: Vector, probe: Probe) -> str:
        """Returns the hash of the values; nothing if the point fails."""
        probe.calls += 1
        try:
            value = self.value(x)
            own = self.own_values(value)
            parts = [self._limited(constraint, x) for constraint in self.constraints] + [own]
        except WrongOutput:
            raise
        except Exception as error:
            if probe.error is None:
                probe.error, probe.failure = error, _describe(error)
            return ""
        probe.sizes = [part.size for part in parts]
        mask = _values.mask(_values.real_residuals(value))
        # A point at which all are undefined says nothing of any one.
        if self.is_fit and np.isfinite(own).any():
            probe.undefined.append(frozenset(np.flatnonzero(~np.isfinite(own)).tolist()))
            probe.masked.append(frozenset(np.flatnonzero(mask).tolist()))
        values = np.concatenate(parts)
        # The last digits may differ between machines.
        text = " ".join(f"{value:.8e}" for value in values)
        is_defined = not mask.all() and np.isfinite(own[~mask]).all()
        return hashlib.sha256(text.encode()).hexdigest() if is_defined else ""

    def _limited(self, constraint: Constraint, x: Vector) -> Vector:
        return constraint.at(x[:, None] if self.is_vectorized else x)


def _describe(error: BaseException) -> str:
    """The traceback, without this module's frames."""
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    lines = traceback.format_list(frames[-_FRAMES_SHOWN:]) + traceback.format_exception_only(type(error), error)
    return "Traceback (most recent call last):\n" + "".join(lines).rstrip()


def _rows(value: Any, variables: int, what: str) -> Vector:
    rows = _jacobian.rows(value, variables)
    if rows is None:
        shown = f"an array of shape {value.shape}" if hasattr(value, "shape") else f"{value!r:.60}"
        raise WrongOutput(ValueError(
            f"{what} must return real numbers, with a column for each of the {variables} variables, not {shown}"))
    return rows
