"""The two ways in which a call ends without an answer."""


class Error(Exception):
    """The program failed, as when a check disagrees or a file cannot be written."""

    __module__ = "topes"


class InputError(Error, ValueError):
    """The input is wrong, ambiguous or past a limit."""

    __module__ = "topes"
