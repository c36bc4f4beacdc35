"""The elements of Z/M and of its extensions, between JSON and objects."""
from __future__ import annotations

import math
import operator
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, SupportsIndex, Union, cast

from ._numbers import Rational, integer, printable_rational, rational
from ._polynomial import Coefficient, Polynomial, Power, latex, polynomial
from ._wire import About, Element, Entry, Fields

if TYPE_CHECKING:
    from sage.rings.ring import Ring as SageRing

#: The elements, or the polynomials, whose coordinates are some residues modulo some steps.
Boxes = dict[tuple[int, ...], set[tuple[int, ...]]]
Modulus = Union[int, Power]


def coefficients_of(value: object) -> Sequence[object]:
    """Return those of a polynomial, lowest first. Anything else is a constant."""
    if isinstance(value, Polynomial):
        return value.coefficients
    if isinstance(value, (list, tuple)):
        return value
    if getattr(value, "free_symbols", None) and hasattr(value, "as_poly"):
        return list(reversed(value.as_poly().all_coeffs()))
    if hasattr(value, "is_monic") and hasattr(value, "list"):
        return list(value.list())
    if hasattr(value, "minpoly") and hasattr(value, "polynomial"):
        return list(value.polynomial().list())
    return [value]


def number_of(value: object) -> Rational:
    if isinstance(value, SupportsIndex) and not hasattr(value, "is_integral"):
        return operator.index(value)
    parts = [getattr(value, name, None) for name in ("numerator", "denominator")]
    if None in parts:
        raise TypeError(f"this {type(value).__name__} is not an element of the ring")
    return Fraction(*(operator.index(cast(SupportsIndex, part() if callable(part) else part)) for part in parts))


def _solve(rows: Sequence[Sequence[Rational]], target: Sequence[Rational]) -> list[Rational]:
    """Return the combination of independent rows that is the target."""
    equations = [[Fraction(row[i]) for row in rows] + [Fraction(goal)] for i, goal in enumerate(target)]
    for i in range(len(equations)):
        pivot = equations.pop(next(j for j in range(i, len(equations)) if equations[j][i]))
        pivot = [entry / pivot[i] for entry in pivot]
        equations = [[a - equation[i] * b for a, b in zip(equation, pivot)] for equation in equations]
        equations.insert(i, pivot)
    return [equation[-1] for equation in equations]


class Ring:
    def __init__(self, fields: Fields, about: About) -> None:
        self.modulus = integer(about.get("modulus", "0"))
        self._prime = integer(about.get("p", "0"))
        self._generator = about.get("generator", "a")
        self._defining = [rational(c) for c in fields.get("extension", ["0", "1"])]
        self.extension = polynomial(self._defining, self._generator) if "extension" in fields else None
        self._basis = [[rational(c) for c in element] for element in fields.get("basis", [])]
        self._ramification = int(fields.get("ramification", 1))
        self.degree = len(self._defining) - 1

    def value(self, element: Element) -> Coefficient:
        """Return a number, or coefficients in the generator, as an object."""
        if isinstance(element, str):
            return rational(element)
        return polynomial(map(rational, element), self._generator) if self.extension else rational(element[0])

    def element(self, element: Element) -> Coefficient:
        """Return a residue, which may be written in the basis of the ring of integers."""
        if not self._basis:
            return self.value(element)
        coordinates = [integer(c) for c in element]
        sums = (Fraction(sum(c * b for c, b in zip(coordinates, column))) % self.modulus for column in zip(*self._basis))
        return polynomial(map(printable_rational, sums), self._generator)

    def polynomial(self, coefficients: Iterable[Element], unknown: str) -> Polynomial:
        return polynomial(map(self.element, coefficients), unknown)

    def power(self, exponent: int) -> Power:
        """Return that of the uniformiser of a ramified extension."""
        return Power(polynomial(self._basis[self.degree // self._ramification], self._generator), exponent)

    def modulus_of(self, entry: Entry) -> Modulus:
        return integer(entry["modulus"]) if "modulus" in entry else self.power(int(entry["length"]))

    def _steps(self, entry: Entry) -> tuple[int, ...]:
        if "modulus" in entry:
            return (integer(entry["modulus"]),) * self.degree
        # The basis is in runs, of which the j-th has the valuation j.
        e, length = self._ramification, int(entry["length"])
        return tuple(self._prime ** ((length - i * e // self.degree + e - 1) // e) for i in range(self.degree))

    def boxes(self, entries: Iterable[tuple[Entry, Sequence[Element]]]) -> Boxes:
        """Index classes of tuples of elements by their steps."""
        found: Boxes = {}
        for entry, elements in entries:
            steps = self._steps(entry) * len(elements)
            coordinates = (c for element in elements for c in ([element] if isinstance(element, str) else element))
            found.setdefault(steps, set()).add(tuple(integer(c) % step for c, step in zip(coordinates, steps)))
        return found

    def coordinates(self, value: object) -> list[int] | None:
        """Return those of an element, or None if it is not integral."""
        vector = [number_of(c) for c in (coefficients_of(value) if self.extension else [value])]
        while len(vector) > self.degree:
            top = vector.pop()
            vector[-self.degree:] = [c - top * d for c, d in zip(vector[-self.degree:], self._defining)]
        vector += [0] * (self.degree - len(vector))
        if self._basis:
            vector = _solve(self._basis, vector)
        if any(math.gcd(c.denominator, self.modulus) > 1 for c in vector):
            return None
        return [c.numerator * pow(c.denominator, -1, self.modulus) % self.modulus for c in vector]

    def latex(self) -> str:
        return rf"\text{{ where }} {latex(self.extension)} = 0" if self.extension else ""

    def to_sage(self) -> SageRing | None:
        """Return None where elements have denominators, which Sage's quotient rings cannot hold."""
        from sage.all import Zmod

        if self._basis:
            return None
        base = Zmod(self.modulus)
        if not self.extension:
            return base
        defining = self.extension.to_sage(base)
        return defining.parent().quotient(defining, self._generator)


def is_in(boxes: Boxes, coordinates: Sequence[int]) -> bool:
    return any(len(steps) == len(coordinates) and tuple(map(operator.mod, coordinates, steps)) in residues for steps, residues in boxes.items())
