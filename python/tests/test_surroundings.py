"""Java's and Spark's settings, other Pythons, and paths."""
import os
import pathlib
import sys
import tempfile
import unittest
import unittest.mock

import basins
from basins._java import Place
from test_minimize import BOX, bowl


class Surroundings(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def test_the_user_may_choose_javas_collector(self):
        with unittest.mock.patch.dict(os.environ, JAVA_TOOL_OPTIONS="-XX:+UseG1GC"):
            self.assertAlmostEqual(basins.minimize(bowl, BOX, max_chains=1).fun, 0)

    def test_the_driver_gets_sparks_defaults(self):
        with unittest.mock.patch.dict(os.environ, SPARK_CONF_DIR=str(self.folder)):
            with Place("local", None, None).command(False) as command:
                self.assertEqual([word for word in command if word.startswith("-Xmx")], [])
            (self.folder / "spark-defaults.conf").write_text(
                "spark.driver.memory 700m\nspark.driver.extraJavaOptions -Dwho='a b'\n"
                "spark.driver.extraClassPath /x.jar")
            with Place("local", None, None).command(False) as command:
                self.assertLessEqual({"-Xmx700m", "-Dwho=a b"}, set(command))
                self.assertIn("/x.jar", command[command.index("-cp") + 1])

    def test_a_worker_of_another_python_is_refused(self):
        other = self.folder / "python"
        other.write_text(f"""#!/bin/sh
exec "{sys.executable}" -c 'import runpy, sys; sys.version_info = (3, 2); runpy.run_path(sys.argv[1])' "$@"
""")
        other.chmod(0o755)
        with unittest.mock.patch.object(sys, "executable", str(other)):
            with self.assertRaisesRegex(ValueError, r"is Python 3\.2, but the caller runs Python 3\.\d+"):
                basins.minimize(bowl, BOX, workers=2)

    def test_a_drive_is_local(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        for out in ("C:\\runs", "D:/runs"):
            basins.minimize(bowl, BOX, out=out, max_chains=1)
            self.assertTrue(pathlib.Path(out, "result.json").is_file())
