"""SciPy's keywords in the terms of Basins."""
from __future__ import annotations

import importlib
import os
from typing import Any, Mapping

import numpy as np

from ._result import Result, warn

_METHODS = set("nelder-mead powell cg bfgs newton-cg l-bfgs-b tnc cobyla cobyqa slsqp trust-constr dogleg trust-ncg"
               " trust-exact trust-krylov trf dogbox lm".split())
_SYNONYMS = {"max_nfev": "max_evals", "maxfev": "max_evals", "maxfun": "max_evals", "f_scale": "loss_scale",
             "f_target": "target", "rng": "seed"}
# Of minimize's methods, of least_squares and leastsq, and of differential_evolution.
_TUNING = set("""
    hess hessp tol maxiter disp return_all xatol fatol adaptive initial_simplex xtol ftol gtol direc norm eps c1 c2
    xrtol hess_inv0 finite_diff_rel_step maxcor iprint maxls scale offset maxCGit eta stepmx accuracy minfev rescale
    mesg_num rhobeg catol feasibility_tol initial_tr_radius final_tr_radius barrier_tol sparse_jacobian
    initial_constr_penalty initial_barrier_parameter initial_barrier_tolerance factorization_method
    initial_trust_radius max_trust_radius inexact subproblem_maxiter
    x_scale diff_step tr_solver tr_options jac_sparsity verbose epsfcn factor diag
    strategy popsize mutation recombination init atol updating""".split())


def translate(given: Mapping[str, Any]) -> dict[str, Any]:
    """Warns once of all that only tunes a method of SciPy's. Java refuses what neither knows."""
    options = dict(given)
    inner = options.pop("options", None) or {}
    if not isinstance(inner, Mapping):
        raise TypeError(f"options must be a dict, not {inner!r:.60}")
    options.update(inner)
    for theirs, ours in _SYNONYMS.items():
        value = options.pop(theirs, None)
        if value is not None:
            options[ours] = value
    tuning = [key for key, value in options.items() if _is_tuning(key, value)]
    passed_over = [key for key in tuning if options.pop(key) is not None]
    if passed_over:
        warn(f"Basins passes over what only tunes SciPy's methods: {', '.join(passed_over)}", UserWarning)
    if "seed" in options:
        options["seed"] = _seed(options["seed"])
    if options.get("loss") is not None:
        options["loss"] = _loss(options["loss"])
    if given.get("f_scale") is not None and options.get("loss") in (None, "squares"):
        del options["loss_scale"]
    return options


def as_optimize_result(result: Result) -> Result:
    """The same result, which is one of SciPy's too if that is installed."""
    try:
        theirs = importlib.import_module("scipy.optimize").OptimizeResult
    except ImportError:
        return result
    both: Result = type("Result", (Result, theirs), {})(result)
    vars(both).update(vars(result))
    return both


def _is_tuning(key: str, value: Any) -> bool:
    if key == "method":
        return str(value).lower() in _METHODS
    return key in _TUNING or (key == "polish" and not isinstance(value, str))


def _seed(seed: Any) -> Any:
    if seed is None:
        return int.from_bytes(os.urandom(4), "little")
    if isinstance(seed, (int, float, str, np.integer)):
        return seed
    return int.from_bytes((seed if hasattr(seed, "bytes") else np.random.default_rng(seed)).bytes(4), "little")


def _loss(loss: Any) -> str:
    if not isinstance(loss, str):
        raise TypeError(f"loss must be 'linear', 'soft_l1', 'huber', 'cauchy' or 'arctan', not {loss!r:.60}")
    return {"linear": "squares", "soft_l1": "soft-l1"}.get(loss.lower(), loss.lower())
