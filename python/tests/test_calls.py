"""What goes in, and what comes back. Numbers are those of the paper, or of a closed formula."""

import inspect
import math
import os
import pickle
import re
import subprocess
import sys
import xml.dom.minidom
from decimal import Decimal
from fractions import Fraction

import pytest

import topes
from topes import _kinds
from topes._program import Command

POINT = (Fraction(1, 4), Fraction(1, 3))


def test_a_volume_with_its_polynomial():
    answer = topes.volume("SU(3)", genus=1, markings=[(Fraction(1, 4), "1/3")], polynomial=True)
    assert answer.value == Fraction(35, 1728) and answer.c_vol == Fraction(1, 2)
    assert answer.problem["markings"] == [list(POINT)]
    p, (a1, a2) = answer.polynomial, (Fraction(1, 5), Fraction(2, 7))
    assert p(a1, a2) == -(2 * a1 - a2) * (a1 + a2 - 1) * (a1 - 2 * a2 + 1) / 2
    assert p(*POINT) == p(POINT) == p("1/4", a2=POINT[1]) == p(0.25, "1/3") == answer.value
    for wrong in [(1,), (1, 2, 3)]:
        with pytest.raises(TypeError, match="a1, a2"):
            p(*wrong)
    assert pickle.loads(pickle.dumps(answer)).polynomial == p


def test_a_step_polynomial_is_periodic():
    step = topes.series(forms=[[1]], exponents=2, at="1/3", step=True).polynomial
    x = Fraction(2, 7)
    assert step(x) == step(x - 3) == -(x * x - x + Fraction(1, 6)) / 2


def test_numbers_with_pi_or_only_with_digits():
    exact = topes.zeta("A1", exponents=2)
    assert (exact.value, exact.pi_power) == (Fraction(1, 6), 2)
    assert float(exact) == pytest.approx(math.pi**2 / 6)
    assert exact.dimension_sum.value == Fraction(1, 6)
    rough = topes.mzv((2, 1), digits=20)
    assert rough.value is None and rough.decimal == Decimal("1.2020569031595942854")
    assert topes.mzv(range(3, 0, -1)).problem["arguments"] == [3, 2, 1]


@pytest.mark.parametrize(
    "given, read",
    [
        (0.1, Fraction(1, 10)),
        (1 / 3, Fraction(3333333333333333, 10**16)),
        (1e-20, Fraction(1, 10**20)),
        (Decimal("-0.125"), Fraction(-1, 8)),
        (Fraction(-1, 3), Fraction(-1, 3)),
        (r"\frac13", Fraction(1, 3)),
        ([-2], -2),
    ],
)
def test_a_number_is_read_as_it_is_written(given, read):
    assert topes.series(forms="1", at=given).problem["at"] == [read]


def test_lists_of_every_shape():
    forms = [[1, 0], [0, 1], [1, 1]]
    for given in [forms, map(tuple, forms), ["1,0", "0 1", "1,1"], ("m", "n", "m + n")]:
        assert topes.series(forms=given).problem["forms"] == forms
    assert topes.series(forms=[[1], [2]]).problem["forms"] == [[1], [2]]
    by_length = topes.zeta("C2", exponents={"long": 4, "short": 2})
    assert by_length.value == topes.zeta("C2", exponents=[2, 4, 2, 4]).value
    # The Catalan number.
    for weights in [[1] * 6, [(1,)] * 6, "1 x6", (1 for _ in range(6))]:
        assert topes.verlinde("SU(2)", genus=0, level=math.inf, weights=weights).value == 5
    assert topes.verlinde("A2", genus=0, level=5, weights=[(0, 5), (5, 0)]).value == 1


def test_a_range_gives_a_list_of_rows():
    for levels in [range(1, 5), range(1, 8, 3), [4], (2, 1)]:
        table = topes.verlinde("SU(2)", genus=2, level=levels)
        assert table == table.rows and isinstance(table, list)
        found = [(row["level"], row["value"]) for row in table]
        assert found == [(k, math.comb(k + 3, 3)) for k in levels]
    assert pickle.loads(pickle.dumps(table)) == table
    assert topes.table(["A1", ("A", 2)], genus=2)[1]["value"] == Fraction(1, 20160)


def test_chambers_can_be_called():
    # On the torus, SU(2) has k − a + 1 blocks for an even label a.
    blocks = topes.verlinde("SU(2)", genus=1, level="k", weights=["a"]).chambers
    assert blocks.variables == ("a", "k")
    assert [blocks(a, k=4) for a in range(5)] == [5, 0, 3, 0, 1]
    with pytest.raises(ValueError, match="no chamber"):
        blocks(a=5, k=4)
    one = topes.verlinde("SU(2)", genus=1, level="k", weights=["a"], where={"k": 9, "a": 2})
    assert one.value == 8 and one.polynomial(k=100, a=10) == 91


def test_a_product_is_a_table_of_its_summands():
    octets = topes.fusion("SU(3)", weights=[(1, 1)] * 2)
    assert (octets.count, octets.total) == (5, 6)
    assert sum(row["value"] * row["dimension"] for row in octets) == 64


def test_a_complex_number():
    # Σ iⁿ/n = −log(1 − i).
    answer = topes.zeta("A1", exponents=1, at=0.25)
    assert complex(answer) == pytest.approx(complex(-math.log(2) / 2, math.pi / 4), rel=1e-14)
    with pytest.raises(TypeError, match="not real"):
        float(answer)


def test_routes_in_place_of_a_value():
    plan = topes.volume("E8", genus=2, explain=True)
    assert [row["seconds"] > 0 for row in plan.routes if row["name"] == plan.route] == [True]


def test_classes_and_relations():
    space = {"group": "SU(3)", "genus": 2, "degree": 1}
    assert topes.intersect(**space, class_="ch(theta) todd").value == 85
    assert topes.intersect(**space, **{"class": "theta^8"}).value == 8586
    [relation] = topes.relations(**space, in_degree=3).relations
    assert topes.intersect(**space, class_=f"({relation}) c5").value == 0
    assert relation(a2=0, a3=1, f2=0, f3=0) == 4


def test_long_numbers_leave_the_limit_on_digits_alone():
    limit = getattr(sys, "get_int_max_str_digits", lambda: None)
    before, x = limit(), Fraction(3**6000, 7**6000)
    answer = topes.series(forms="1", exponents=2, at=x, polynomial=True)
    assert answer.value == answer.polynomial(x) == -(x * x - x + Fraction(1, 6)) / 2
    scaled = topes.series(forms=[x], at="1/3", polynomial=True)
    assert scaled.polynomial(0) == 1 / (2 * x)
    assert len(repr(scaled)) < 1000 and scaled._repr_latex_()
    assert limit() == before


def test_text_is_never_an_option_or_a_command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for text in ["--help", "-h", "--save=made.toml", "$(touch made)", "A1; touch made", "", "\0"]:
        for call in [{"group": text, "genus": 2}, {"group": "A1", "genus": text}]:
            with pytest.raises(topes.InputError):
                topes.volume(**call)
        with pytest.raises(topes.InputError):
            topes.table(["A1", text])
    assert not list(tmp_path.iterdir())


def test_wrong_calls_name_their_cause():
    with pytest.raises(ValueError, match="^Sp.3. is ambiguous"):
        topes.volume("Sp(3)", genus=2)
    with pytest.raises(topes.InputError, match="limit"):
        topes.volume("A40", genus=50, markings="0.01*w1 x9", time_limit=1)
    with pytest.raises(topes.InputError, match="limit"):
        topes.series("A1", at="1" * 3_000_000)
    for wrong in [{"genus": True}, {"genus": {2, 3}}, {"genus": 2, "check": "no"}, {"gnus": 2}]:
        with pytest.raises(TypeError, match=list(wrong)[-1]):
            topes.volume("A1", **wrong)
    with pytest.raises(AttributeError, match="no `polynomial`"):
        topes.volume("A1", genus=2).polynomial(1)


def test_notes_can_be_read():
    answer = topes.zeta("so(5)", exponents=2)
    assert "Spin(5)" in answer.notes[0] and "Spin(5)" in repr(answer)
    assert "Spin(5)" in answer._repr_latex_()


def test_the_configuration_gives_limits_and_no_coordinates(tmp_path, monkeypatch):
    (tmp_path / "topes").mkdir()
    (tmp_path / "topes/config.toml").write_text('coords = "alcove"\ntime_limit = "1s"\n')
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    assert topes.volume("A2", genus=1, markings=[POINT]).value == Fraction(35, 1728)
    alcove = topes.volume("A2", genus=1, markings=["1/6,5/12"], coords="alcove")
    assert alcove.value == Fraction(35, 1728)
    with pytest.raises(topes.InputError, match="time limit"):
        topes.volume("E8", genus=2)


def test_a_notebook_gets_latex_and_svg():
    answer = topes.volume("A2", genus=1, markings=[POINT], polynomial=True)
    assert r"\frac{35}{1728}" in answer._repr_latex_() and "a_{1}^{3}" in answer._repr_latex_()
    assert r"\frac{1}{6} \pi^{2}" in topes.zeta("A1", exponents=2)._repr_latex_()
    for shown in [answer, topes.verlinde("A1", genus=2, level=range(1, 4))]:
        picture = xml.dom.minidom.parseString(shown.picture()._repr_svg_())
        assert picture.documentElement.tagName == "svg"


@pytest.mark.parametrize("name", _kinds.__all__)
def test_the_keywords_are_the_options_of_the_program(name):
    def flags(text):
        return set(re.findall(r"^ +--([a-z-]+)", text, re.MULTILINE))

    help = Command(name, ["--help"], []).run().decode()
    function = getattr(topes, name)
    keys = inspect.signature(function).parameters
    own = {_kinds.OPTIONS[key].flag for key in keys} - {""}
    assert flags(help.partition("The computation:")[0]) <= own <= flags(help)
    assert all(f"{key}: " in function.__doc__ for key in keys)


def test_the_module_needs_no_other_and_finds_its_program():
    code = "import sys, topes; topes.group('G2'); print({'sympy', 'sage'} & set(sys.modules))"
    environment = {"TOPES_PROGRAM": os.environ.get("TOPES_PROGRAM", ""), "PATH": ""}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment) == b"set()\n"
