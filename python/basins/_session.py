"""Answers Java until the result of a run comes."""
from __future__ import annotations

import contextlib
import json
import signal
import threading
from typing import Any, Callable, Iterator

from . import _result, _wire
from ._function import Function
from ._java import Place
from ._process import JavaProcess
from ._values import WrongOutput


class Session:
    def __init__(self, on_progress: Callable[[dict[str, Any]], bool], say: Callable[[str], None]) -> None:
        """on_progress returns whether to stop."""
        self.function: Function | None = None
        self.describe: Callable[[bytes], bytes] = lambda report: b""
        self.has_shown_failure = False
        self._on_progress = on_progress
        self._say = say
        self._searching = False
        self._in_users_code = False
        self._stopping = False

    def run(self, place: Place, is_light: bool, setup: bytes) -> dict[str, Any]:
        with JavaProcess.start(place, is_light, setup) as java, java.explaining_its_end(), self._heeding_interrupts():
            return self._converse(java.wire)

    def show_failure(self, text: str) -> None:
        if not self.has_shown_failure:
            self._say(text)
        self.has_shown_failure = True

    def _converse(self, wire: _wire.Wire) -> dict[str, Any]:
        while True:
            kind, question = wire.receive()
            if kind in (_wire.EVALUATE, _wire.DIFFERENTIATE):
                wire.send(*self._evaluate(kind, question))
            elif kind == _wire.PROBE:
                wire.send(_wire.OK, self.describe(question))
            elif kind == _wire.RESULT:
                wire.send(_wire.OK)
                return dict(json.loads(question))
            elif kind in (_wire.REFUSED, _wire.FAILED):
                raise _result.error(kind, question)
            else:
                self._hear(kind, question.decode())
                wire.send(_wire.STOP if self._stopping else _wire.OK)

    def _evaluate(self, kind: int, question: bytes) -> tuple[int, bytes]:
        assert self.function
        self._searching = True
        try:
            try:
                self._in_users_code = True
                return (_wire.STOP, b"") if self._stopping else self.function.answer(kind, question)
            finally:
                self._in_users_code = False
        except KeyboardInterrupt:
            self._stopping = True
            return _wire.STOP, b""
        except WrongOutput as wrong:
            raise wrong.error from None

    def _hear(self, kind: int, text: str) -> None:
        self._searching = True
        if kind == _wire.PROGRESS:
            self._stopping = self._stopping or self._on_progress(json.loads(text))
            return
        code, _, sentence = text.partition(" ")
        if code == "failed-points":
            self.show_failure(sentence)
        else:
            self._say(_result.in_python(sentence))

    @contextlib.contextmanager
    def _heeding_interrupts(self) -> Iterator[None]:
        """Keeps the first Ctrl-C of a search from tearing a message, and makes it a request to stop."""
        def interrupt(number: int, frame: object) -> None:
            if self._in_users_code or self._stopping or not self._searching:
                raise KeyboardInterrupt
            self._stopping = True

        ours = (threading.current_thread() is threading.main_thread()
                and signal.getsignal(signal.SIGINT) is signal.default_int_handler)
        if ours:
            signal.signal(signal.SIGINT, interrupt)
        try:
            yield
        finally:
            if ours:
                signal.signal(signal.SIGINT, signal.default_int_handler)
