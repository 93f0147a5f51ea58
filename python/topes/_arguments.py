"""From Python's, SymPy's and Sage's objects to the words of a command line."""

from __future__ import annotations

import functools
import numbers
import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, TypeVar, Union, cast

from ._errors import InputError
from ._greek import with_letters
from ._numbers import spelling

CONSTANT = re.compile(r"(?<![\w.])[IEe](?![\w\[(])|(?<=[\d.])j\b")


class Foreign(Protocol):
    """A number, a symbol, an expression or a vector of SymPy, Sage or NumPy."""

    def __add__(self, other: Any, /) -> Any: ...


Scalar = Union[str, int, float, Fraction, Foreign]
Value = Union[Scalar, Sequence["Value"], Mapping[Any, "Value"]]
Integers = Union[Scalar, Sequence[Scalar]]
Several = Union[Scalar, Sequence[Value]]
Path = Union[str, "os.PathLike[str]"]
Function = TypeVar("Function", bound=Callable[..., Any])


class Option(NamedTuple):
    flag: str
    """Empty for an operand."""
    shape: str
    """`text`, `range`, `list` or `switch`."""


def keyword(key: str) -> Callable[[Function], Function]:
    """A key that is a word of Python has a `_` after it, which a dictionary may leave out."""

    def decorate(function: Function) -> Function:
        @functools.wraps(function)
        def call(*operands: Any, **given: Any) -> Any:
            renamed = {f"{key}_": given.pop(key)} if key in given else {}
            return function(*operands, **given, **renamed)

        return cast(Function, call)

    return decorate


def entries(value: Any) -> list[Any] | None:
    """Those of a list, a vector or a matrix. Not all that can be iterated is one: in Sage, a
    polynomial and a sum of weights can."""
    if isinstance(value, (Set, bytes, bytearray)):
        raise TypeError(f"a {type(value).__name__} is not taken; give a list or a string")
    if isinstance(value, (str, numbers.Number)) or is_partition(value):
        return None
    if hasattr(value, "rows") and callable(value.rows):
        return list(value.rows())
    if hasattr(value, "dtype"):
        return list(value) if value.shape else None
    if hasattr(value, "tolist"):
        return list(value.tolist())
    is_vector = hasattr(value, "dot_product") and hasattr(value, "list")
    is_vector |= type(value).__module__ == "sympy.core.containers"
    return list(value) if is_vector or isinstance(value, (Sequence, Iterator)) else None


def is_partition(value: Any) -> bool:
    """Of Sage. Its rows would be read as Dynkin labels."""
    return hasattr(value, "ferrers_diagram")


def text(value: Any) -> str:
    """A value as one would type it."""
    if value is None or isinstance(value, bool):
        raise TypeError(f"{value} is no number")
    if isinstance(value, (str, os.PathLike)):
        return str(os.fspath(value))
    if isinstance(value, Mapping):
        return ", ".join(f"{text(key)}={inner(entry)}" for key, entry in value.items())
    if (listed := entries(value)) is not None:
        return ", ".join(map(inner, listed))
    if isinstance(value, numbers.Number):
        return without_constants(value, spelling(value))
    if is_partition(value):
        return f"partition {value}"
    # Sage prints a weight of the ambient space as a tuple, which is not that of its labels.
    if hasattr(value, "to_weight_space"):
        return str(value.to_weight_space())
    value = value.as_expr() if hasattr(value, "as_expr") else value
    return with_letters(without_constants(value, str(value).lstrip("+")))


def without_constants(value: Any, printed: str) -> str:
    """Refuses √−1 and Euler's number, which print as letters and would be read so."""
    own = value.variables() if hasattr(value, "variables") else getattr(value, "free_symbols", ())
    if set(CONSTANT.findall(printed)) - {str(letter) for letter in own}:
        raise InputError(f"{printed} is not rational; give a fraction")
    return printed


def inner(value: Any) -> str:
    typed = text(value)
    is_list = isinstance(value, Iterator) or entries(value) is not None
    return f"({typed})" if is_list or "," in typed or " " in typed else typed


def values(value: Any, shape: str) -> list[str]:
    """One for each time that an option is given."""
    if shape == "range" and isinstance(value, range) and value and value.step == 1:
        return [f"{value[0]}..{value[-1]}"]
    listed = None if shape == "text" else entries(value)
    if listed is None:
        return [text(value)]
    if shape == "list":
        return [text(entry) for entry in listed]
    # A list gives a table, however short it is.
    is_one = len(listed) == 1 and isinstance(listed[0], numbers.Integral)
    return ["..".join([text(listed)] * (2 if is_one else 1))]


def words(options: Mapping[str, Option], given: Mapping[str, Any]) -> tuple[list[str], list[str]]:
    """The options and the operands. A value is joined to its flag, so it cannot become one."""
    flags: list[str] = []
    operands: list[str] = []
    for key, value in given.items():
        flag, shape = options[key]
        try:
            if shape == "switch" and value not in (None, True, False):
                raise TypeError("give True or False")
            if shape == "switch":
                flags += [f"--{flag}"] if value else []
            elif value is not None and flag:
                flags += [f"--{flag}={typed}" for typed in values(value, shape)]
            elif value is not None:
                operands += values(value, shape)
        except TypeError as error:
            raise TypeError(f"{key}: {error}") from None
    return flags, operands
