"""The calls that SciPy's users make."""
import contextlib
import functools
import io
import os
import pathlib
import pickle
import re
import tempfile
import types
import unittest
import unittest.mock

import numpy as np

import basins

HOME = pathlib.Path(__file__).resolve().parents[2]
BOX = [(-3, 3), (-2, 2)]


def bowl(x):
    return (x[0] - 1) ** 2 + (x[1] + 0.5) ** 2


def camel(x):
    return (4 - 2.1 * x[0] ** 2 + x[0] ** 4 / 3) * x[0] ** 2 + x[0] * x[1] + (4 * x[1] ** 2 - 4) * x[1] ** 2


def optional(test, module):
    try:
        return __import__(module, fromlist=["_"])
    except ImportError:
        test.skipTest(f"{module} is not installed")


class Answers(unittest.TestCase):
    def test_the_readme_finds_the_best_can(self):
        example = re.search(r"```python\n(.*?)```", (HOME / "README.md").read_text(), re.S)[1]
        names = {}
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(example, names)
        self.assertLessEqual(len(example.splitlines()), 5)
        self.assertAlmostEqual(names["result"].fun, 3 * (2 * np.pi * 330 ** 2) ** (1 / 3), places=5)
        self.assertIn("264.35", printed.getvalue())

    def test_a_closure_runs_in_this_process_and_every_call_is_counted(self):
        seen = []

        def spoiler(x, shift):
            seen.append(os.getpid())
            value = bowl(x) + shift
            x[:] = 99
            return np.array([value])

        result = basins.minimize(spoiler, BOX, args=(2,), x0=[0, 0], max_evals=200, stop="none")
        self.assertEqual((result.nfev, set(seen)), (len(seen), {os.getpid()}))
        self.assertEqual(result.nfev, 200)
        np.testing.assert_allclose([*result.x, result.fun], [1, -0.5, 2], atol=1e-6)
        self.assertTrue(result.success)

    def test_scipys_bounds_and_constraints(self):
        scipy = optional(self, "scipy.optimize")
        result = basins.minimize(
            lambda x: -x.sum(), scipy.Bounds(0, [9, 9, 9, np.inf, 9]), integrality=[0, 1, 0, 0, 0], max_evals=3000,
            constraints=[
                scipy.NonlinearConstraint(lambda x: x[:2] ** 2, -np.inf, 7),
                scipy.LinearConstraint([[0, 0, 1, -1, 0]], 0, 0),
                scipy.Bounds(0, [9, 9, 4, 9, 9]),
                {"type": "ineq", "fun": lambda x, most: most - x[4], "args": (5,)}])
        np.testing.assert_allclose(result.x, [7 ** 0.5, 2, 4, 4, 5], atol=1e-5)
        np.testing.assert_allclose(result.constr[:3], [7, 4, 0], atol=1e-5)

    def test_the_minima_make_a_table_and_the_result_prints_and_pickles(self):
        result = basins.minimize(camel, BOX, find="all", names=["a", "b"])
        self.assertEqual([each.is_global for each in result.minima], [True] * 2 + [False] * 4)
        self.assertAlmostEqual(camel(result.minima[2].x), result.minima[2].fun)
        self.assertIn("fun: -1.03162845", repr(pickle.loads(pickle.dumps(result))))
        table = optional(self, "pandas").DataFrame(result.minima)
        self.assertEqual((len(table), list(table)), (6, ["a", "b", "fun", "hits", "is_global"]))

    def test_a_fit_has_the_errors_of_linear_regression(self):
        t = np.arange(20.0)
        y = 3 + 2 * t + np.random.RandomState(1).normal(size=20)
        result = basins.least_squares(lambda p: p[0] + p[1] * t - y, [(None, None), (0, 9)], max_evals=2000)
        design = np.column_stack([t ** 0, t])
        best, (squares,), *_ = np.linalg.lstsq(design, y, rcond=None)
        np.testing.assert_allclose(result.x, best, rtol=1e-6)
        np.testing.assert_allclose([2 * result.cost, result.fun @ result.fun], squares)
        np.testing.assert_allclose(
            result.standard_errors, np.sqrt(squares / 18 * np.diag(np.linalg.inv(design.T @ design))), rtol=1e-4)

    def test_no_feasible_point_is_no_success(self):
        result = basins.minimize(bowl, BOX, constraints={"type": "eq", "fun": lambda x: x[0] - 5}, max_evals=500)
        self.assertFalse(result.success or result.feasible)
        self.assertAlmostEqual(result.maxcv, 2)

    def test_a_model_file(self):
        result = basins.solve(HOME / "conf/examples/can.mod", max_chains=5)
        self.assertEqual(result.names, ["radius", "height"])
        self.assertAlmostEqual(result.fun, 264.3568109, places=5)

    def test_a_folder_resumes_and_knows_its_function(self):
        calls = []

        def counted(x):
            calls.append(x)
            return camel(x)

        with tempfile.TemporaryDirectory() as out:
            run = functools.partial(basins.minimize, bounds=BOX, out=out, slow=True, find="all")
            first = run(counted, max_evals=200)
            calls.clear()
            self.assertEqual(run(counted, max_evals=200).fun, first.fun)
            self.assertEqual(len(calls), 3)
            self.assertEqual(run(counted, max_evals=300).nfev, 300)
            self.assertLessEqual(len(calls), 100 + 2 * 3)
            self.assertLessEqual({"report.html", "result.json", "evaluations.csv", "_SUCCESS"}, set(os.listdir(out)))
            with self.assertRaisesRegex(ValueError, "has changed"):
                run(lambda x: counted(x) + 1, max_evals=300)


class Mistakes(unittest.TestCase):
    def test_each_is_named_before_the_search(self):
        limited = types.SimpleNamespace(fun=lambda x: x, lb=[0, 0, 0], ub=1)
        for error, cause, arguments in [
                (ValueError, "lower bound 2.0 above its upper bound 1.0", {"bounds": [(0, 1), (2, 1)]}),
                (ValueError, "pair for each variable", {"bounds": (0, 1)}),
                (ValueError, "pair for each variable", {"bounds": []}),
                (ValueError, "no number meets", {"bounds": [(0, np.nan)]}),
                (ValueError, "x0 has 3 values", {"x0": [0, 0, 0]}),
                (ValueError, r"x0\[1\] = 5.0 lies outside", {"x0": [0, 5]}),
                (ValueError, "integrality has 3", {"integrality": [1, 0, 1]}),
                (TypeError, "constraint 0 must be", {"constraints": [bowl]}),
                (ValueError, "'eq' or 'ineq'", {"constraints": {"type": "le", "fun": bowl}}),
                (ValueError, "returns 2 values, but has 3 limits", {"constraints": limited}),
                (TypeError, "must be callable", {"fun": 3}),
                (ValueError, r"not an array of shape \(2,\)", {"fun": lambda x: x}),
                (ValueError, r"not an array of shape \(2,\)", {"fun": lambda x: x, "workers": 2}),
                (TypeError, "must be real numbers, not None", {"fun": lambda x: None}),
                (ValueError, "workers must be", {"workers": 0}),
                (ValueError, "did you mean 'max_time'", {"maxtime": 1}),
                (ValueError, "max_evals must be", {"max_evals": -1})]:
            calls = []
            with self.subTest(cause), self.assertRaisesRegex(error, cause):
                basins.minimize(**{"fun": lambda x: calls.append(x) or 0, "bounds": BOX, **arguments})
            self.assertLessEqual(len(calls), 1)

    def test_missing_java_or_spark_is_named(self):
        with tempfile.TemporaryDirectory() as empty:
            for variable, message in (("JAVA_HOME", "needs Java 17"), ("SPARK_HOME", "install pyspark")):
                with unittest.mock.patch.dict(os.environ, {variable: empty}), \
                        self.assertRaisesRegex(RuntimeError, message):
                    basins.minimize(bowl, BOX, master="local")
