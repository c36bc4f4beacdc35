"""The solutions of a system of congruences."""
from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar, cast

from ._answer import Answer, Collection, counted, stacked
from ._call import Call
from ._numbers import decimal, formula, integer
from ._polynomial import Coefficient, Polynomial, latex, latex_name, text, to_sage, to_sympy
from ._ring import Ring
from ._roots import check_convertible
from ._wire import Element, Fields, Reply

if TYPE_CHECKING:
    import sympy
    from sage.structure.element import Element as SageElement

C = TypeVar("C", int, Polynomial)
Point = tuple[int, ...]

_MOST_SORTED = 100_000


def _point(coordinates: Iterable[str]) -> Point:
    return tuple(map(integer, coordinates))


def _row(entries: Iterable[str]) -> str:
    return "(" + ", ".join(entries) + ")"


def points(ring: Ring, fields: Fields) -> list[tuple[Coefficient, ...]]:
    """Return those that an answer's fields list."""
    return [tuple(map(ring.element, point)) for point in cast(list[list[Element]], fields["roots"])]


class Solutions(Collection[tuple[C, ...]]):
    """The solutions modulo an integer, as tuples of ints or, in an extension, of Polynomials in its generator.

    Up to 100,000 come sorted, and more come lazily in a fixed order.
    """

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self._ring = Ring(self._fields, self._about)
        self.modulus, self.unknowns = self._ring.modulus, tuple(self._about["unknowns"])
        #: The generator's polynomial, or None.
        self.extension = self._ring.extension
        #: Without an extension, each solution of a linear system is point + Σ t_i * generators[i]
        #: for one choice of 0 <= t_i < orders[i]. Any other has None.
        self.point = _point(self._fields["point"]) if "point" in self._fields else None
        self.generators = tuple(map(_point, self._fields.get("generators", [])))
        self.orders = _point(self._fields.get("orders", []))

    def _members(self, fields: Fields) -> list[tuple[C, ...]]:
        return cast(list[tuple[C, ...]], points(self._ring, fields))

    def _member_bytes(self) -> int:
        return super()._member_bytes() * len(self.unknowns)

    def _is_whole(self, other: Answer) -> bool:
        return self.point is not None or isinstance(other, Solutions) and (self._call, self._file_digest) == (other._call, other._file_digest)

    def __iter__(self) -> Iterator[tuple[C, ...]]:
        if self.count > _MOST_SORTED:
            return self._pages()
        return iter(sorted(self._pages(self.count), key=self._coordinates if self.extension else None))

    def _coordinates(self, point: Iterable[object]) -> list[list[int]]:
        """Leave out any that is not integral."""
        return [c for c in map(self._ring.coordinates, point) if c is not None]

    def __contains__(self, point: object) -> bool:
        if not isinstance(point, Iterable):
            raise TypeError("a solution is a tuple, with a coordinate for each unknown")
        entries = list(point)
        coordinates = self._coordinates(entries)
        if not len(entries) == len(coordinates) == len(self.unknowns):
            return False
        if not self.extension:
            return self._again({"point": [formula(c[0]) for c in coordinates]})["solves"]
        # An extension that was given by its degree has no generator to write the point in.
        named = {} if "basis" in self._fields else {"ext": text(self.extension)}
        return self._again({"point": [text(self._ring.element([decimal(n) for n in c])) for c in coordinates]}, **named)["solves"]

    def latex(self) -> str:
        lines = []
        if self.point is not None:
            lines = [rf"{_row(map(latex_name, self.unknowns))} \equiv {_row(map(latex, self.point))}"]
        for i, (generator, order) in enumerate(zip(self.generators, self.orders), 1):
            lines.append(rf"\quad + t_{{{i}}} {_row(map(latex, generator))}, \quad 0 \le t_{{{i}}} < {latex(order)}")
        return stacked(rf"{counted(self.count, 'solution')} \text{{modulo }} {latex(self.modulus)}{self._ring.latex()}", lines)

    def to_sympy(self) -> sympy.Set:
        import sympy

        check_convertible(self.count)
        return sympy.FiniteSet(*(tuple(map(to_sympy, point)) for point in self))

    def to_sage(self) -> list[tuple[SageElement, ...]]:
        """Return tuples over Zmod(modulus), as solve_mod does, or over its extension."""
        check_convertible(self.count)
        ring = self._ring.to_sage()
        return [tuple(to_sage(c, ring) for c in point) for point in self]


class Solubility(Answer):
    """Whether a system has a solution in Z_p. It is true if so."""

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self.soluble, self.p, self.digits = self._fields["soluble"], integer(self._about["p"]), self._about["k"]
        #: A true solution cut to digits, or else the least k for which there is none modulo p^k.
        self.point = _point(self._fields["point"]) if self.soluble else None
        self.level = None if self.soluble else int(self._fields["level"])

    def __bool__(self) -> bool:
        return self.soluble

    def latex(self) -> str:
        if self.point is None:
            noun = "primitive solution" if self._call.has_switch("primitive") else "solution"
            return rf"\text{{no {noun} modulo }} {latex(self.p)}^{{{self.level}}}"
        return rf"{_row(map(latex_name, self._about['unknowns']))} = {_row(map(latex, self.point))} + O({latex(self.p)}^{{{self.digits}}})"
