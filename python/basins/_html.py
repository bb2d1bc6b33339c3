"""A result as a short table for notebooks."""
from __future__ import annotations

import html
from typing import Any, Iterable, Mapping

import numpy as np

_MOST_ROWS = 20


def of(result: Mapping[str, Any]) -> str:
    figures = [(key, result[key]) for key in ("cost" if "cost" in result else "fun", "success", "nfev")
               if key in result]
    figures += [("maxcv", result["maxcv"])] if result.get("maxcv") else []
    figures += [("minima", len(result["minima"]))] if "minima" in result else []
    x = result.get("x", ())
    columns = {"": result.get("names") or [f"x{i}" for i in range(len(x))], "x": x}
    if "intervals" in result:
        columns.update({"standard error": result["standard_errors"], "95% from": result["intervals"][:, 0],
                        "to": result["intervals"][:, 1]})
    rows = list(zip(*columns.values()))
    more = [f"And {len(rows) - _MOST_ROWS} more variables."] if len(rows) > _MOST_ROWS else []
    return "".join([
        "<div><p>", ", ".join(f"{key} <b>{_text(value)}</b>" for key, value in figures), "</p><table>",
        _row("th", columns), *(_row("td", row) for row in rows[:_MOST_ROWS]), "</table>",
        *(f"<p>{_text(text)}</p>" for text in [*more, result.get("message", ""), *result.get("notes", [])]), "</div>"])


def _row(tag: str, cells: Iterable[Any]) -> str:
    return "<tr>" + "".join(f"<{tag}>{_text(cell)}</{tag}>" for cell in cells) + "</tr>"


def _text(value: Any) -> str:
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:.8g}"
    return html.escape(str(value))
