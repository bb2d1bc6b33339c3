"""Messages from and to Java: a letter, a length and bytes. PythonChannel.java says what each letter means."""
from __future__ import annotations

import struct
from typing import IO, Iterable

SETUP, PROBE, EVALUATE, DIFFERENTIATE, PROGRESS, NOTICE, RESULT, STANDING, OK, FAILED, REFUSED, STOP = b"SPEDGNRTKFXH"

_HEADER = struct.Struct("<ii")


class Wire:
    def __init__(self, reader: IO[bytes], writer: IO[bytes]) -> None:
        self._reader = reader
        self._writer = writer

    def await_setup(self) -> None:
        """Passes over whatever Java's agents or Spark print before Basins begins."""
        expected, seen = _HEADER.pack(SETUP, 0), b""
        while seen != expected:
            byte = self._reader.read(1)
            if not byte:
                raise EOFError
            seen = (seen + byte)[-_HEADER.size:]

    def receive(self) -> tuple[int, bytes]:
        """Raises EOFError once Java has ended."""
        header = self._reader.read(_HEADER.size)
        if len(header) < _HEADER.size:
            raise EOFError
        kind, length = _HEADER.unpack(header)
        return kind, self._reader.read(length)

    def send(self, kind: int, payload: bytes = b"") -> None:
        self._writer.write(_HEADER.pack(kind, len(payload)) + payload)
        self._writer.flush()


def encode(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def fields(pairs: Iterable[tuple[str, object]]) -> bytes:
    """Keys and values as Fields.java reads them."""
    parts = [str(part) for pair in pairs for part in pair]
    if any("\0" in part for part in parts):
        raise ValueError("a name, path or option holds a zero character")
    return encode("".join(part + "\0" for part in parts))
