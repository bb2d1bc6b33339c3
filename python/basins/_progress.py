"""The line that shows how a run is going."""
from __future__ import annotations

import shutil
import sys
import time
from typing import Any, Mapping

_QUIET_SECONDS = 2
_REDRAW_SECONDS = 0.25
# A log gets whole lines, and fewer.
_LOG_SECONDS = 5


class ProgressLine:
    def __init__(self, wanted: bool | None) -> None:
        """None leaves it to a terminal or a notebook, once the run has taken a while."""
        in_notebook = _in_notebook()
        # A notebook shows standard error in red.
        self._stream = sys.stdout if in_notebook else sys.stderr
        self._in_place = in_notebook or bool(getattr(self._stream, "isatty", bool)())
        self._is_wanted = self._in_place if wanted is None else wanted
        self._due = time.monotonic() + (0 if wanted else _QUIET_SECONDS)
        self._drawn = 0

    def show(self, progress: Mapping[str, Any], is_fit: bool, own_calls: int) -> None:
        if not self._is_wanted or time.monotonic() < self._due:
            return
        self._due = time.monotonic() + (_REDRAW_SECONDS if self._in_place else _LOG_SECONDS)
        best = f"{progress['best']['objective'] / (2 if is_fit else 1):.7g}" if progress["feasible"] else "none yet"
        minima = "1 minimum" if progress["minima"] == 1 else f"{progress['minima']:,} minima"
        found = f"{progress['front']:,} on the front" if progress["front"] else f"best {best}, {minima}"
        text = f"{progress['evaluations'] + own_calls:,} evaluations, {found}"
        text += _time_left(progress["secondsLeft"])
        if self._in_place:
            # A line that wraps can't be drawn over.
            text = text[:shutil.get_terminal_size().columns - 1]
            self._write("\r" + text.ljust(self._drawn))
            self._drawn = len(text)
        else:
            self._write(text + "\n")

    def say(self, text: str) -> None:
        """Prints a line that stays."""
        self.erase()
        print("basins:", text, file=sys.stderr)

    def erase(self) -> None:
        if self._drawn:
            self._write("\r" + " " * self._drawn + "\r")
        self._drawn = 0

    def _write(self, text: str) -> None:
        print(text, end="", file=self._stream, flush=True)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return hasattr(getattr(ipython, "get_ipython", object)(), "kernel")


def _time_left(seconds: float | None) -> str:
    if seconds is None:
        return ""
    length, unit = (1, "s") if seconds < 100 else (60, "min") if seconds < 6000 else (3600, "h")
    return f", about {max(1, round(seconds / length))} {unit} left"
