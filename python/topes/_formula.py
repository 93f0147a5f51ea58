"""The program's formulas: computed with fractions, SymPy or Sage."""

from __future__ import annotations

import importlib.util
import math
import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from . import _latex
from ._arguments import entries
from ._errors import Error
from ._greek import spelt_out, with_letters
from ._numbers import exact, integer


class Algebra(NamedTuple):
    """What a formula is computed in. Products and powers are Python's operators."""

    names: Mapping[str, Any]
    number: Callable[[int], Any]
    total: Callable[[list[Any]], Any]
    frac: Callable[[Any], Any]


def fractions(variables: Sequence[str], given: Sequence[Any], named: Mapping[str, Any]) -> Algebra:
    """At the arguments of a call: a value for each variable, or one point."""
    point = entries(given[0]) if len(given) == 1 else None
    point = list(given) if point is None else point
    named = {key if key in variables else with_letters(key): x for key, x in named.items()}
    if len(point) > len(variables) or sorted(named) != sorted(variables[len(point) :]):
        raise TypeError(f"give one value for each of the variables ({', '.join(variables)})")
    names = {name: exact(x) for name, x in [*zip(variables, point), *named.items()]}
    return Algebra(names, Fraction, sum, lambda x: x - math.floor(x))


def in_sympy(variables: Sequence[str]) -> Algebra:
    import sympy

    names = {name: sympy.Symbol(spelt_out(name)) for name in variables}
    return Algebra(names, sympy.Integer, lambda terms: sympy.Add(*terms), sympy.frac)


def sage_library() -> Any:
    """Sage's names. Its distribution on PyPI, passagemath, may come without `sage.all`."""
    try:
        return importlib.import_module("sage.all")
    except ImportError:
        if importlib.util.find_spec("passagemath_symbolics") is None:
            raise
        return importlib.import_module("passagemath_symbolics")


def in_sage(variables: Sequence[str], is_polynomial: bool) -> Algebra:
    sage = sage_library()
    if is_polynomial:
        ring = sage.PolynomialRing(sage.QQ, [spelt_out(name) for name in variables])
        return Algebra(dict(zip(variables, ring.gens())), sage.QQ, ring.sum, ring)
    ring = sage.SR
    names = {name: ring.var(spelt_out(name)) for name in variables}
    return Algebra(names, ring, ring.sum, sage.frac)


def evaluate(text: str, algebra: Algebra) -> Any:
    """Python's own reader would refuse a long number, and overflow its stack on a long sum."""
    tokens = ["", *reversed(re.findall(r"\w+|\S", text))]

    def take(*wanted: str) -> str:
        return tokens.pop() if tokens[-1] in wanted else ""

    def atom() -> Any:
        token = tokens.pop()
        if token == "frac":
            return algebra.frac(atom())
        if token == "(":
            inside = total()
            tokens.pop()
            return inside
        return algebra.number(integer(token)) if token.isdigit() else algebra.names[token]

    def power() -> Any:
        if take("-"):
            return -power()
        base = atom()
        return base ** int(tokens.pop()) if take("^") else base

    def product() -> Any:
        value = power()
        while sign := take("*", "/"):
            value = value * power() if sign == "*" else value / power()
        return value

    def total() -> Any:
        terms = [product()]
        while take("+") or tokens[-1] == "-":
            terms.append(product())
        return algebra.total(terms)

    value = total()
    if tokens != [""]:
        raise Error(f"this formula cannot be read from `{tokens[-1]}` on")
    return value


class Polynomial:
    """A polynomial with rational coefficients. A step polynomial also has fractional parts.

    Call it with a value for each of its `variables`, in their order or by name.
    """

    def __init__(self, text: str, variables: Sequence[str] | None = None) -> None:
        self.text = text
        own = sorted(set(re.findall(r"[^\W\d]\w*", text))) if variables is None else variables
        self.variables = tuple(own)

    def __call__(self, /, *point: Any, **named: Any) -> Fraction:
        return Fraction(evaluate(self.text, fractions(self.variables, point, named)))

    def sympy(self) -> Any:
        """An expression in plain symbols with the names of the variables."""
        return evaluate(self.text, in_sympy(self.variables))

    def sage(self) -> Any:
        """An element of a polynomial ring over QQ. A step polynomial is a symbolic expression."""
        return evaluate(self.text, in_sage(self.variables, "frac" not in self.text))

    def _repr_latex_(self) -> str:
        return _latex.display(_latex.formula(self.text))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.text)

    def __repr__(self) -> str:
        return self.text
