"""The same calls through SciPy and through Basins."""
import contextlib
import io
import pickle
import unittest
import warnings

import numpy as np

import basins

try:
    from scipy import optimize
except ImportError:
    optimize = None

T = np.linspace(0, 4, 30)
Y = 2.5 * np.exp(-1.3 * T) + 0.5 + np.random.default_rng(1).normal(0, 0.03, T.size)
SPOILT = np.where(np.arange(T.size) % 9 == 4, Y + 2, Y)
DEVIATIONS = np.linspace(0.02, 0.08, T.size)
COVARIANCE = np.outer(DEVIATIONS, DEVIATIONS) * 0.5 ** np.abs(np.subtract.outer(range(T.size), range(T.size)))
TIGHT = {"xtol": 1e-13, "ftol": 1e-13, "gtol": 1e-13}


def decay(t, a, k, c):
    return a * np.exp(-k * t) + c


def decay_slopes(t, a, k, c):
    return np.stack([np.exp(-k * t), -a * t * np.exp(-k * t), np.ones_like(t)], axis=1)


def misfit(p, t=T, y=Y):
    return decay(t, *p) - y


def bowl(x, a=1, b=2.5):
    return (x[0] - a) ** 2 + 3 * (x[1] - b) ** 2 + 1


def shifted(x, centre):
    return bowl(x, *centre)


def both(call):
    with warnings.catch_warnings(), contextlib.redirect_stderr(io.StringIO()):
        warnings.simplefilter("ignore")
        return call(optimize), call(basins)


@unittest.skipIf(optimize is None, "SciPy is not installed")
class SameAnswers(unittest.TestCase):
    def test_minimize(self):
        half_plane = {"type": "ineq", "fun": lambda x, a, b: b - x[0] - a * x[1], "args": [2, 4]}
        for k, call in enumerate([
                lambda m: m.minimize(bowl, [0, 0]),
                lambda m: m.minimize(bowl, x0=(0, 0), method="Nelder-Mead", options={"xatol": 1e-9, "disp": False}),
                lambda m: m.minimize(lambda x: (x[0] - 3) ** 2, 0.5),
                lambda m: m.minimize(bowl, np.zeros(2), (4, 5), tol=1e-10),
                lambda m: m.minimize(shifted, [0, 0], args=[4, 5]),
                lambda m: m.minimize(bowl, [0, 0], bounds=((2, None), (None, 1))),
                lambda m: m.minimize(bowl, [3, 3], bounds=optimize.Bounds(2, np.inf)),
                lambda m: m.minimize(bowl, [0, 0], method="SLSQP", constraints=half_plane, tol=1e-12),
                lambda m: m.minimize(bowl, [0, 0], constraints=[optimize.LinearConstraint([[1, 1]], 1, 1)], tol=1e-12),
                lambda m: m.minimize(optimize.rosen, [1.3, 0.7], method="trust-ncg", jac=optimize.rosen_der,
                                     hess=optimize.rosen_hess, options={"gtol": 1e-9})]):
            with self.subTest(k):
                theirs, ours = both(call)
                np.testing.assert_allclose(ours.x, theirs.x, atol=1e-4)
                self.assertAlmostEqual(ours.fun, theirs.fun, places=6)
                self.assertEqual((ours.success, ours.status), (True, 0))
                if "jac" in theirs:
                    np.testing.assert_allclose(ours.jac, theirs.jac, atol=1e-3)

    def test_least_squares(self):
        for k, call in enumerate([
                lambda m: m.least_squares(misfit, [1, 1, 1], **TIGHT),
                lambda m: m.least_squares(fun=misfit, x0=[1, 1, 1], bounds=(0, np.inf), **TIGHT),
                lambda m: m.least_squares(misfit, [1, 1, 1], bounds=([0, 0, 0.6], 9), max_nfev=5000, **TIGHT),
                lambda m: m.least_squares(lambda p: misfit([*p, 0.5]), (2, 2), "3-point", ((1, 1), (5, 10)), **TIGHT),
                lambda m: m.least_squares(misfit, [1, 1, 1], args=[T, SPOILT], loss="soft_l1", f_scale=0.1, **TIGHT),
                lambda m: m.least_squares(misfit, [1, 1, 1], kwargs={"y": SPOILT}, loss="cauchy", **TIGHT),
                lambda m: m.least_squares(misfit, [2, 1, 1], kwargs={"y": SPOILT}, loss="arctan", **TIGHT),
                lambda m: m.least_squares(misfit, [1, 1, 1], lambda p: decay_slopes(T, *p), loss="linear", f_scale=3,
                                          method="lm", **TIGHT)]):
            with self.subTest(k):
                theirs, ours = both(call)
                for key in ("x", "cost", "fun", "jac", "grad", "active_mask"):
                    np.testing.assert_allclose(ours[key], theirs[key], rtol=1e-4, atol=1e-4, err_msg=key)
                self.assertTrue(ours.success and ours.status > 0)

    def test_curve_fit(self):
        peak = np.exp(-(T - 2) ** 2 / 0.5) + 0.1 * (Y - decay(T, 2.5, 1.3, 0.5))
        for k, call in enumerate([
                lambda m: m.curve_fit(decay, T, Y),
                lambda m: m.curve_fit(decay, list(T), list(Y), [2, 1, 0], DEVIATIONS),
                lambda m: m.curve_fit(decay, T, Y, sigma=DEVIATIONS, absolute_sigma=True, maxfev=10000),
                lambda m: m.curve_fit(decay, T, Y, sigma=COVARIANCE, jac=decay_slopes),
                lambda m: m.curve_fit(decay, T, Y, bounds=(0, [3, 1, 0.5])),
                lambda m: m.curve_fit(decay, T, SPOILT, method="trf", loss="huber", f_scale=0.1, **TIGHT),
                lambda m: m.curve_fit(decay, T * 1e6, Y, p0=(2, 1e-6, 0)),
                lambda m: m.curve_fit(lambda t, a, m, s: a * np.exp(-(t - m) ** 2 / s ** 2), T, peak, p0=(1, 2, 1)),
                lambda m: m.curve_fit(lambda uv, *p: p[0] * uv[0] + p[1] * uv[1], (T, T ** 2), Y, p0=(1, 1))]):
            with self.subTest(k):
                (theirs, their_covariance), (ours, covariance) = both(call)
                np.testing.assert_allclose(ours, theirs, rtol=1e-4)
                scale = np.sqrt(np.outer(np.diag(their_covariance), np.diag(their_covariance)))
                np.testing.assert_allclose(covariance / scale, their_covariance / scale, rtol=1e-3, atol=1e-6)

    def test_differential_evolution(self):
        with warnings.catch_warnings(record=True) as warned:
            warnings.simplefilter("always")
            ours = basins.minimize(lambda x, a, b: bowl(x, a, b), [(0, 5), (0, 5)], [4, 3], popsize=30, tol=1e-9,
                                   polish=True, updating=None, rng=np.random.default_rng(3))
        theirs = optimize.differential_evolution(bowl, [(0, 5), (0, 5)], [4, 3], tol=1e-9, seed=3)
        np.testing.assert_allclose(ours.x, theirs.x, atol=1e-4)
        self.assertEqual([(str(each.message).split(": ")[1], each.filename) for each in warned],
                         [("popsize, tol, polish", __file__)])

    def test_scipy_calls_basins(self):
        def wells(x):
            return (x[0] ** 2 - 1) ** 2 + 0.3 * x[0] + x[1] ** 2

        seen = []
        result = optimize.minimize(wells, [1, 1], bounds=([-2, 2], [-1, 3]), method=basins.scipy_method,
                                   constraints={"type": "ineq", "fun": lambda x: x[1] - 0.5}, callback=seen.append,
                                   options={"max_evals": 2000})
        self.assertIsInstance(result, optimize.OptimizeResult)
        np.testing.assert_allclose(result.x, [-1.03558, 0.5], atol=1e-4)
        self.assertLessEqual(result.nfev, 2000)
        self.assertEqual(np.shape(seen), (len(seen), 2))
        self.assertEqual(pickle.loads(pickle.dumps(result)).fun, result.fun)


class Forms(unittest.TestCase):
    def test_every_form_of_callback(self):
        seen = []

        def stop(*values):
            seen.append(values)
            raise StopIteration

        for callback, check in [
                (lambda xk: stop(xk), lambda x: type(x) is np.ndarray),
                (lambda *, intermediate_result: stop(intermediate_result), lambda r: r.fun == bowl(r.x)),
                (lambda x, state: stop(x, state), lambda x, state: state.fun == bowl(x)),
                (lambda x, convergence=1: stop(x, convergence), lambda x, convergence: convergence == 0),
                (lambda x, f, context: stop(x, f), lambda x, f: f == bowl(x)),
                (lambda p: stop(p), lambda p: p.fun == p["fun"] == bowl(p) and type(p - p.x) is np.ndarray)]:
            result = basins.minimize(bowl, [0, 0], callback=callback)
            self.assertTrue(check(*seen.pop()))
            self.assertEqual((result.status, result.success, seen), (99, False, []))

    def test_a_complex_residual_is_two_observations(self):
        omega = np.logspace(-1, 2, 20)

        def impedance(w, r, c):
            return r / (1 + 1j * w * r * c)

        measured = impedance(omega, 3, 0.1) + 0.01 * np.exp(1j * np.arange(20) ** 2)
        result = basins.least_squares(lambda p: impedance(omega, *p) - measured, [1, 1], bounds=(0, 10))
        parts = basins.least_squares(lambda p: (impedance(omega, *p) - measured).view(float), [1, 1], bounds=(0, 10))
        np.testing.assert_array_equal([result.x, result.standard_errors], [parts.x, parts.standard_errors])
        np.testing.assert_array_equal(result.fun, impedance(omega, *result.x) - measured)
        best, covariance = basins.curve_fit(impedance, omega, measured, bounds=(0, 10))
        np.testing.assert_allclose(np.sqrt(np.diag(covariance)), parts.standard_errors, rtol=1e-3)

    def test_curve_fit_says_what_it_cannot_know(self):
        with self.assertWarnsRegex(UserWarning, "could not be estimated"):
            best, covariance = basins.curve_fit(lambda t, a, b: (a + b) * t, T, Y, bounds=(-5, 5))
        self.assertTrue(np.isinf(covariance).all())
        with self.assertRaisesRegex(RuntimeError, "Optimal parameters not found"):
            basins.curve_fit(decay, T, Y, maxfev=8)
        gappy = np.where(np.arange(T.size) == 3, np.nan, Y)
        with self.assertRaisesRegex(ValueError, "ydata must not contain"):
            basins.curve_fit(decay, T, gappy)
        np.testing.assert_array_equal(basins.curve_fit(decay, T, gappy, sigma=DEVIATIONS, nan_policy="omit")[0],
                                      basins.curve_fit(decay, *np.delete([T, Y], 3, 1), None,
                                                       np.delete(DEVIATIONS, 3))[0])

    def test_a_gradient_is_not_taken_of_a_function_that_has_changed(self):
        centre = [1, 2]
        result = basins.minimize(lambda x: shifted(x, centre), [0, 0], max_chains=2)
        centre[0] = 5
        with self.assertRaisesRegex(RuntimeError, "has changed"):
            result.jac

    def test_a_profile_leaves_open_what_the_data_do(self):
        dose = np.linspace(0.1, 1, 10)
        response = 30 * dose / (60 + dose) + 0.01 * np.cos(7 * np.arange(10) ** 2)
        result = basins.least_squares(lambda p: p[0] * dose / (p[1] + dose) - response, [(0, 1e3), (0, 1e3)],
                                      intervals="profile")
        np.testing.assert_array_equal(np.isnan(result.intervals), [[False, True], [False, True]])
        self.assertIn("open-interval", result.note_codes)
