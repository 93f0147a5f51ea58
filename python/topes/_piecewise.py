"""A formula that is one polynomial on each chamber."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from . import _latex
from ._formula import Algebra, Polynomial, evaluate, fractions, in_sage, in_sympy, sage_library


class Chamber(NamedTuple):
    """A polynomial, and where it holds."""

    polynomial: Polynomial
    inequalities: Sequence[str] = ()
    """Such as `1 - 3*t > 0` or `k - a >= 0`."""
    congruences: Sequence[str] = ()
    """Such as `a + 2*b = 0 mod 3`."""


def conditions(chamber: Chamber, algebra: Algebra) -> Iterator[tuple[Any, str]]:
    """Each as a value that must be `>` 0, `>=` 0 or `whole`."""
    for text in chamber.inequalities:
        left, sign, _ = text.rsplit(" ", 2)
        yield evaluate(left, algebra), sign
    for text in chamber.congruences:
        left, _, rest, _, modulus = text.rsplit(" ", 4)
        yield evaluate(f"({left} - {rest})/{modulus}", algebra), "whole"


class Piecewise(list[Chamber]):
    """A list of chambers. Call it as a `Polynomial`."""

    @property
    def variables(self) -> tuple[str, ...]:
        return self[0].polynomial.variables if self else ()

    def __call__(self, /, *point: Any, **named: Any) -> Fraction:
        algebra = fractions(self.variables, point, named)

        def holds(x: Fraction, kind: str) -> bool:
            return {">": x > 0, ">=": x >= 0, "whole": x.denominator == 1}[kind]

        for chamber in self:
            if all(holds(*condition) for condition in conditions(chamber, algebra)):
                return chamber.polynomial(*point, **named)
        raise ValueError("this point lies in no chamber; ask for its value with `where`")

    def sympy(self) -> Any:
        """A `Piecewise`, which is `nan` outside the chambers."""
        import sympy

        algebra = in_sympy(self.variables)

        def holds(x: Any, kind: str) -> Any:
            return sympy.Eq(sympy.frac(x), 0) if kind == "whole" else sympy.Rel(x, 0, kind)

        def piece(chamber: Chamber) -> tuple[Any, Any]:
            where = (holds(*condition) for condition in conditions(chamber, algebra))
            return chamber.polynomial.sympy(), sympy.And(*where)

        return sympy.Piecewise(*map(piece, self), (sympy.nan, True))

    def sage(self) -> Any:
        """A symbolic `cases`, which is `NaN` outside the chambers."""
        sage = sage_library()
        algebra, step = in_sage(self.variables, False), sage.unit_step

        # A case has one relation, so this is 0 where a condition holds, and positive elsewhere.
        def breach(x: Any, kind: str) -> Any:
            return algebra.frac(x) if kind == "whole" else step(-x) if kind == ">" else 1 - step(x)

        def piece(chamber: Chamber) -> tuple[Any, Any]:
            total = algebra.total([breach(*own) for own in conditions(chamber, algebra)])
            return total == 0, evaluate(chamber.polynomial.text, algebra)

        return sage.cases([*map(piece, self), (True, sage.NaN)])

    def _repr_latex_(self) -> str:
        return _latex.display(_latex.cases([(x.text, [*a, *b]) for x, a, b in self]))
