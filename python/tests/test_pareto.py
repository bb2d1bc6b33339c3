"""Pareto fronts."""
import pathlib
import pickle
import tempfile
import unittest

import numpy as np

import basins

BOX = [(-2, 2), (-2, 2)]


def bowls(x):
    return x[0] ** 2 + x[1] ** 2, (x[0] - 1) ** 2 + x[1] ** 2


class Fronts(unittest.TestCase):
    def test_a_front_with_names_senses_and_a_constraint(self):
        calls = []

        def beam(x):
            calls.append(1)
            return bowls(x)[0], -bowls(x)[1]

        result = basins.pareto(beam, BOX, objectives=["mass", "<gain>"], maximize=[False, True], names=["a", "b"],
                               constraints={"type": "ineq", "fun": lambda x: 0.8 - x[0]}, max_evals=600)
        self.assertEqual(len(calls), result.nfev)
        self.assertLessEqual(result.nfev, 600)
        self.assertEqual(["a", "b", "mass", "<gain>"], list(result.front[0]))
        np.testing.assert_array_equal([beam(x) for x in result.x], result.fun)
        np.testing.assert_array_equal(result.fun, [point["objectives"] for point in result.front])
        np.testing.assert_allclose(result.x[[0, -1]], [[0, 0], [0.8, 0]], atol=0.02)
        self.assertIn(result.knee, result.front)
        self.assertIn(f"{len(result.front)} points", repr(result))
        self.assertIn("&lt;gain&gt;", result._repr_html_())
        np.testing.assert_array_equal(result.knee.objectives, pickle.loads(pickle.dumps(result)).knee.objectives)

    def test_the_front_is_the_same_wherever_the_function_runs(self):
        plain = basins.pareto(bowls, BOX, max_evals=300)
        for how in ({"vectorized": True}, {"workers": 2}):
            np.testing.assert_array_equal(plain.x, basins.pareto(bowls, BOX, max_evals=300, **how).x)

    def test_derivatives_integers_and_a_folder(self):
        with tempfile.TemporaryDirectory() as folder:
            result = basins.pareto(bowls, BOX, jac=lambda x: 2 * np.array([x, x - [1, 0]]), integrality=[0, 1],
                                   out=folder)
            self.assertTrue(result.success)
            self.assertGreater(result.njev, 0)
            np.testing.assert_array_equal(result.x[:, 1], 0)
            table = np.loadtxt(pathlib.Path(folder, "front.csv"), delimiter=",", skiprows=1)
            np.testing.assert_array_equal(np.hstack([result.fun, result.x]), table)

    def test_mistakes_are_named(self):
        for words, fun, options in [
                ("2 to 4 objectives", lambda x: x[0], {}),
                ("2 different names", bowls, {"objectives": ["mass"]}),
                ("maximize has 3", bowls, {"maximize": [True, False, True]}),
                ("True or False", bowls, {"maximize": [1]}),
                ("at one point", lambda x: [1, 2, 3] if x[0] > 0 else [1, 2], {})]:
            with self.subTest(words), self.assertRaisesRegex((TypeError, ValueError), words):
                basins.pareto(fun, BOX, **options)
        with self.assertRaisesRegex(ValueError, "for several objectives, pareto"):
            basins.minimize(bowls, BOX)
