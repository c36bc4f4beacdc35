"""The roots up to a bound, modulo an integer that need not be factored."""
from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

from ._answer import Answer, Collection, counted, stacked
from ._call import Call
from ._numbers import decimal, formula, integer
from ._polynomial import latex, latex_name, to_sage, to_sympy
from ._ring import number_of
from ._roots import check_convertible
from ._wire import Fields, Reply

if TYPE_CHECKING:
    import sympy
    from sage.structure.element import Element as SageElement


class SmallRoots(Collection[int]):
    """All the integers r with |r| <= bound that are roots or, with divisor, reveal a divisor of the modulus of at least that size.

    They have their signs, and come in rising order. It has a count and a test of membership however many there are.
    """

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self.modulus, self.bound = integer(self._about["modulus"]), integer(self._about["bound"])
        self._first = self._members(self._fields)
        self._is_cut = len(self._first) < self.count
        if self._is_cut:
            self._text += f"\n(the first {len(self._first)} of {decimal(self.count)}; iterate for the others)"

    def _members(self, fields: Fields) -> list[int]:
        return [integer(root) for root in cast(list[str], fields["roots"])]

    def _member_bytes(self) -> int:
        return super()._member_bytes() + len(self._about["bound"])

    def _is_whole(self, other: Answer) -> bool:
        return not self._is_cut or isinstance(other, SmallRoots) and (self._call, self._file_digest) == (other._call, other._file_digest)

    def _all_pages(self) -> Iterator[tuple[Fields, list[int]]]:
        return itertools.chain([(self._fields, self._first)], self._page_fields(done=len(self._first)))

    def __iter__(self) -> Iterator[int]:
        return (root for _, roots in self._all_pages() for root in roots)

    def __contains__(self, value: object) -> bool:
        number = number_of(value)
        if number.denominator != 1 or abs(number.numerator) > self.bound:
            return False
        if not self._is_cut or number <= self._first[-1]:
            return number in self._first
        return self._again({"point": [formula(number)]})["solves"]

    def items(self) -> Iterator[tuple[int, int]]:
        """Yield each root r with the divisor that it reveals, gcd(f(r), modulus). Without the keyword divisor, that is the modulus."""
        for fields, roots in self._all_pages():
            divisors = map(integer, fields["divisors"]) if "divisors" in fields else itertools.repeat(self.modulus)
            yield from zip(roots, divisors)

    @property
    def divisors(self) -> dict[int, int]:
        """The divisor that each root reveals, by the root."""
        check_convertible(self.count)
        return dict(self.items())

    def latex(self) -> str:
        unknown = latex_name(self._unknown)
        heading = rf"{counted(self.count, 'root')} \text{{with }} |{unknown}| \le {latex(self.bound)}"
        return stacked(heading, (f"{unknown} = {latex(root)}" for root in self))

    def to_sympy(self) -> sympy.Set:
        """Return them as a finite set."""
        import sympy

        check_convertible(self.count)
        return sympy.FiniteSet(*map(to_sympy, self))

    def to_sage(self) -> list[SageElement]:
        """Return them as a list of integers."""
        check_convertible(self.count)
        return [to_sage(root, None) for root in self]
