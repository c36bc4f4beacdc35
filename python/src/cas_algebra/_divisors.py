"""Every divisor of a polynomial, and every factorisation."""
from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import cast

from ._answer import Collection, counted, stacked
from ._call import Call
from ._errors import refusal
from ._factors import Irreducible, irreducibles
from ._numbers import integer
from ._polynomial import Polynomial, latex
from ._ring import Ring, coefficients_of
from ._wire import Element, Fields, Reply

_MOST_SEARCHED = 1 << 16


class Divisors(Collection[Polynomial]):
    """The monic divisors of f, or its monic irreducible ones. Iteration is lazy, and by degree."""

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self._ring = Ring(self._fields, self._about)
        self.modulus = self._ring.modulus
        self.by_degree = {int(degree): integer(count) for degree, count in self._fields["by_degree"].items()}

    def _members(self, fields: Fields) -> list[Polynomial]:
        return [self._ring.polynomial(divisor, self._unknown) for divisor in cast(list[list[Element]], fields["factors"])]

    def _member_bytes(self) -> int:
        return super()._member_bytes() * (1 + max(self.by_degree, default=0))

    def _is_whole(self, other: object) -> bool:
        """Counts do not tell two sets apart."""
        return isinstance(other, Divisors) and (not self or self._call == other._call)

    def __contains__(self, divisor: object) -> bool:
        """A list is coefficients, lowest first. This reads the divisors up to that degree, and is refused where they are too many."""
        wanted = [self._ring.coordinates(c) for c in coefficients_of(divisor)]
        if len(wanted) - 1 not in self.by_degree or None in wanted or wanted[-1] != [1]:
            return False
        searched = sum(count for degree, count in self.by_degree.items() if degree < len(wanted))
        if searched > _MOST_SEARCHED:
            raise refusal("limit", "there are too many divisors to look through; divide f by the polynomial instead")
        return any([[c] for c in member.coefficients] == wanted for member in itertools.islice(self, searched))

    def latex(self) -> str:
        degrees = (rf"{latex(count)} \text{{ of degree }} {degree}" for degree, count in self.by_degree.items())
        return stacked(rf"{counted(self.count, 'divisor')} \text{{ modulo }} {latex(self.modulus)}", degrees)


class Factorisations(Collection[tuple[Irreducible, ...]]):
    """The ways to write a monic f as a product of monic irreducibles modulo p^k. Iteration is lazy, and each is like Factors.complete."""

    _COUNT = "factorisation_count"
    _IS_COMPLETE = True

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self._ring = Ring(self._fields, self._about)
        self.modulus = self._ring.modulus

    def _members(self, fields: Fields) -> list[tuple[Irreducible, ...]]:
        return [irreducibles(product, self._ring, self._unknown) for product in fields["factorisations"]]

    def _member_bytes(self) -> int:
        return super()._member_bytes() * (1 + 8 * sum(map(len, self._fields["coprime"])))

    def __iter__(self) -> Iterator[tuple[Irreducible, ...]]:
        first = self._members(self._fields)
        yield from first
        for _, members in self._page_fields(done=len(first)):
            yield from members

    def latex(self) -> str:
        return rf"{counted(self.count, 'factorisation')} \text{{ modulo }} {latex(self.modulus)}"
