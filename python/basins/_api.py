"""The functions that run a whole search."""
from __future__ import annotations

import functools
import os
from typing import Any, Callable, Sequence

from . import _bounds, _scipy
from ._callback import Callback
from ._goals import Goals
from ._result import Result
from ._run import Path, Run


def minimize(fun: Callable[..., Any], bounds_or_x0: Any = None, args: Any = (), *, bounds: Any = None, x0: Any = None,
             jac: Any = None, constraints: Any = (), integrality: Any = None, vectorized: bool = False,
             find: str = "best", method: str | None = "auto", seed: Any = 1, max_evals: int | None = None,
             workers: int = 1, master: str | None = None, out: Path | None = None, callback: Callback | None = None,
             progress: bool | None = None, **options: Any) -> Result:
    """Finds the lowest feasible value of fun(x, *args) or, with find="all", every local minimum.

    It takes the calls of scipy.optimize.minimize and of differential_evolution: the second argument is x0 if it is a
    flat list of numbers, and else the bounds. An exception or NaN fails a point, and the search goes on. Ctrl-C
    returns the best point so far.

    jac: a callable that returns the gradient, or True if fun returns (value, gradient). The constraints' own jac
        are then used too. All are checked against differences once.
    vectorized: fun and the constraints take an array of shape (variables, points).
    workers: 1 calls fun in this process; more, or -1 for all cores, call it in so many others.
    master: a Spark master, on whose executors fun runs.
    out: a folder for checkpoints, tables and a report. The same call goes on from there.
    callback: is given the best point so far, and stops the run by returning True.
    progress: whether to show a line of progress. By default a terminal or a notebook does after two seconds.
    options: slow=True if calls are dear, stochastic=True, names=[...], spark_conf={...}, and the flags of
        "basins solve", such as max_time=60 or eq_tol=1e-8.
    """
    bounds, x0 = _bounds.and_start(bounds_or_x0, bounds, x0, is_fit=False)
    options = _scipy.translate(dict(options, find=find, method=method, seed=seed, max_evals=max_evals))
    run = Run(options, workers, master, out, callback, progress)
    return run.function(fun, jac, bounds, x0, args, constraints, integrality, vectorized, is_fit=False)


def least_squares(residuals: Callable[..., Any] | None = None, bounds_or_x0: Any = None, jac: Any = None,
                  bounds: Any = None, *, x0: Any = None, args: Any = (), constraints: Any = (),
                  integrality: Any = None, vectorized: bool = False, intervals: str | None = None, find: str = "best",
                  method: str | None = "auto", seed: Any = 1, max_evals: int | None = None, workers: int = 1,
                  master: str | None = None, out: Path | None = None, callback: Callback | None = None,
                  progress: bool | None = None, **options: Any) -> Result:
    """Minimizes the sum of the squares of residuals(x, *args), with the arguments of minimize or of SciPy.

    As in SciPy, the result's fun holds the residuals and its cost is half their sum of squares. It also has
    standard_errors, intervals and correlations. intervals="profile" takes the intervals from the profile likelihood,
    which shows where the data set only one end. A loss such as "soft_l1" gives outliers less weight.
    """
    fun, keywords = options.pop("fun", residuals), options.pop("kwargs", None)
    if keywords and callable(fun):
        fun = functools.partial(fun, **keywords)
        jac = functools.partial(jac, **keywords) if callable(jac) else jac
    bounds, x0 = _bounds.and_start(bounds_or_x0, bounds, x0, is_fit=True)
    options = _scipy.translate(
        dict(options, intervals=intervals, find=find, method=method, seed=seed, max_evals=max_evals))
    run = Run(options, workers, master, out, callback, progress)
    return run.function(fun, jac, bounds, x0, args, constraints, integrality, vectorized, is_fit=True)


def pareto(fun: Callable[..., Any], bounds: Any = None, args: Any = (), *, x0: Any = None, maximize: Any = False,
           objectives: Sequence[str] | None = None, jac: Any = None, constraints: Any = (), integrality: Any = None,
           vectorized: bool = False, seed: Any = 1, max_evals: int | None = None, workers: int = 1,
           master: str | None = None, out: Path | None = None, callback: Callback | None = None,
           progress: bool | None = None, **options: Any) -> Result:
    """Finds the Pareto front of the two to four objectives that fun(x, *args) returns, with the arguments of minimize.

    The result's front lists its points, and pandas.DataFrame(result.front) makes a table of them. Its x and fun have
    a row for each point, and its knee is the plainest compromise.

    maximize: for each objective, whether a larger value is better.
    objectives: their names.
    """
    options = _scipy.translate(dict(options, find="front", seed=seed, max_evals=max_evals))
    run = Run(options, workers, master, out, callback, progress, goals=Goals(objectives, maximize))
    return run.function(fun, jac, bounds, x0, args, constraints, integrality, vectorized, is_fit=False)


def scipy_method(fun: Callable[..., Any], x0: Any, args: Any = (), bounds: Any = None, **options: Any) -> Result:
    """For scipy.optimize.minimize(..., method=basins.scipy_method). Its options are the keywords of minimize."""
    return _scipy.as_optimize_result(minimize(fun, x0, args, bounds=bounds, **options))


def solve(problem: Path, *data: Path, workers: int = -1, master: str | None = None, out: Path | None = None,
          callback: Callback | None = None, progress: bool | None = None, **options: Any) -> Result:
    """Solves what "basins solve" does: a model with its data files, a simulator's file, or a name from the catalog.

    The options are those of minimize.
    """
    setup = [("model", os.fspath(problem)), *(("data", os.fspath(file)) for file in data)]
    return Run(_scipy.translate(options), workers, master, out, callback, progress).search(setup)
