"""The objects of SymPy, Sage, NumPy and pandas."""

import subprocess
from fractions import Fraction

import numpy
import pandas
import passagemath_symbolics as sage
import pytest
import sympy
from passagemath_symbolics import QQ

import topes

THIRD, POINT = Fraction(3333333333333333, 10**16), [Fraction(1, 4), Fraction(1, 3)]
# It has every kind of condition.
PIECES = topes.Piecewise(
    [
        topes.Chamber(topes.Polynomial("x"), ["x >= 0", "4 - x > 0"], ["x = 1 mod 2"]),
        topes.Chamber(topes.Polynomial("2", ["x"]), ["x >= 0", "4 - x > 0"], ["x = 0 mod 2"]),
        topes.Chamber(topes.Polynomial("-x + 1"), ["x - 4 >= 0"]),
    ]
)


@pytest.mark.parametrize(
    "given, read",
    [
        (sympy.Matrix([sympy.Rational(1, 4), sympy.Rational(1, 3)]), POINT),
        (sympy.Matrix([[0.25, sympy.Rational(1, 3)]]), POINT),
        (sympy.Tuple(sympy.Integer(2), sympy.Float(1 / 3)), [2, THIRD]),
        (sage.vector(QQ, ["1/4", "1/3"]), POINT),
        ([sage.ZZ(-2), sage.RR(1 / 3)], [-2, THIRD]),
        ([sage.RealNumber("0.1"), sage.SR(1) / 3], [Fraction(1, 10), POINT[1]]),
        (sage.vector(sage.RDF, [0.25, 1 / 3]), [POINT[0], THIRD]),
        ([QQ(10) ** -5000, sympy.Integer(10) ** 5000], [Fraction(1, 10**5000), 10**5000]),
        (numpy.array([0.1, 2], dtype=numpy.float32), [Fraction(1, 10), 2]),
        ([numpy.int64(2), numpy.float64(1 / 3)], [2, THIRD]),
    ],
)
def test_numbers_and_vectors(given, read):
    assert topes.series(forms="1,0;0,1", at=given).problem["at"] == read


@pytest.mark.parametrize(
    "given",
    [sympy.pi, sympy.sqrt(2), sage.pi, sage.AA(2).sqrt()]
    + [1j, 0.5 + 2j, sympy.I, sympy.E / 3, sage.I, sage.e / 3, sympy.I * sympy.Symbol("t")],
)
def test_what_is_not_rational_is_refused(given):
    with pytest.raises(topes.InputError):
        topes.series(forms="1", at=given)


def test_matrices_symbols_and_infinity():
    forms = [[1, 0], [0, 1], [1, 2]]
    for matrix in [sympy.Matrix, sage.matrix, numpy.array]:
        assert topes.series(forms=matrix(forms)).problem["forms"] == forms
    for m, n in [sympy.symbols("z1 z2"), sage.SR.var("z1 z2"), QQ["z1, z2"].gens()]:
        # The numerator leaves B₁(1/4)·B₁(1/3).
        answer = topes.series(forms=[m, n], exponents=[3, 1], numerator=m**2, at=POINT)
        assert answer.value == Fraction(1, 24)
    for infinity in [sympy.oo, sage.oo]:
        assert topes.verlinde("A1", genus=0, level=infinity, weights=[1] * 4).value == 2


def test_a_class_in_symbols():
    alpha, beta, gamma, theta = sympy.symbols("alpha beta gamma theta")
    space = {"group": "SU(2)", "genus": 3, "degree": 1}
    typed = topes.intersect(**space, class_="alpha beta gamma")
    assert topes.intersect(**space, class_=alpha * beta * gamma) == typed
    assert topes.intersect("SU(3)", genus=2, degree=1, class_=theta**8).value == 8586


def test_the_weights_of_sage():
    def labels(group, weight):
        return topes.verlinde(group, genus=0, level=9, weights=[weight]).problem["weights"][0]

    system = sage.RootSystem(["B", 2])
    for space in [system.weight_lattice(), system.ambient_space()]:
        first, second = space.fundamental_weights()
        assert labels(system.cartan_type(), first + 2 * second) == [1, 2]
    assert labels("A2", sage.Partition([3, 1])) == [2, 1]


def test_formulas_in_both_systems():
    answer = topes.volume("A2", genus=1, markings=[POINT], polynomial=True, step=True)
    for a1, a2, own in [
        (*sympy.symbols("a1 a2"), answer.polynomial.sympy()),
        (*QQ["a1, a2"].gens(), answer.polynomial.sage()),
    ]:
        difference = own + (2 * a1 - a2) * (a1 + a2 - 1) * (a1 - 2 * a2 + 1) / 2
        assert (difference.expand() if isinstance(own, sympy.Expr) else difference) == 0
    step, far = answer.step_polynomial, {"a1": "-3/4", "a2": "7/3"}
    assert step.sympy().subs(far) == sympy.Rational(35, 1728)
    assert step.sage().subs(**{name: QQ(x) for name, x in far.items()}) == QQ("35/1728")
    assert step(QQ("-3/4"), sympy.Rational(7, 3)) == Fraction(35, 1728)


def test_a_piecewise_formula_in_both_systems():
    for x, value in [(0, 2), (1, 1), (2, 2), (3, 3), (4, -3), (7, -6)]:
        assert PIECES(x) == PIECES.sympy().subs("x", x) == value
        assert PIECES.sage().subs(x=x) == value
    assert PIECES.sympy().subs("x", -1) is sympy.nan
    assert str(PIECES.sage().subs(x=-1)) == "NaN"
    with pytest.raises(ValueError, match="no chamber"):
        PIECES(-1)


@pytest.mark.parametrize("name", ["t", "theta", "lamda"])
@pytest.mark.parametrize("symbol", [sympy.Symbol, sage.SR.var])
def test_a_symbol_is_a_letter(symbol, name):
    # −B₁({2t}).
    t = symbol(name)
    pieces = topes.series(forms="1", at=2 * t).chambers
    for x, value in [("1/8", "1/4"), ("7/8", "-1/4")]:
        assert pieces(x) == pieces(**{name: x}) == Fraction(value)
        assert pieces.sympy().subs(sympy.Symbol(name), sympy.Rational(x)) == sympy.Rational(value)
        assert pieces.sage().subs({sage.SR.var(name): QQ(x)}) == QQ(value)
    assert topes.series(forms="1", at=[2 * t], where={t: QQ("1/8")}).value == Fraction(1, 4)


def test_numbers_in_both_systems():
    zeta, volume = topes.zeta("A2", exponents=2), topes.group("SU(3)").vol_g
    assert zeta.sympy() == sympy.pi**6 / 2835 and zeta.sage() == sage.pi**6 / 2835
    assert volume.sympy() == 16 * sympy.sqrt(3) * sympy.pi**5
    assert volume.sage() == 16 * sage.sqrt(3) * sage.pi**5
    assert topes.volume("A2", genus=2).sage().parent() is QQ
    apery = topes.mzv(3, digits=40)
    assert abs(apery.sympy() - sympy.zeta(3).n(50)) < 1e-39
    assert abs(apery.sage() - sage.RealField(200)(3).zeta()) < 1e-39


def test_pandas_takes_a_table():
    frame = pandas.DataFrame(topes.verlinde("SU(2)", genus=2, level=range(1, 4)))
    assert frame.set_index("level")["value"].to_dict() == {1: 4, 2: 10, 3: 20}


def test_latex_sets_every_kind_of_answer(tmp_path):
    answers = [
        topes.volume("A2", genus=1, markings=[POINT], polynomial=True, step=True, check=True),
        topes.series("A2", exponents=2, at=POINT, contributions=True, polynomial=True),
        topes.verlinde("B2", genus=2, level=range(1, 3), polynomial=True),
        topes.zeta(r"\hat{so}(5)", exponents=3, digits=3),
        topes.intersect("A2", genus=2, degree=1),
        topes.relations("A2", genus=2, degree=1, in_degree=4),
        topes.table(),
        topes.fusion("G2", level=2),
        topes.volume("A1", genus=range(2), markings="t x4"),
        topes.verlinde("A1", genus=1, level="k", weights="a"),
        PIECES,
    ]
    body = "\n\n".join(answer._repr_latex_() for answer in answers)
    # A browser has every letter, and pdflatex has not.
    body = body.encode("ascii", "replace").decode()
    page = (
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "page.tex").write_text(page)
    subprocess.run(["pdflatex", "-halt-on-error", "page.tex"], cwd=tmp_path, check=True)
