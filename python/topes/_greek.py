"""SymPy and Sage spell a Greek letter out, where the program has the letter."""

import re
import unicodedata

# Unicode's `lamda` is SymPy's too, since `lambda` is a word of Python.
SMALL = {unicodedata.name(c).split()[-1].lower(): c for c in "αβγδεζηθικλμνξρστυφχψω"}
LETTERS = {**SMALL, **{name.title(): c.upper() for name, c in SMALL.items()}}
NAMES = {letter: name for name, letter in LETTERS.items()}
LETTERS |= {"lambda": "λ", "Lambda": "Λ"}


def with_letters(text: str) -> str:
    return re.sub(r"\w+", lambda word: LETTERS.get(word[0], word[0]), text)


def spelt_out(variable: str) -> str:
    return NAMES.get(variable, variable)
