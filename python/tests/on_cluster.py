"""Runs a closure on the Spark master that the command names, in a packed environment. ClusterIT starts that."""
import os
import pathlib
import sys
import tarfile
import tempfile

import basins
from test_minimize import BOX, bowl


def shifted(shift):
    return lambda x: bowl(x) + shift + ("SPARK_EXECUTOR_DIRS" not in os.environ) + ("PACKED" not in os.environ)


with tempfile.TemporaryDirectory() as folder:
    python = pathlib.Path(folder, "python")
    python.write_text(f'#!/bin/sh\nPACKED=1 exec "{sys.executable}" "$@"\n')
    python.chmod(0o755)
    with tarfile.open(pathlib.Path(folder, "packed.tar.gz"), "w:gz") as archive:
        archive.add(python, "bin/python")
    os.environ["PYSPARK_PYTHON"] = "./environment/bin/python"
    result = basins.minimize(shifted(2), BOX, master=sys.argv[1], max_evals=300,
                             constraints={"type": "ineq", "fun": lambda x: x[1]},
                             spark_conf={"spark.archives": f"{folder}/packed.tar.gz#environment"})
print(f"{result.fun:.6f}")
