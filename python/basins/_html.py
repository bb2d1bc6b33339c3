"""A result as a short table for notebooks."""
from __future__ import annotations

import html
from typing import Any, Iterable, Mapping

import numpy as np

_MOST_ROWS = 20


def of(result: Mapping[str, Any]) -> str:
    if result.get("front"):
        return _of_front(result)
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
    return _page(result, figures, columns, rows[:_MOST_ROWS], more)


def _of_front(result: Mapping[str, Any]) -> str:
    front = result["front"]
    shown = np.unique(np.linspace(0, len(front) - 1, _MOST_ROWS // 2).round().astype(int))
    figures = [("points on the front", len(front)), ("success", result["success"]), ("nfev", result["nfev"])]
    return _page(result, figures, result["objectives"], [front[k].objectives for k in shown], [])


def _page(result: Mapping[str, Any], figures: Iterable[tuple[str, Any]], headings: Iterable[str],
          rows: Iterable[Iterable[Any]], more: Iterable[str]) -> str:
    return "".join([
        "<div><p>", ", ".join(f"{key} <b>{_text(value)}</b>" for key, value in figures), "</p><table>",
        _row("th", headings), *(_row("td", row) for row in rows), "</table>",
        *(f"<p>{_text(text)}</p>" for text in [*more, result.get("message", ""), *result.get("notes", [])]), "</div>"])


def _row(tag: str, cells: Iterable[Any]) -> str:
    return "<tr>" + "".join(f"<{tag}>{_text(cell)}</{tag}>" for cell in cells) + "</tr>"


def _text(value: Any) -> str:
    if isinstance(value, float):
        return "" if np.isnan(value) else f"{value:.8g}"
    return html.escape(str(value))
