"""Keywords as the options of "basins solve"."""
from __future__ import annotations

import datetime
from typing import Any, Mapping

import numpy as np


def fields(options: Mapping[str, Any], own_calls: int) -> list[tuple[str, object]]:
    """The limit on evaluations leaves room for the calls that the client makes itself."""
    given = {key: value for key, value in options.items() if value is not None}
    if own_calls and "max_evals" in given:
        given["max_evals"] = int(float(given["max_evals"])) - own_calls
        if given["max_evals"] < 1:
            raise ValueError(f"max_evals must be more than the {own_calls} that checking the function takes")
    return [("option", f"{key.replace('_', '-')}={_text(value)}") for key, value in given.items()]


def _text(value: Any) -> str:
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds():f}"
    return str(value)
