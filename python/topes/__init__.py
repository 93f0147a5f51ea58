"""Exact multiple Bernoulli series, volumes of moduli spaces, Verlinde numbers and zeta values.

Each function runs the program `topes`, and takes the keys of a session as its keywords.

>>> import topes
>>> topes.volume("SU(3)", genus=2).value
Fraction(1, 20160)
"""

from . import _kinds
from ._answer import Answer, Picture, Quantity, Table
from ._errors import Error, InputError
from ._formula import Polynomial
from ._kinds import *  # noqa: F403
from ._piecewise import Chamber, Piecewise

__all__ = [
    "Answer",
    "Chamber",
    "Error",
    "InputError",
    "Picture",
    "Piecewise",
    "Polynomial",
    "Quantity",
    "Table",
]
__all__ += _kinds.__all__
