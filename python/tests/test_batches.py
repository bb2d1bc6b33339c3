"""Vectorized functions, and ask and tell."""
import os
import random
import subprocess
import sys
import tempfile
import types
import unittest

import numpy as np

import basins
from test_minimize import BOX, bowl, camel


def essence(result):
    return result.fun, list(result.x), result.nfev, len(result.minima)


def drive(search, answer, seed, most=None):
    """Keeps several points owed, and answers them in a random order. Returns those that it has answered."""
    generator, held, answered = random.Random(seed), [], []
    while not search.done and len(answered) != most:
        held += search.ask(generator.randint(1, 6))
        answered.append(held.pop(generator.randrange(len(held))))
        search.tell(answered[-1], *answer(answered[-1]))
    return [tuple(x) for x in answered]


class Vectorized(unittest.TestCase):
    def test_many_points_go_in_one_call_and_the_result_is_the_same(self):
        def polynomial(x):
            shapes.append(x.shape)
            return (x[0] * x[0] - 1) * (x[0] * x[0] - 1) + x[0] * x[1] + x[1] * x[1]

        limits = [{"type": "ineq", "fun": lambda x: [x[0] + 1, 0.3 - x[1]]},
                  types.SimpleNamespace(A=np.ones((1, 2)), lb=-1, ub=9)]
        for options in ({}, {"slow": True, "max_evals": 400, "width": 16}, {"width": 32, "target": -0.19}):
            shapes = []
            plain = basins.minimize(polynomial, BOX, constraints=limits, **options)
            shapes = []
            result = basins.minimize(polynomial, BOX, constraints=limits, vectorized=True, **options)
            self.assertEqual(essence(result), essence(plain))
            self.assertEqual({shape[0] for shape in shapes}, {2})
            self.assertEqual(sum(shape[1] for shape in shapes), result.nfev)
            self.assertLess(len(shapes), result.nfev / 2)

    def test_a_point_that_raises_fails_alone(self):
        def touchy(x):
            if (x[0] < -2).any():
                raise OverflowError("too far")
            return (x[0] - 1) * (x[0] - 1) + x[1] * x[1]

        plain, result = (basins.minimize(touchy, BOX, x0=[0, 0], vectorized=many, max_chains=40) for many in (0, 1))
        self.assertEqual((essence(result), result.nfailed), (essence(plain), plain.nfailed))
        self.assertGreater(result.nfailed, 0)

    def test_a_fit_and_workers(self):
        t = np.arange(5.0)
        best, _ = basins.curve_fit(lambda t, a, b: a * t + b, t, [1, 3.1, 4.9, 7, 9], vectorized=True)
        np.testing.assert_allclose(best, np.polyfit(t, [1, 3.1, 4.9, 7, 9], 1), rtol=1e-6)
        result = basins.minimize(lambda x: bowl(x[:, :]), BOX, vectorized=True, workers=2, max_chains=3)
        np.testing.assert_allclose(result.x, [1, -0.5], atol=1e-6)

    def test_a_function_that_is_not_vectorized_is_named(self):
        with self.assertRaisesRegex(ValueError, "must have a last axis of as many points"):
            basins.minimize(lambda x: np.sum(x ** 2), BOX, vectorized=True)


class AskAndTell(unittest.TestCase):
    def test_any_order_gives_the_result_of_minimize(self):
        expected = basins.minimize(camel, BOX, slow=True, max_evals=300, width=4)
        for seed in (1, 2):
            with basins.Optimizer(BOX, max_evals=300, width=4) as search:
                answered = drive(search, lambda x: [camel(x)], seed)
            self.assertEqual(essence(search.result()), essence(expected))
            self.assertEqual(len(set(answered)), expected.nfev)

    def test_constraints_are_told_or_computed_and_points_fail(self):
        def patchy(x):
            return np.nan if x[0] < -2 else camel(x)

        ring = {"type": "ineq", "fun": lambda x: x[0] * x[0] + x[1] * x[1] - 1}
        side = types.SimpleNamespace(fun=lambda x: x[1], lb=-np.inf, ub=0)
        expected = basins.minimize(patchy, BOX, x0=[2, -1], constraints=[ring, side], slow=True, max_evals=200)
        with basins.Optimizer(BOX, x0=[2, -1], constraints=[ring, (None, 0)], max_evals=200) as search:
            with self.assertRaisesRegex(ValueError, "needs 1 values of constraints"):
                search.tell([0, 0], 1)
            drive(search, lambda x: [OSError("no licence") if x[0] < -2 else camel(x), x[1]], 1)
            self.assertEqual(essence(search.result())[:2], essence(expected)[:2])

    def test_a_new_process_asks_again_for_what_is_owed(self):
        script = ("import basins, os, sys\nfrom test_batches import *\n"
                  "search = basins.Optimizer(BOX, max_evals=120, width=4, out=sys.argv[1])\n"
                  "print((drive(search, lambda x: [camel(x)], 1, 50), [tuple(x) for x in search.owed]), flush=True)\n"
                  "os._exit(0)")
        with tempfile.TemporaryDirectory() as out:
            printed = subprocess.run([sys.executable, "-c", script, out], cwd=os.path.dirname(__file__), check=True,
                                     stdout=subprocess.PIPE, text=True, env=dict(
                                         os.environ, PYTHONPATH=os.path.dirname(os.path.dirname(basins.__file__))))
            before, owed = eval(printed.stdout)
            with basins.Optimizer(BOX, max_evals=120, width=4, out=out) as search:
                search.tell(before[0], camel(np.array(before[0])))
                search.tell(owed[0], camel(np.array(owed[0])))
                after = drive(search, lambda x: [camel(x)], 2)
        self.assertLessEqual(set(owed[1:]), set(after))
        self.assertEqual(len({*before, owed[0], *after}), len(before) + 1 + len(after))
        self.assertEqual(essence(search.result()),
                         essence(basins.minimize(camel, BOX, slow=True, max_evals=120, width=4)))

    def test_a_result_midway_ends_nothing(self):
        with basins.Optimizer(BOX, max_evals=60) as search:
            answered = drive(search, lambda x: [bowl(x)], 1, 4)
            early = search.result()
            self.assertEqual((early.fun, early.nfev, early.success), (min(map(bowl, answered)), 4, False))
            self.assertFalse(search.done)
        with self.assertRaisesRegex(ValueError, "closed"):
            search.ask()
