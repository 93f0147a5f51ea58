"""An answer's JSON as one formula, for MathJax and KaTeX. They set no lists and no tables, of which
the program's own LaTeX is made."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._numbers import FRACTION

# A browser stalls on more.
ROWS = 60
LENGTH = 4000
# The keys that only say how another is meant, or that repeat it.
SILENT = {"problem", "pi_power", "decimal", "exact", "notes", "conventions", "monomial_list"}
SPECIAL = {"\\": r"\backslash ", "^": r"\hat{\ }", "~": r"\sim "}


def display(body: str) -> str:
    return rf"$\displaystyle {body}$"


def words(text: str) -> str:
    def piece(part: str) -> str:
        is_special = len(part) == 1 and part in "\\^~_{}#$%&"
        return SPECIAL.get(part, "\\" + part) if is_special else rf"\text{{{part}}}"

    return "".join(map(piece, filter(None, re.split(r"([\\^~_{}#$%&])", text))))


def formula(text: str) -> str:
    if len(text) > LENGTH:
        return words(f"({len(text)} characters)")
    for pattern, replacement in [
        (r"\^(\d+)", r"^{\1}"),
        (r"([^\W\d])(\d+)", r"\1_{\2}"),
        (r"frac\(([^()]*)\)", r"\\{\1\\}"),
        (r"(\d+)/(\d+)", r"\\frac{\1}{\2}"),
        (r"\b(gamma|theta)", r"\\\1"),
        (r" = (\d+) mod (\d+)", r" \\equiv \1 \\pmod{\2}"),
        (">=", r"\\ge"),
        (r"\*", " "),
    ]:
        text = re.sub(pattern, replacement, text)
    return text


def quantity(parts: Mapping[str, Any]) -> str:
    if parts.get("value") is None:
        mantissa, _, power = (parts.get("decimal") or "").partition("e")
        scale = rf" \times 10^{{{power}}}" if power not in ("", "0") else ""
        return rf"\approx {formula(mantissa)}{scale}" if mantissa else ""
    root = rf" \sqrt{{{parts['sqrt']}}}" if parts.get("sqrt", "1") != "1" else ""
    power = rf" \pi^{{{parts['pi_power']}}}" if parts.get("pi_power") else ""
    return formula(parts["value"]) + root + power


def array(rows: Iterable[Sequence[str]], environment: str = "array") -> str:
    lines = list(rows)
    columns = "{" + "l" * max(map(len, lines), default=1) + "}" if environment == "array" else ""
    if len(lines) > ROWS:
        lines[ROWS:] = [[words(f"and {len(lines) - ROWS} more")]]
    body = r" \\ ".join("{}" + " & ".join(line) for line in lines)
    return rf"\begin{{{environment}}}{columns} {body} \end{{{environment}}}"


def cases(chambers: Iterable[tuple[str, Sequence[str]]]) -> str:
    rows = ([formula(text), r",\ ".join(map(formula, where))] for text, where in chambers)
    return array(rows, "cases")


def cell(key: str, parts: Mapping[str, Any]) -> str:
    value = parts.get(key)
    if key == "value":
        return quantity(parts)
    if key == "chambers" and isinstance(value, list):
        where = [own.get("inequalities", []) + own.get("congruences", []) for own in value]
        return cases(zip((own["polynomial"]["text"] for own in value), where))
    if isinstance(value, dict):
        is_number = "decimal" in value
        return (
            formula(value["text"])
            if "text" in value
            else quantity(value)
            if is_number
            else table([value])
        )
    if isinstance(value, list):
        if any(isinstance(row, dict) and "text" not in row for row in value):
            return table(value)
        cells = [cell(key, {key: entry}) for entry in value]
        is_vector = key in ("weight", "basis") or all(isinstance(x, int) for x in value)
        return f"({', '.join(cells)})" if is_vector else array([own] for own in cells)
    text = "" if value is None else str(value)
    is_formula = key in ("class", "relations", "inequalities", "congruences", "basis")
    return formula(text) if is_formula or FRACTION.fullmatch(text) else words(text)


def table(rows: Sequence[Mapping[str, Any]]) -> str:
    keys = list(dict.fromkeys(key for row in rows for key in row if key not in SILENT))
    cells = ([cell(key, row) for key in keys] if i < ROWS else [] for i, row in enumerate(rows))
    return array([[words(key) for key in keys], *cells])


def answer(parts: Mapping[str, Any]) -> str:
    rows = [[words(key), cell(key, parts)] for key in parts if key not in SILENT]
    for note in parts.get("notes", []):
        rows.append([words("note"), array([words(line)] for line in textwrap.wrap(note, 80))])
    return display(array(rows))
