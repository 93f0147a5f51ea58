"""The program's JSON as Python's objects."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _latex
from ._arguments import Option, words
from ._formula import Polynomial, sage_library
from ._numbers import FRACTION, fraction
from ._piecewise import Chamber, Piecewise
from ._program import Command


def convert(key: str, value: Any) -> Any:
    if isinstance(value, list):
        items = [convert(key, item) for item in value]
        if key != "chambers":
            return items
        return Piecewise(Chamber(*(own.get(key, ()) for key in Chamber._fields)) for own in items)
    if isinstance(value, dict):
        if "variables" in value and "text" in value:
            return Polynomial(value["text"], value["variables"])
        return Quantity(value) if "decimal" in value and key != "rows" else fields(value)
    if not isinstance(value, str) or key == "class":
        return value
    if key == "decimal":
        return Decimal(value)
    if key == "relations":
        return Polynomial(value)
    return fraction(value) if FRACTION.fullmatch(value) else value


def fields(parts: Mapping[str, Any]) -> dict[str, Any]:
    return {key: convert(key, value) for key, value in parts.items()}


class Quantity:
    """The number `value` × π^`pi_power`. Where only its `decimal` is known, `value` is `None`."""

    value: Fraction | None
    pi_power: int
    decimal: Decimal
    json: dict[str, Any]
    """What the program printed."""

    def __init__(self, parts: dict[str, Any]) -> None:
        vars(self).update(fields(parts), json=parts)

    def __getattr__(self, key: str) -> Any:
        keys = ", ".join(vars(self).get("json", []))
        raise AttributeError(f"this answer has no `{key}`; it has {keys}")

    def __float__(self) -> float:
        if complex(self).imag:
            raise TypeError("this number is not real; take complex() of it")
        return complex(self).real

    def __complex__(self) -> complex:
        is_rational = self.value is not None and not self.pi_power and "sqrt" not in self.json
        real = float(self.value or 0) if is_rational else float(self.decimal)
        return complex(real, float(getattr(self, "imaginary_part", 0)))

    def sympy(self) -> Any:
        """The whole number, with its power of π. A decimal becomes a float of as many digits."""
        import sympy

        if self.value is None:
            real = sympy.Float(self.decimal, len(self.decimal.as_tuple().digits))
        else:
            root = sympy.sqrt(int(getattr(self, "sqrt", 1)))
            real = sympy.Rational(*self.value.as_integer_ratio()) * root * sympy.pi**self.pi_power
        is_complex = "imaginary_part" in self.json
        return real + sympy.I * self.imaginary_part.sympy() if is_complex else real

    def sage(self) -> Any:
        """The same in Sage."""
        sage = sage_library()
        if self.value is None:
            real = sage.RealNumber(str(self.decimal).lower())
        else:
            real = sage.QQ(self.value.as_integer_ratio())
            real *= sage.sqrt(sage.ZZ(int(getattr(self, "sqrt", 1))))
            real *= sage.pi**self.pi_power if self.pi_power else 1
        is_complex = "imaginary_part" in self.json
        return real + sage.I * self.imaginary_part.sage() if is_complex else real

    def _repr_latex_(self) -> str:
        return _latex.display(_latex.quantity(self.json))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Quantity) and self.json == other.json

    def __repr__(self) -> str:
        def brief(key: str, value: Any) -> str:
            text = str(value["text"] if isinstance(value, dict) and "text" in value else value)
            return f"{key}={text if len(text) < 200 or key == 'notes' else text[:200] + '…'}"

        quiet = ["problem", "conventions", "exact", *["decimal"] * bool(self.json.get("value"))]
        shown = (brief(key, x) for key, x in self.json.items() if x and key not in quiet)
        return f"{type(self).__name__}({', '.join(shown)})"


class Answer(Quantity):
    """Each key of the program's JSON is an attribute, with exact numbers as `Fraction`s."""

    problem: dict[str, Any]
    notes: list[str]
    polynomial: Polynomial
    chambers: Piecewise
    rows: list[dict[str, Any]]

    def __init__(self, parts: dict[str, Any], command: Command) -> None:
        super().__init__(parts)
        self._command = command

    def picture(self) -> Picture:
        """What `--svg` draws: the answer around the point, or the plot of a range."""
        import tempfile

        name, options, operands = self._command
        options = [word for word in options if not word.startswith("--save=")]
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "picture.svg")
            Command(name, options, operands).run(f"--svg={path}")
            with open(path, encoding="utf-8") as file:
                return Picture(file.read())

    def _repr_latex_(self) -> str:
        return _latex.answer(self.json)


class Table(Answer, list[dict[str, Any]]):
    """An answer that is also the list of its rows."""

    def __init__(self, parts: dict[str, Any], command: Command) -> None:
        super().__init__(parts, command)
        self.extend(self.rows)

    def __eq__(self, other: object) -> bool:
        return list.__eq__(self, other)


class Picture(str):
    """The text of an SVG file, which a notebook draws."""

    def _repr_svg_(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        return f"<a picture of {len(self)} characters>"


def ask(name: str, options: Mapping[str, Option], given: Mapping[str, Any]) -> Answer:
    command = Command(name, *words(options, given))
    parts = json.loads(command.run())
    return (Table if "rows" in parts else Answer)(parts, command)
