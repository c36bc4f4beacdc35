"""The five questions. The overloads give the type of the usual answers; the last of each takes every keyword."""
from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Literal, Optional, Union, overload

from ._call import Call, add_polynomial, printed, take_process_flags, values_of
from ._decode import Result, result_of
from ._divisors import Divisors, Factorisations
from ._errors import refusal, warn
from ._factors import Factors
from ._keywords import BY_COMMAND, Counting, Input, Integer, Keywords, OneModulus
from ._many import Table, command_line, drop_switches, is_printing, ranges_of, table
from ._padic import PAdicFactors, PAdicRoots, Zeta
from ._polynomial import Polynomial
from ._roots import Roots
from ._signature import with_keywords
from ._small import SmallRoots
from ._systems import Solutions
from ._tree import Tree

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Modulus = Optional[Integer]
_Ext = Union[int, str, Polynomial]

_KNOWN = {command: frozenset(names) for command, names in BY_COMMAND.items()}


def _ask(command: str, f: object, modulus: object, keywords: Mapping[str, object]) -> Result | Table:
    values = values_of(command, {"modulus": modulus, **keywords}, _KNOWN[command])
    add_polynomial(values, f, {})
    if is_printing(values):
        return printed(*command_line(command, values))
    if ranges_of(values):
        return table(command, values)
    if "shard" in values:
        raise refusal("malformed", "shard goes with a range or cas.batch()", "shard")
    values["cmd"] = command
    call = Call(take_process_flags(values), {"ask": values, "explain": drop_switches(values)})
    reply = call.reply()
    warn(reply.get("warnings"))
    return result_of(call, reply)


@overload
def count(f: object = None, modulus: _Modulus = None, **keywords: Unpack[Counting]) -> int: ...
@overload
def count(f: object = None, modulus: object = None, **keywords: Unpack[Keywords]) -> Result | Table: ...


@with_keywords
def count(f: object = None, modulus: object = None, **keywords: object) -> Result | Table:
    """Return the number of roots of f modulo mod, or modulo p^k.

    With vars, f is a list of equations and inequations, and their solutions are counted. algo="factors" counts basic-irreducible
    factors, "divisors" monic divisors, "irreducibles" the irreducible ones, "padic" the roots in Z_p and "padic-factors" the
    factors over Q_p; those give a Count, an int with more attributes. ext chooses an extension, and field a ring of
    power series. With primes, or a range for mod or k, the result is a dict of answers.
    bound and divisor count the integers that roots gives with them.

    >>> count("x^2", p=2, k=100)
    1125899906842624
    """
    return _ask("count", f, modulus, keywords)


@overload
def roots(f: object = None, modulus: _Modulus = None, **keywords: Unpack[OneModulus]) -> Roots[int]: ...
@overload
def roots(f: object = None, modulus: _Modulus = None, *, bound: Integer, divisor: Integer | None = None, **keywords: Unpack[OneModulus]) -> SmallRoots: ...
@overload
def roots(f: object = None, modulus: _Modulus = None, *, ext: _Ext, **keywords: Unpack[OneModulus]) -> Roots[Polynomial]: ...
@overload
def roots(f: object = None, modulus: _Modulus = None, *, algo: Literal["padic"], ext: object = None, **keywords: Unpack[OneModulus]) -> PAdicRoots: ...
@overload
def roots(f: object = None, modulus: _Modulus = None, *, vars: Iterable[object], primitive: bool = False, **keywords: Unpack[OneModulus]) -> Solutions[int]: ...
@overload
def roots(f: object = None, modulus: _Modulus = None, *, vars: Iterable[object], ext: _Ext, **keywords: Unpack[OneModulus]) -> Solutions[Polynomial]: ...
@overload
def roots(f: object = None, modulus: object = None, **keywords: Unpack[Keywords]) -> Result | Table: ...


@with_keywords
def roots(f: object = None, modulus: object = None, **keywords: object) -> Result | Table:
    """Return the Roots of f modulo mod, or modulo p^k: a set with a count, a membership test and lazy iteration.

    algo="padic" gives PAdicRoots to k digits, field gives SeriesRoots, and vars gives the Solutions of a system or, with
    algo="padic", its Solubility. With list=True or limit the result is a plain list, and a system with a limit needs no count.
    bound gives the SmallRoots, those r with |r| <= bound, for which the modulus need not be factored. With divisor they are
    those at which gcd(f(r), modulus) >= divisor.

    >>> 7 in roots("x^2 = 1", 24)
    True
    """
    return _ask("roots", f, modulus, keywords)


@overload
def factors(f: object = None, modulus: _Modulus = None, *, ext: object = None, complete: bool = False, **keywords: Unpack[OneModulus]) -> Factors: ...
@overload
def factors(f: object = None, modulus: _Modulus = None, *, complete: Literal[True], all: Literal[True], **keywords: Unpack[OneModulus]) -> Factorisations: ...
@overload
def factors(f: object = None, modulus: _Modulus = None, *, algo: Literal["divisors", "irreducibles"], **keywords: Unpack[OneModulus]) -> Divisors: ...
@overload
def factors(f: object = None, modulus: _Modulus = None, *, algo: Literal["padic"], ext: object = None, **keywords: Unpack[OneModulus]) -> PAdicFactors: ...
@overload
def factors(f: object = None, modulus: object = None, **keywords: Unpack[Keywords]) -> Result | Table: ...


@with_keywords
def factors(f: object = None, modulus: object = None, **keywords: object) -> Result | Table:
    """Return the Factors of f modulo a prime power. complete=True adds one factorisation into irreducibles.

    Modulo a composite the result is CompositeFactors, which a type checker cannot tell from the arguments. complete=True with
    all=True gives the Factorisations of a monic f. algo="divisors" gives the monic Divisors modulo any number, "irreducibles" the
    irreducible ones modulo a prime power, and "padic" the PAdicFactors, to k digits. With list=True or limit the result is a plain list.

    >>> list(factors("x^2", mod=9))
    [x, x + 3, x + 6]
    """
    return _ask("factors", f, modulus, keywords)


@overload
def zeta(f: object = None, modulus: _Modulus = None, *, ext: object = None, terms: Integer | None = None, **keywords: Unpack[Input]) -> Zeta: ...
@overload
def zeta(f: object = None, modulus: _Modulus = None, *, vars: Iterable[object], terms: Integer | None = None, **keywords: Unpack[Input]) -> Zeta: ...
@overload
def zeta(f: object = None, modulus: object = None, **keywords: Unpack[Keywords]) -> Result | Table: ...


@with_keywords
def zeta(f: object = None, modulus: object = None, **keywords: object) -> Result | Table:
    """Return the Igusa zeta function of f at the prime p, and its Poincaré series. With vars, f is one polynomial in those unknowns.

    >>> zeta("x^2", p=2, terms=4).terms
    (1, 1, 2, 2, 4)
    >>> zeta("x*y - z^2", vars="x,y,z", p=3).density
    Fraction(4, 3)
    """
    return _ask("zeta", f, modulus, keywords)


@overload
def tree(f: object = None, modulus: _Modulus = None, *, ext: object = None, field: object = None, **keywords: Unpack[OneModulus]) -> Tree: ...
@overload
def tree(f: object = None, modulus: object = None, **keywords: Unpack[Keywords]) -> Result | Table: ...


@with_keywords
def tree(f: object = None, modulus: object = None, **keywords: object) -> Result | Table:
    """Return the Tree of the digits of f's roots, which a notebook draws."""
    return _ask("tree", f, modulus, keywords)
