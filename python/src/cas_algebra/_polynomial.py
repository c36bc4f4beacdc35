"""The small values in answers, and how they are shown and converted."""
from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Union

from ._errors import refusal
from ._numbers import decimal, ends

if TYPE_CHECKING:
    import sympy
    from sage.rings.ring import Ring as SageRing
    from sage.structure.element import Element as SageElement

_INDEXED = re.compile(r"([^[]+)\[( *-?[0-9]+(?: *, *-?[0-9]+)*) *\]")
_NUMBERED = re.compile(r"(.+?)_?([0-9]+(?:_[0-9]+)*)")


class Value:
    """Anything that typesets in a notebook."""

    def latex(self) -> str:
        """Return it as LaTeX, for mathematics mode."""
        raise NotImplementedError

    def _latex_(self) -> str:
        return self.latex()

    def _repr_latex_(self) -> str | None:
        return f"$\\displaystyle {self.latex()}$"


class Convertible(Value):
    """A value that sympy.sympify takes too."""

    def to_sympy(self) -> sympy.Basic:
        raise NotImplementedError

    def _sympy_(self) -> sympy.Basic:
        return self.to_sympy()


Coefficient = Union[int, Fraction, "Polynomial"]


def text(value: Coefficient | Power) -> str:
    return decimal(value) if isinstance(value, (int, Fraction)) else str(value)


def latex(value: Coefficient | Power) -> str:
    """Return LaTeX, with the middle of a long number left out."""
    if isinstance(value, Value):
        return value.latex()
    if value.denominator != 1:
        return "-" * (value < 0) + rf"\tfrac{{{latex(abs(value.numerator))}}}{{{latex(value.denominator)}}}"
    if abs(value.numerator) < 10**80:
        return decimal(value)
    first, last, length = ends(abs(value.numerator), 10)
    return "-" * (value < 0) + rf"{first}\ldots{last}\,\text{{({length} digits)}}"


def latex_name(name: str) -> str:
    """Return x1, x_1_2 or x[1,2] with a subscript."""
    if indexed := _INDEXED.fullmatch(name):
        base = latex_name(indexed[1])
        return (f"{{{base}}}" if "_{" in base else base) + f"_{{{indexed[2].replace(' ', '')}}}"
    if numbered := _NUMBERED.fullmatch(name):
        return f"{_latex_word(numbered[1])}_{{{numbered[2].replace('_', ',')}}}"
    return _latex_word(name)


def _latex_word(word: str) -> str:
    escaped = word.replace("$", r"\$").replace("_", r"\_")
    return escaped if len(word) == 1 else rf"\mathit{{{escaped}}}"


def as_int(value: Coefficient) -> int:
    """Return an integer or a constant polynomial as an int. Nothing is rounded."""
    if isinstance(value, Polynomial):
        if value.degree > 0:
            raise refusal("undefined", f"this value depends on {value.variable}, so it is no int; use the coefficients of its polynomial")
        return as_int(value.coefficients[0]) if value else 0
    if value.denominator != 1:
        raise refusal("undefined", "this value is not integral, so it is no int; use it as a Fraction")
    return value.numerator


def is_one(value: Coefficient) -> bool:
    return value.degree == 0 and is_one(value.coefficients[0]) if isinstance(value, Polynomial) else value == 1


def to_sympy(value: Coefficient | Power) -> sympy.Expr:
    import sympy

    return sympy.sympify(value)


def to_sage(value: Coefficient, ring: SageRing | None = None) -> SageElement:
    """Return it over that ring. In an extension, a polynomial stands for its value at the generator."""
    from sage.all import QQ, ZZ

    if not isinstance(value, Polynomial):
        number = ZZ(value) if isinstance(value, int) else QQ((value.numerator, value.denominator))
        return number if ring is None else ring(number)
    if ring is not None and value.variable in map(str, ring.gens()):
        return sum((to_sage(c, ring) * ring.gen() ** i for i, c in enumerate(value.coefficients)), ring(0))
    return value.to_sage(ring)


@dataclass(frozen=True, repr=False)
class Polynomial(Convertible):
    """A polynomial, lowest coefficient first. An element of an extension is one in the generator."""

    coefficients: tuple[Coefficient, ...]
    variable: str = "x"

    @property
    def degree(self) -> int:
        """The degree, which is -1 for zero."""
        return len(self.coefficients) - 1

    def __bool__(self) -> bool:
        return bool(self.coefficients)

    def __int__(self) -> int:
        return as_int(self)

    def _written(self, as_latex: bool) -> str:
        written = ""
        for exponent in reversed(range(len(self.coefficients))):
            if not (c := self.coefficients[exponent]):
                continue
            term = latex(c) if as_latex else text(c)
            if exponent:
                if isinstance(c, Polynomial) and sum(map(bool, c.coefficients)) > 1:
                    term = f"({term})"
                term = term[:-1] if term in ("1", "-1") else term + (" " if as_latex else "*")
                term += latex_name(self.variable) if as_latex else self.variable
            if exponent > 1:
                term += f"^{{{exponent}}}" if as_latex else f"^{exponent}"
            written += term if not written else f" - {term[1:]}" if term[0] == "-" else f" + {term}"
        return written or "0"

    def __repr__(self) -> str:
        return self._written(False)

    def latex(self) -> str:
        return self._written(True)

    def to_sympy(self) -> sympy.Expr:
        """Return it as an expression."""
        import sympy

        indexed = _INDEXED.fullmatch(self.variable)
        x = sympy.Indexed(indexed[1], *map(int, indexed[2].split(","))) if indexed else sympy.Symbol(self.variable)
        return sympy.Add(*(to_sympy(c) * x**i for i, c in enumerate(self.coefficients) if c))

    def to_sage(self, ring: SageRing | None = None) -> SageElement:
        """Return it as a polynomial over that ring, by default the least one that holds its coefficients."""
        from sage.all import ZZ, PolynomialRing, Sequence

        coefficients = [to_sage(c, ring) for c in self.coefficients]
        return PolynomialRing(Sequence(coefficients or [ZZ(0)]).universe() if ring is None else ring, self.variable)(coefficients)


def polynomial(coefficients: Iterable[Coefficient], variable: str) -> Polynomial:
    trimmed = list(coefficients)
    while trimmed and not trimmed[-1]:
        trimmed.pop()
    return Polynomial(tuple(trimmed), variable)


@dataclass(frozen=True, repr=False)
class Power(Convertible):
    """A power of a polynomial."""

    base: Polynomial
    exponent: int

    def _is_bare(self) -> bool:
        return self.base.degree == 1 and not self.base.coefficients[0] and is_one(self.base.coefficients[1])

    def __repr__(self) -> str:
        return (str(self.base) if self._is_bare() else f"({self.base})") + f"^{self.exponent}" * (self.exponent != 1)

    def latex(self) -> str:
        base = self.base.latex()
        return (base if self._is_bare() else f"({base})") + f"^{{{self.exponent}}}" * (self.exponent != 1)

    def to_sympy(self) -> sympy.Expr:
        return self.base.to_sympy() ** self.exponent

    def to_sage(self, ring: SageRing | None = None) -> SageElement:
        return self.base.to_sage(ring) ** self.exponent
