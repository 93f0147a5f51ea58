"""Runs the examples of the manual's page, and that of the module."""

import doctest
import pathlib
import re

import passagemath_symbolics as sage
from sage.repl.preparse import preparse

import topes

PAGE = (pathlib.Path(__file__).parents[2] / "docs/python.md").read_text(encoding="utf-8")


def run(language, prompt, names, translate):
    text = "\n".join(re.findall(rf"^```{language}\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))
    text = re.sub(f"(?m)^{prompt} (.*)", lambda line: ">>> " + translate(line[1]), text)
    examples = doctest.DocTestParser().get_doctest(text, names, language, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed


def test_in_python():
    run("pycon", ">>>", {}, str)


def test_in_sage():
    run("sage", "sage:", dict(vars(sage)), preparse)


def test_the_module():
    assert doctest.testmod(topes) == (0, 2)
