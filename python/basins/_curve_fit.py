"""SciPy's curve_fit, on least_squares."""
from __future__ import annotations

import dataclasses
import inspect
import sys
from typing import Any, Callable

import numpy as np

from . import _bounds
from ._api import least_squares
from ._values import Vector
from ._result import Result, warn

# Differences know no singular value below this share of the largest, with every column scaled to 1.
_SINGULAR = 1e-10


def curve_fit(f: Callable[..., Any], xdata: Any, ydata: Any, p0: Any = None, sigma: Any = None,
              absolute_sigma: bool = False, check_finite: bool | None = None, bounds: Any = (-np.inf, np.inf),
              method: str | None = None, jac: Any = None, *, full_output: bool = False, nan_policy: str | None = None,
              **options: Any) -> tuple[Any, ...]:
    """Fits ydata = f(xdata, *params), and returns the best parameters and their covariance, as SciPy's does.

    p0 is only where the first descent starts. The options are those of least_squares, whose result is the third
    value under full_output=True. Raises RuntimeError if no minimum was confirmed.
    """
    if nan_policy not in (None, "raise", "omit"):
        raise ValueError(f"nan_policy must be None, 'raise' or 'omit', not {nan_policy!r}")
    if "args" in options:
        raise ValueError("curve_fit takes no args; let f hold them")
    xdata = np.asarray(xdata, float) if isinstance(xdata, (list, tuple, np.ndarray)) else xdata
    ydata = np.asarray(ydata, complex if np.iscomplexobj(ydata) else float)
    sigma = np.asarray(1 if sigma is None else sigma, float)
    if sigma.size > 1 and sigma.shape not in (ydata.shape, (ydata.size, ydata.size)):
        raise ValueError(f"sigma has the shape {sigma.shape}, but there are {ydata.size} observations")
    if nan_policy == "omit":
        xdata, ydata, sigma = _without_nan(np.asarray(xdata, float), ydata, sigma)
    for name, data in (("xdata", xdata), ("ydata", ydata)):
        if check_finite is not False and isinstance(data, np.ndarray) and not np.isfinite(data).all():
            raise ValueError(f"{name} must not contain infs or NaNs; nan_policy='omit' leaves NaNs out")
    if ydata.size == 0:
        raise ValueError("ydata must not be empty")
    names = _parameter_names(f)
    if p0 is None and not names:
        raise ValueError("the number of parameters can't be told from f; give p0")
    box = _bounds.as_box(bounds, len(names) if p0 is None else np.size(p0), is_fit=True)
    start = _usual_start(box.lb, box.ub) if p0 is None else np.ravel(p0)
    if len(names) >= start.size:
        options.setdefault("names", names[:start.size])
    model = _Model(f, jac, xdata, ydata, *_weights(sigma, ydata))
    result = least_squares(model.residuals, x0=start, bounds=box, jac=model.jacobian if callable(jac) else jac,
                           method=method, **options)
    if not result.success:
        raise RuntimeError(" ".join(["Optimal parameters not found:", result.message, *result.notes]))
    covariance = _covariance(result, absolute_sigma)
    result["fvec"] = result.fun
    return (result.x, covariance, result, result.message, result.status) if full_output else (result.x, covariance)


@dataclasses.dataclass
class _Model:
    f: Callable[..., Any]
    jac: Any
    xdata: Any
    ydata: Vector
    # Residuals are divided by the first, or multiplied by the second.
    deviations: Vector
    whitening: Vector | None

    def residuals(self, parameters: Vector) -> Vector:
        """Under vectorized=True the parameters and the residuals have a column for each point."""
        if parameters.ndim == 1:
            return self._weighted(np.reshape(self.f(self.xdata, *parameters) - self.ydata, (-1, 1)))[:, 0]
        predictions = self.f(np.asarray(self.xdata)[..., None], *parameters)
        return self._weighted(np.reshape(predictions - self.ydata[..., None], (self.ydata.size, -1)))

    def jacobian(self, parameters: Vector) -> Vector:
        return self._weighted(np.reshape(self.jac(self.xdata, *parameters), (self.ydata.size, -1)))

    def _weighted(self, columns: Vector) -> Vector:
        return columns / self.deviations if self.whitening is None else self.whitening @ columns


def _weights(sigma: Vector, ydata: Vector) -> tuple[Vector, Vector | None]:
    if sigma.size == 1 or sigma.shape == ydata.shape:
        if not (np.abs(sigma) > 0).all():
            raise ValueError("sigma must not contain zeros or NaNs")
        return sigma.reshape(-1, 1), None
    try:
        return sigma, np.linalg.inv(np.linalg.cholesky(sigma))
    except np.linalg.LinAlgError:
        raise ValueError("sigma, as a covariance matrix, must be positive definite") from None


def _without_nan(xdata: Vector, ydata: Vector, sigma: Vector) -> tuple[Vector, Vector, Vector]:
    kept = ~(np.isnan(ydata) | np.isnan(xdata).reshape(-1, *ydata.shape).any(axis=0))
    if sigma.size > 1:
        sigma = sigma[kept] if sigma.shape == kept.shape else sigma[kept.ravel()][:, kept.ravel()]
    return xdata[..., kept], ydata[kept], sigma


def _parameter_names(f: Callable[..., Any]) -> list[str]:
    try:
        parameters = inspect.signature(f).parameters.values()
    except ValueError:
        return []
    return [each.name for each in parameters if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD)][1:]


def _usual_start(lower: Vector, upper: Vector) -> Vector:
    """SciPy's: the middle of two bounds, 1 inside a single one, and else 1."""
    return np.array([(low + high) / 2 if np.isfinite(high - low) else low + 1 if np.isfinite(low)
                     else high - 1 if np.isfinite(high) else 1 for low, high in zip(lower, upper)])


def _covariance(result: Result, absolute_sigma: bool) -> Vector:
    """(JᵀJ)⁻¹, times the residuals' variance unless sigma is absolute. A fixed parameter has zeros."""
    lengths = np.linalg.norm(result.jac, axis=0)
    free = np.flatnonzero(lengths)
    covariance = np.zeros((lengths.size, lengths.size))
    freedom = result.jac.shape[0] - free.size
    if np.isfinite(lengths).all() and free.size and "undetermined" not in result.note_codes and (
            freedom >= (0 if absolute_sigma else 1)):
        _, sizes, directions = np.linalg.svd(result.jac[:, free] / lengths[free], full_matrices=False)
        if sizes[-1] > _SINGULAR * sizes[0]:
            root = directions / sizes[:, None] / lengths[free]
            covariance[np.ix_(free, free)] = root.T @ root * (1 if absolute_sigma else 2 * result.cost / freedom)
            return covariance
    warn("Covariance of the parameters could not be estimated",
         getattr(sys.modules.get("scipy.optimize"), "OptimizeWarning", UserWarning))
    return covariance + np.inf
