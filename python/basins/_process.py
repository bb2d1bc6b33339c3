"""The Java process of one run, which never outlives it."""
from __future__ import annotations

import collections
import contextlib
import os
import subprocess
import sys
import threading
from typing import IO, Iterator

from . import _wire
from ._java import Place

# Java may need so long to stop Spark, and its last words so long to arrive.
_GRACE_SECONDS = 30
_EXIT_SECONDS = 2
_LOG_LINES = 5


class JavaProcess:
    def __init__(self, command: list[str], place: Place) -> None:
        # In a session of its own, a terminal's Ctrl-C doesn't reach Java before it is told to stop.
        self._java = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                      start_new_session=True, env=place.environment())
        assert self._java.stdin and self._java.stdout
        self.wire = _wire.Wire(self._java.stdout, self._java.stdin)
        self._log: collections.deque[str] = collections.deque(maxlen=_LOG_LINES)
        self._pump = threading.Thread(target=self._pass_on, args=(self._java.stderr, not place.uses_spark), daemon=True)
        self._pump.start()

    @staticmethod
    @contextlib.contextmanager
    def start(place: Place, is_light: bool, setup: bytes) -> Iterator[JavaProcess]:
        with place.command(is_light) as command:
            process = JavaProcess(command, place)
            try:
                with process.explaining_its_end():
                    process.wire.await_setup()
                    process.wire.send(_wire.OK, setup)
                yield process
            except BaseException:
                process._java.terminate()
                raise
            finally:
                process._end()

    @contextlib.contextmanager
    def explaining_its_end(self) -> Iterator[None]:
        try:
            yield
        except (EOFError, BrokenPipeError):
            # The user's code may raise these too.
            self._pump.join(_EXIT_SECONDS)
            if self._pump.is_alive():
                raise
            log = "".join(self._log)
            raise RuntimeError(
                "This Java is too old. Basins needs Java 17 or later: install it, or set JAVA_HOME"
                if "UnsupportedClassVersionError" in log else f"Java ended without a result. {log}".strip()) from None

    def _pass_on(self, errors: IO[bytes], echo: bool) -> None:
        """Shows what workers print. Spark's log is only kept, unless BASINS_LOG asks for it."""
        with errors:
            for line in errors:
                text = line.decode(errors="replace")
                if not text.startswith("\t"):
                    self._log.append(text)
                if (echo and not text.startswith("Picked up ")) or "BASINS_LOG" in os.environ:
                    sys.stderr.write(text)

    def _end(self) -> None:
        """Its workers don't outlive it, however it ends."""
        try:
            with contextlib.suppress(BrokenPipeError):
                # A forked child may hold the pipe open, so that Java would not see its end.
                self.wire.send(_wire.STOP)
            for pipe in filter(None, (self._java.stdin, self._java.stdout)):
                with contextlib.suppress(BrokenPipeError):
                    pipe.close()
            # Its standard error closes as it ends, which a wait with a timeout would notice only later.
            self._pump.join(_EXIT_SECONDS)
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._java.wait(_GRACE_SECONDS)
        finally:
            self._java.kill()
            self._java.wait()
            self._pump.join(_EXIT_SECONDS)
