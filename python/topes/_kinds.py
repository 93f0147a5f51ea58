"""One function for each kind of problem.

This file is made from the table of options: `TOPES_BLESS=1 cargo test --lib python` writes it.
"""

from __future__ import annotations

from ._answer import Answer, ask
from ._arguments import Integers, Option, Path, Scalar, Several, Value, keyword

__all__ = [
    "volume",
    "series",
    "zeta",
    "mzv",
    "verlinde",
    "table",
    "intersect",
    "relations",
    "fusion",
    "group",
]

OPTIONS = {
    "approximate": Option("approximate", "switch"),
    "arguments": Option("", "text"),
    "at": Option("at", "text"),
    "basis": Option("basis", "text"),
    "check": Option("check", "switch"),
    "checkpoint": Option("checkpoint", "text"),
    "chern_degree": Option("chern-degree", "text"),
    "class_": Option("class", "text"),
    "contributions": Option("contributions", "switch"),
    "coords": Option("coords", "text"),
    "degree": Option("degree", "range"),
    "depth": Option("depth", "text"),
    "digits": Option("digits", "text"),
    "explain": Option("explain", "switch"),
    "exponent": Option("exponent", "text"),
    "exponents": Option("exponents", "text"),
    "forms": Option("forms", "text"),
    "genus": Option("genus", "range"),
    "group": Option("", "text"),
    "groups": Option("", "list"),
    "in_degree": Option("in-degree", "text"),
    "jump_to": Option("jump-to", "text"),
    "lattice": Option("lattice", "text"),
    "level": Option("level", "range"),
    "markings": Option("marking", "list"),
    "memory_limit": Option("memory-limit", "text"),
    "method": Option("method", "text"),
    "numerator": Option("numerator", "text"),
    "polynomial": Option("polynomial", "switch"),
    "save": Option("save", "text"),
    "step": Option("step", "switch"),
    "threads": Option("threads", "text"),
    "time_limit": Option("time-limit", "text"),
    "weights": Option("weight", "list"),
    "where": Option("where", "text"),
}


def volume(
    group: Value,
    *,
    genus: Integers,
    markings: Several | None = None,
    degree: Integers | None = None,
    coords: str | None = None,
    where: Value | None = None,
    polynomial: bool = False,
    step: bool = False,
    jump_to: Value | None = None,
    contributions: bool = False,
    basis: str | None = None,
    method: str | None = None,
    approximate: bool = False,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """The symplectic volume of a moduli space of flat bundles.

    group: A group, such as A2, SU(3), Spin(5), G2 or A1xG2
    genus: The genus of the surface; a range such as 2..5 gives a table
    markings: The holonomy around a puncture, such as 1/4,1/3 or the vertex w1; one for each
        puncture, or with x6 for six
    degree: The degree of the bundles: an integer, or a central vertex such as w3; a range gives a
        table [default: 0]
    coords: How points and polynomials are written: coroot, ambient or alcove [default: coroot]
    where: A value for each letter, such as t=1/3,u=1/5; the answer is then the value and the
        polynomial there
    polynomial: Adds the polynomial on the tope of the point, or the chamber of the markings
    step: Adds the step polynomial, which holds on every tope or chamber
    jump_to: Adds the jump of the polynomial when the point, or the first marking, moves here
    contributions: Adds each ordered basis with its exact residue; they sum to the value. With a
        polynomial, each has its own
    basis: The diagonal basis: flag, permutation or nbc; no value depends on it [default: by the
        group]
    method: An engine, residue or summation; a route by its name; or auto for the cheapest [default:
        auto]
    approximate: Computes only the decimal, with every printed digit proven
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("volume", OPTIONS, locals())


def series(
    group: Value | None = None,
    *,
    forms: Value | None = None,
    exponents: Value | None = None,
    at: Value | None = None,
    coords: str | None = None,
    where: Value | None = None,
    lattice: Value | None = None,
    numerator: Value | None = None,
    polynomial: bool = False,
    step: bool = False,
    jump_to: Value | None = None,
    contributions: bool = False,
    basis: str | None = None,
    method: str | None = None,
    approximate: bool = False,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """A multiple Bernoulli series, of a root system or of any list of forms.

    group: A group, such as A2, PSU(3) or G2; the forms are its positive coroots
    forms: Any rational vectors in place of a group, such as '1,0;0,1;1,1' or 'm;n;m+n'
    exponents: One for all (2), by length (long=4,short=2), by root (e1-e2=3,rest=2) or a list
        [default: 1]
    at: The point, in exact numbers such as 1/4,1/3 [default: 0]
    coords: How points and polynomials are written: coroot, ambient or alcove [default: coroot]
    where: A value for each letter, such as t=1/3,u=1/5; the answer is then the value and the
        polynomial there
    lattice: Generators of the lattice of periods, such as '2,0;0,1'; the sum runs over its dual
    numerator: A polynomial in z1, z2, … that multiplies the summand
    polynomial: Adds the polynomial on the tope of the point, or the chamber of the markings
    step: Adds the step polynomial, which holds on every tope or chamber
    jump_to: Adds the jump of the polynomial when the point, or the first marking, moves here
    contributions: Adds each ordered basis with its exact residue; they sum to the value. With a
        polynomial, each has its own
    basis: The diagonal basis: flag, permutation or nbc; no value depends on it [default: by the
        group]
    method: An engine, residue or summation; a route by its name; or auto for the cheapest [default:
        auto]
    approximate: Computes only the decimal, with every printed digit proven
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("series", OPTIONS, locals())


def zeta(
    group: Value,
    *,
    exponents: Value,
    at: Value | None = None,
    coords: str | None = None,
    lattice: Value | None = None,
    contributions: bool = False,
    basis: str | None = None,
    method: str | None = None,
    approximate: bool = False,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """The zeta value of a root system.

    group: A group, such as A2, G2, PSU(3) or SO(5)
    exponents: One for all (2), by length (long=4,short=2), by root (e1-e2=3,rest=2) or a list
    at: The point v of the factor exp(2πi⟨v, γ⟩), such as 1/3,1/4 [default: 0]
    coords: How points and polynomials are written: coroot, ambient or alcove [default: coroot]
    lattice: Generators of the lattice of periods, such as '2,0;0,1'; the sum runs over its dual
    contributions: Adds each ordered basis with its exact residue; they sum to the value. With a
        polynomial, each has its own
    basis: The diagonal basis: flag, permutation or nbc; no value depends on it [default: by the
        group]
    method: An engine, residue or summation; a route by its name; or auto for the cheapest [default:
        auto]
    approximate: Computes only the decimal, with every printed digit proven
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("zeta", OPTIONS, locals())


def mzv(
    arguments: Value | None = None,
    *,
    depth: Value | None = None,
    exponent: Value | None = None,
    method: str | None = None,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """The multiple zeta value ζ(s1, s2, …), over n1 > n2 > ….

    arguments: The arguments, such as 3,1; the first belongs to the largest index
    depth: The number of arguments, if all are equal
    exponent: Each of those equal arguments
    method: An engine, residue or summation; a route by its name; or auto for the cheapest [default:
        auto]
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("mzv", OPTIONS, locals())


def verlinde(
    group: Value,
    *,
    genus: Integers,
    level: Integers | None = None,
    weights: Several | None = None,
    degree: Integers | None = None,
    where: Value | None = None,
    polynomial: bool = False,
    contributions: bool = False,
    basis: str | None = None,
    method: str | None = None,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """The Verlinde number: the dimension of a space of conformal blocks.

    group: A group, such as A2, SU(3), Spin(5), G2 or A1xG2
    genus: The genus of the surface; a range such as 2..5 gives a table
    level: The level, not shifted by the dual Coxeter number, or inf in genus 0; a range gives a
        table
    weights: A weight, such as 1,0 or w1+w2 or adjoint; one for each puncture, or with x6 for six
    degree: The degree of the bundles: an integer, or a central vertex such as w3; a range gives a
        table [default: 0]
    where: A value for each letter, such as t=1/3,u=1/5; the answer is then the value and the
        polynomial there
    polynomial: Adds the quasi-polynomial in k for level kL and weights kλ
    contributions: Adds each ordered basis at each vertex with its exact residue; they sum to the
        value
    basis: The diagonal basis: flag, permutation or nbc; no value depends on it [default: by the
        group]
    method: An engine, residue or summation; a route by its name; or auto for the cheapest [default:
        auto]
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("verlinde", OPTIONS, locals())


def table(
    groups: Several | None = None,
    *,
    genus: Integers | None = None,
    degree: Integers | None = None,
    basis: str | None = None,
    method: str | None = None,
    approximate: bool = False,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """Volumes for several groups and genera.

    groups: Groups, with spaces between them, such as A2 G2 SU(5) [default: as in the paper]
    genus: A genus or a range, such as 2..10 [default: as in the paper]
    degree: The degree of the bundles: an integer, or a central vertex such as w3; a range gives a
        table [default: 0]
    basis: The diagonal basis: flag, permutation or nbc; no value depends on it [default: by the
        group]
    method: An engine, residue or summation; a route by its name; or auto for the cheapest [default:
        auto]
    approximate: Computes only the decimal, with every printed digit proven
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("table", OPTIONS, locals())


@keyword("class")
def intersect(
    group: Value,
    *,
    genus: Integers,
    degree: Integers,
    class_: Value | None = None,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """An intersection number on the moduli space of bundles, or the table of them all.

    group: The group SU(n), for bundles of rank n
    genus: The genus of the surface; a range such as 2..5 gives a table
    degree: The degree of the bundles, which is prime to the rank
    class_: A polynomial in a2, f2, gamma22, theta, c1, ch1, todd, exp(…) and so on [default: every
        monomial]
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("intersect", OPTIONS, locals())


def relations(
    group: Value,
    *,
    genus: Integers,
    degree: Integers,
    in_degree: Value,
    chern_degree: Value | None = None,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """The relations among the classes of one degree on the moduli space of bundles.

    group: The group SU(n), for bundles of rank n
    genus: The genus of the surface; a range such as 2..5 gives a table
    degree: The degree of the bundles, which is prime to the rank
    in_degree: The complex degree of the monomials
    chern_degree: Takes only the monomials of exactly this Chern degree [default: any]
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("relations", OPTIONS, locals())


def fusion(
    group: Value,
    *,
    genus: Integers | None = None,
    level: Integers | None = None,
    weights: Several | None = None,
    method: str | None = None,
    digits: Value | None = None,
    check: bool = False,
    explain: bool = False,
    time_limit: Value | None = None,
    memory_limit: Value | None = None,
    save: Path | None = None,
    checkpoint: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """Each summand of a fusion product or a tensor product, with its multiplicity.

    group: A group, such as A2, SU(3), Spin(5), G2 or A1xG2
    genus: The genus of the surface; a range such as 2..5 gives a table [default: 0]
    level: The level, not shifted by the dual Coxeter number, or inf in genus 0; a range gives a
        table [default: inf]
    weights: A weight, such as 1,0 or w1+w2 or adjoint; one for each puncture, or with x6 for six
    method: An engine, residue or summation; a route by its name; or auto for the cheapest [default:
        auto]
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    check: Computes the answer again by an independent method
    explain: Computes nothing, and lists the routes, each with its estimate or the reason why it
        does not apply
    time_limit: Refuses a job estimated to take longer, such as 90s or 2h, and stops one at twice
        this [default: 24h]
    memory_limit: Refuses a job estimated to need more, such as 500MB or 4GB, and stops one that
        reaches it [default: half the memory]
    save: Also writes the problem as a session, or adds it to the session in this file
    checkpoint: Where a long job keeps its finished work [default: in the user's state folder]
    threads: Worker threads [default: one for each core]
    """
    return ask("fusion", OPTIONS, locals())


def group(
    group: Value,
    *,
    digits: Value | None = None,
    save: Path | None = None,
    threads: Scalar | None = None,
) -> Answer:
    """A group's Dynkin diagram, roots, invariants and Riemannian volume.

    group: A group, such as A2, SU(3), Spin(5), G2 or A1xG2
    digits: Significant digits of the decimal, correctly rounded [default: 15]
    save: Also writes the problem as a session, or adds it to the session in this file
    threads: Worker threads [default: one for each core]
    """
    return ask("group", OPTIONS, locals())
