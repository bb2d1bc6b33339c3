"""Constrained global optimization that needs no derivatives, called as SciPy's optimizers are.

    result = basins.minimize(lambda x: (x[0] - 1) ** 2 + x[1], [(-5, 5), (0, 1)])

The search runs in Java, in a process that lasts as long as the call.
"""
from ._api import least_squares, minimize, pareto, scipy_method, solve
from ._curve_fit import curve_fit
from ._optimizer import Optimizer
from ._result import Minimum, Result, TradeOff

__all__ = ["Minimum", "Optimizer", "Result", "TradeOff", "curve_fit", "least_squares", "minimize", "pareto",
           "scipy_method", "solve"]
