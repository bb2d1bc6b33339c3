"""Packs a function for worker processes, and serves it in one."""
from __future__ import annotations

import contextlib
import gc
import os
import pathlib
import pickle
import random
import site
import sys
import sysconfig
import zipfile
from types import ModuleType

import cloudpickle
import numpy as np

from . import _wire
from ._function import Function, Probe
from ._values import WrongOutput

# A function travels as bytecode, on which another Python would crash. Any Python can run this check.
_MAIN = """\
import sys
if sys.version_info[:2] != {version}:
    sys.exit("%s is Python %d.%d, but the caller runs Python %d.%d"
             % ((sys.executable,) + sys.version_info[:2] + {version}))
from basins._worker import serve
serve()
"""


def pack(function: Function, archive: pathlib.Path, for_cluster: bool) -> None:
    """Writes an archive that Python can run where Basins is not installed."""
    try:
        pickled = _with_own_modules(function) if for_cluster else cloudpickle.dumps(function)
    except Exception as error:
        raise TypeError(
            f"the function can't be sent to workers: {error}. Create that object inside the function,"
            " or use workers=1") from error
    surroundings = (os.getcwd(), [os.path.abspath(entry) for entry in sys.path], for_cluster)
    with zipfile.ZipFile(archive, "w") as files:
        for source in pathlib.Path(__file__).parent.glob("*.py"):
            files.writestr(f"basins/{source.name}", source.read_bytes())
        files.writestr("__main__.py", _MAIN.format(version=sys.version_info[:2]))
        files.writestr("function", pickle.dumps((surroundings, pickled)))


def serve() -> None:
    wire = _wire.Wire(os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb"))
    # What the function prints or reads, from C too, must not touch the messages.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    with zipfile.ZipFile(sys.argv[0]) as files:
        (folder, path, on_cluster), pickled = pickle.loads(files.read("function"))
    sys.path[:] = sys.path + path if on_cluster else path + sys.path
    with contextlib.suppress(OSError):
        os.chdir(folder)
    function: Function = pickle.loads(pickled)
    if function.is_stochastic:
        _reseed_generators()
    with contextlib.suppress(EOFError, BrokenPipeError):
        while True:
            wire.send(*_answer(function, *wire.receive()))


def _reseed_generators() -> None:
    """Every worker has copies of the function's generators, and of those that its modules seed on import."""
    for each in gc.get_objects():
        if issubclass(type(each), np.random.BitGenerator):
            each.state = type(each)().state
        elif issubclass(type(each), random.Random):
            each.seed()


def _answer(function: Function, kind: int, question: bytes) -> tuple[int, bytes]:
    if kind == _wire.PROBE:
        return _wire.OK, _pickled(function.probe(insist=bool(question)))
    try:
        return (_wire.OK, b"") if kind == _wire.SETUP else function.answer(kind, question)
    except WrongOutput as wrong:
        return _wire.REFUSED, _wire.encode(str(wrong))


def _pickled(probe: Probe) -> bytes:
    try:
        pickle.loads(cloudpickle.dumps(probe.error))
    except Exception:
        probe.error = RuntimeError(repr(probe.error))
    return bytes(cloudpickle.dumps(probe))


def unpickled(report: bytes) -> Probe:
    """The report is empty if the worker died."""
    probe: Probe = pickle.loads(report) if report else Probe(calls=1, error=RuntimeError("the worker died"))
    return probe


def _with_own_modules(function: Function) -> bytes:
    """Executors lack the user's own modules, so what the function needs of them is sent whole."""
    installed = (*site.getsitepackages(), site.getusersitepackages(), sysconfig.get_path("stdlib"),
                 os.path.dirname(__file__))
    registered = cloudpickle.list_registry_pickle_by_value()
    own = [module for name, module in list(sys.modules.items())
           if isinstance(module, ModuleType) and name == getattr(module, "__name__", None) and name not in registered
           and str(vars(module).get("__file__")).endswith(".py") and not str(module.__file__).startswith(installed)]
    for module in own:
        cloudpickle.register_pickle_by_value(module)
    try:
        with contextlib.suppress(Exception):
            return bytes(cloudpickle.dumps(function))
    finally:
        for module in own:
            cloudpickle.unregister_pickle_by_value(module)
    # They hold something that can't be sent, so the executors must import them.
    return bytes(cloudpickle.dumps(function))
