"""Numbers to text and back, at any length.

Python refuses to convert an integer of more than some thousand digits, and that limit belongs to
the whole process. So nothing here converts a long one by `str` or `int`.
"""

from __future__ import annotations

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

FRACTION = re.compile(r"-?[0-9]+(/[0-9]+)?")
# No limit can be set below this.
SHORT = 640


def integer(digits: str) -> int:
    if len(digits) <= SHORT:
        return int(digits)
    if digits[0] == "-":
        return -integer(digits[1:])
    half = len(digits) // 2
    unit: int = 10**half
    return integer(digits[:-half]) * unit + integer(digits[-half:])


def fraction(text: str) -> Fraction:
    top, _, bottom = text.partition("/")
    return Fraction(integer(top), integer(bottom or "1"))


def spelling(number: Any) -> str:
    """A fraction exactly, and a float by its shortest decimal."""
    if isinstance(number, numbers.Rational):
        # In Sage these are methods.
        parts: list[Any] = [number.numerator, number.denominator]
        top, bottom = (Decimal(int(part() if callable(part) else part)) for part in parts)
        return f"{top}" if bottom == 1 else f"{top}/{bottom}"
    text = str(number)
    try:
        float(text)
    except ValueError:
        return text.lstrip("+")
    # SymPy and Sage print a double with too few digits. NumPy knows its own shorter floats.
    is_double = not hasattr(number, "dtype") and number == float(number)
    return repr(float(number)) if is_double else text


def exact(value: Any) -> Fraction:
    """The value of a variable."""
    text = spelling(value).strip()
    return fraction(text) if FRACTION.fullmatch(text) else Fraction(text)
