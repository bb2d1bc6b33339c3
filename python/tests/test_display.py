"""Progress, notebooks and reports."""
import contextlib
import io
import pathlib
import sys
import tempfile
import time
import types
import unittest
import unittest.mock

import basins
from test_minimize import BOX, bowl


class Terminal(io.StringIO):
    def isatty(self):
        return True


def sleepy(x):
    time.sleep(0.005)
    return bowl(x)


class Display(unittest.TestCase):
    LINE = r"\r[\d,]+ evaluations, best \S+, 1 minimum, about \d+ s left"

    def test_a_long_run_shows_its_progress_in_a_terminal_and_leaves_no_trace(self):
        with contextlib.redirect_stderr(Terminal()) as shown:
            basins.minimize(sleepy, BOX, max_evals=600)
        self.assertRegex(shown.getvalue(), self.LINE + r" *\r +\r$")

    def test_a_notebook_shows_it_too_and_a_log_only_on_request(self):
        ipython = types.SimpleNamespace(get_ipython=lambda: types.SimpleNamespace(kernel=None))
        with unittest.mock.patch.dict(sys.modules, IPython=ipython), contextlib.redirect_stdout(io.StringIO()) as cell:
            basins.minimize(sleepy, BOX, max_evals=600)
        self.assertRegex(cell.getvalue(), self.LINE)
        for progress, stream in ((None, io.StringIO()), (False, Terminal()), (True, io.StringIO())):
            with contextlib.redirect_stderr(stream):
                basins.minimize(sleepy, BOX, max_evals=50 if progress else 450, progress=progress)
            self.assertEqual("evaluations" in stream.getvalue(), bool(progress))

    def test_names_stay_text_in_the_table_and_the_report(self):
        result = basins.minimize(bowl, BOX, names=["<b>ä</b>", "y"], max_chains=3)
        with tempfile.TemporaryDirectory() as folder:
            report = result.report(pathlib.Path(folder, "run.html")).read_text(encoding="utf-8")
        self.assertIn("<svg", report)
        for page in (result._repr_html_(), report):
            self.assertIn("&lt;b&gt;ä", page)
            self.assertNotIn("<b>ä", page)
