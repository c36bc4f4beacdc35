"""Answers over the p-adic numbers: roots, factors and the zeta function."""
from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, TypeVar, cast

from ._answer import Answer, Collection, counted, stacked
from ._call import Call
from ._errors import Refused
from ._numbers import decimal, integer, rational
from ._polynomial import Coefficient, Convertible, Polynomial, as_int, latex, latex_name, polynomial, text, to_sage, to_sympy
from ._ring import Ring
from ._wire import Entry, Fields, Quotient, Reply

if TYPE_CHECKING:
    import sympy
    from sage.structure.element import Element as SageElement
    from sage.structure.factorization import Factorization

T = TypeVar("T")


def _in_sage(value: Coefficient, p: int, digits: int) -> SageElement:
    """Return a p-adic number with just the digits that are proved, or a polynomial of such."""
    from sage.all import Qp

    if isinstance(value, Polynomial):
        if value and isinstance(value.coefficients[0], Polynomial):
            return value.to_sage()
        coefficients = [_in_sage(c, p, digits) for c in value.coefficients or (0,)]
        field = max((c.parent() for c in coefficients), key=lambda parent: int(parent.precision_cap()))
        return field[value.variable](coefficients)
    number = to_sage(value)
    return Qp(p, max(1, digits + int(number.denominator().valuation(p))))(number, absprec=digits)


@dataclass(frozen=True, repr=False)
class PAdicRoot(Convertible):
    """A root to some digits: value is the rational in Z[1/p] below p^digits that is congruent to it."""

    value: Coefficient
    multiplicity: int
    p: int
    digits: int

    def __repr__(self) -> str:
        return f"{text(self.value)} + O({decimal(self.p)}^{self.digits})" + f" ({self.multiplicity} times)" * (self.multiplicity > 1)

    def __int__(self) -> int:
        return as_int(self.value)

    def _series(self) -> str:
        """Return the first digits as a sum. Each takes a pass over the number, so a long run of zeros ends it too."""
        most_terms, most_digits, terms = 12, 200, list[str]()
        if isinstance(self.value, Polynomial):
            return self.value.latex() + " + "
        n, lowest = self.value.numerator, -round(math.log(self.value.denominator, self.p))
        for exponent in range(lowest, lowest + most_digits):
            if not n or len(terms) == most_terms:
                break
            n, digit = divmod(n, self.p)
            power = latex(self.p) + f"^{{{exponent}}}" * (exponent != 1)
            terms += [latex(digit) if not exponent else power if digit == 1 else rf"{latex(digit)} \cdot {power}"] * (digit > 0)
        if n and not terms:
            return latex(self.value) + " + "
        return "".join(term + " + " for term in terms + [r"\cdots"] * (n > 0))

    def latex(self) -> str:
        return f"{self._series()}O({latex(self.p)}^{{{self.digits}}})"

    def to_sympy(self) -> sympy.Expr:
        """Return the value, since SymPy has no p-adic numbers."""
        return to_sympy(self.value)

    def to_sage(self) -> SageElement:
        """Return an element of Qp or, in an extension, a polynomial over Qp in the generator."""
        return _in_sage(self.value, self.p, self.digits)


@dataclass(frozen=True)
class UndecidedClass:
    """A class modulo p^digits that holds up to at_most roots, depending on the missing digits. If value is None, it is the x with 1/x = O(p^digits)."""

    value: Coefficient | None
    p: int
    digits: int
    at_most: int


@dataclass(frozen=True)
class PAdicFactor:
    """A monic irreducible factor, with the ramification index e and the residue degree f of its field."""

    factor: Polynomial
    multiplicity: int
    e: int
    f: int


def _times(multiplicity: int) -> str:
    return rf"\quad \text{{({multiplicity} times)}}" * (multiplicity > 1)


class _PAdicCollection(Collection[T]):
    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self.with_multiplicity = int(self._fields["with_multiplicity"])
        self._read_members()

    def _read_members(self) -> None:
        self._ring = Ring(self._fields, self._about)
        self.p, self.digits, self.extension = integer(self._about["p"]), int(self._fields.get("digits", self._about["k"])), self._ring.extension
        self._all = self._members(self._fields)

    def __iter__(self) -> Iterator[T]:
        return iter(self._all)

    def __getitem__(self, index: int) -> T:
        return self._all[index]

    def _field(self) -> str:
        return rf"\mathbb{{Q}}_{{{latex(self.p)}}}" + (f"({latex_name(self.extension.variable)}) {self._ring.latex()}" if self.extension else "")


class PAdicRoots(_PAdicCollection[PAdicRoot]):
    """The distinct roots in Q_p or an extension. As for the command, count and with_multiplicity are of the integral ones.

    If the coefficients have O(p^n), it holds the roots that are certain, each with its own digits, and undecided has the classes that may hold
    others. The attribute digits is then the least of the roots'. A count that is not proved raises Refused.
    """

    undecided: tuple[UndecidedClass, ...] = ()

    @property
    def in_field(self) -> int:
        """The number of all the roots."""
        return int(self._fields["in_field"])

    def __len__(self) -> int:
        return self.in_field

    def __bool__(self) -> bool:
        return self.in_field > 0

    def _members(self, fields: Fields) -> list[PAdicRoot]:
        return [PAdicRoot(self._ring.value(r["value"]), int(r["multiplicity"]), self.p, self.digits) for r in cast(list[Entry], fields["roots"])]

    def latex(self) -> str:
        lines = (f"{latex_name(self._unknown)} = {root.latex()} {_times(root.multiplicity)}" for root in self)
        return stacked(rf"{counted(self.in_field, 'root')} \text{{in }} {self._field()}", lines)

    def to_sympy(self) -> list[sympy.Expr]:
        return [root.to_sympy() for root in self]

    def to_sage(self) -> list[tuple[SageElement, int]]:
        """Return pairs of a root and its multiplicity, as Sage's roots does."""
        return [(root.to_sage(), root.multiplicity) for root in self]


class InexactRoots(PAdicRoots):
    """The PAdicRoots of a polynomial whose coefficients have O(p^n)."""

    def __init__(self, call: Call, reply: Reply) -> None:
        if reply["answer"].get("count") is None:
            Answer.__init__(self, call, reply)
            self._read_members()
        else:
            super().__init__(call, reply)
        self.digits = min((root.digits for root in self), default=self.digits)
        self.undecided = tuple(
            UndecidedClass(None if c["value"] == "infinity" else self._ring.value(c["value"]), self.p, int(c["digits"]), int(c["at_most"]))
            for c in self._fields["undecided"])

    def __getattr__(self, name: str) -> int:
        """Refuse the counts that __init__ has left unset."""
        if name in ("count", "with_multiplicity"):
            raise Refused(f"{name} is not proved at this precision")
        raise AttributeError(name)

    def _check_decided(self) -> None:
        if self.undecided:
            raise Refused("this precision leaves a class undecided; iterate over the roots that are certain, and see undecided")

    @property
    def in_field(self) -> int:
        self._check_decided()
        return len(self)

    def __len__(self) -> int:
        return len(self._all)

    def __bool__(self) -> bool:
        return len(self) > 0 or self.in_field > 0

    def _members(self, fields: Fields) -> list[PAdicRoot]:
        roots = cast(list[Entry], fields["roots"])
        # An exact 0 gets enough digits to tell it from the others.
        of_zero = max([self._about["k"], *(int(r["digits"]) for r in roots if r["digits"] != "infinite")])
        return [
            PAdicRoot(self._ring.value(r["value"]), int(r["multiplicity"]), self.p, of_zero if r["digits"] == "infinite" else int(r["digits"]))
            for r in roots]

    def latex(self) -> str:
        if not self.undecided:
            return super().latex()
        x = latex_name(self._unknown)
        lines = [f"{x} = {root.latex()} {_times(root.multiplicity)}" for root in self]
        for c in self.undecided:
            centre = PAdicRoot(c.value or 0, 1, c.p, c.digits).latex()
            lines.append(rf"{'1/' * (c.value is None)}{x} = {centre} \quad \text{{(undecided, at most {c.at_most})}}")
        return stacked(rf"{counted(len(self), 'certain root')} \text{{in }} {self._field()}", lines)

    def to_sympy(self) -> list[sympy.Expr]:
        self._check_decided()
        return super().to_sympy()

    def to_sage(self) -> list[tuple[SageElement, int]]:
        self._check_decided()
        return super().to_sage()


class PAdicFactors(_PAdicCollection[PAdicFactor]):
    """The distinct monic irreducible factors over Q_p or an extension."""

    def _members(self, fields: Fields) -> list[PAdicFactor]:
        return [
            PAdicFactor(polynomial(map(self._ring.value, f["coefficients"]), self._unknown), int(f["multiplicity"]), int(f["e"]), int(f["f"]))
            for f in cast(list[Entry], fields["factors"])]

    def latex(self) -> str:
        lines = (rf"{f.factor.latex()} + O({latex(self.p)}^{{{self.digits}}}) \qquad e = {f.e},\ f = {f.f} {_times(f.multiplicity)}" for f in self)
        return stacked(rf"{counted(self.count, 'irreducible factor')} \text{{over }} {self._field()}", lines)

    def to_sympy(self) -> sympy.Expr:
        """Return the product, not expanded."""
        import sympy

        return sympy.Mul(*(f.factor.to_sympy() ** f.multiplicity for f in self), evaluate=False)

    def to_sage(self) -> Factorization:
        """Return the product over Qp or, in an extension, over polynomials in its generator with rational coefficients."""
        from sage.all import Factorization

        return Factorization([(_in_sage(f.factor, self.p, self.digits), f.multiplicity) for f in self], sort=False, simplify=False)


@dataclass(frozen=True, repr=False)
class RationalFunction(Convertible):
    """A quotient of polynomials in t, in lowest terms."""

    numerator: Polynomial
    denominator: Polynomial

    def __repr__(self) -> str:
        return f"({self.numerator})/({self.denominator})"

    def latex(self) -> str:
        return rf"\frac{{{self.numerator.latex()}}}{{{self.denominator.latex()}}}"

    def to_sympy(self) -> sympy.Expr:
        return self.numerator.to_sympy() / self.denominator.to_sympy()

    def to_sage(self) -> SageElement:
        from sage.all import QQ

        return self.numerator.to_sage(QQ) / self.denominator.to_sage(QQ)


def _function(quotient: Quotient) -> RationalFunction:
    return RationalFunction(polynomial(map(rational, quotient["num"]), "t"), polynomial(map(rational, quotient["den"]), "t"))


class Zeta(Answer):
    """The Igusa zeta function in t = q^-s, and the Poincaré series, whose terms count the roots modulo p^k."""

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self.zeta, self.poincare = _function(self._fields["zeta"]), _function(self._fields["poincare"])
        #: The size of the residue field.
        self.q = integer(self._fields.get("q", self._about["modulus"]))
        #: The real poles, as values of s.
        self.poles = tuple(Fraction(pole) for pole in self._fields["poles"])
        #: The order of each.
        self.pole_orders = tuple(map(integer, self._fields.get("pole_orders", ["1"] * len(self.poles))))
        #: The (n, nu) of each 1 - t^n/q^nu in a product that zeta's denominator divides.
        self.factors = tuple((pole.denominator, 1) for pole in self.poles)
        if "factored" in self._fields:
            self.factors = tuple((integer(factor["n"]), integer(factor["nu"])) for factor in self._fields["factored"]["factors"])
        self.terms = tuple(map(integer, self._fields.get("terms", [])))

    @property
    def density(self) -> Fraction | None:
        """The limit of N_k/q^(k(n-1)) in n unknowns, or None if there is no finite one."""
        if "density" in self._fields:
            density = self._fields["density"]
            return None if density is None else Fraction(rational(density))
        if any(pole != -1 for pole in self.poles):
            return None
        # In one unknown the denominator is now 1 or 1 - t.
        return Fraction(sum(map(rational, self._fields["poincare"]["num"])) if self.poles else 0)

    def latex(self) -> str:
        terms = (f"N_{{{k}}} = {latex(term)}" for k, term in enumerate(self.terms))
        heading = rf"\displaystyle Z = {self.zeta.latex()}, \quad t = {latex(self.q)}^{{-s}} \\ \displaystyle \sum_k N_k t^k = {self.poincare.latex()}"
        if self._fields.get("density") and self.density is not None:
            heading += rf" \\ \displaystyle \text{{density}} = {latex(self.density)}"
        return stacked(heading, terms)

    def to_sympy(self) -> sympy.Expr:
        return self.zeta.to_sympy()

    def to_sage(self) -> SageElement:
        return self.zeta.to_sage()
