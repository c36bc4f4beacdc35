"""The solutions of a system of congruences."""
from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, cast

from ._answer import Answer, Collection, counted, stacked
from ._call import Call
from ._numbers import formula, integer
from ._polynomial import latex, latex_name, to_sage
from ._ring import Ring
from ._roots import check_convertible
from ._wire import Fields, Reply

if TYPE_CHECKING:
    import sympy
    from sage.structure.element import Element as SageElement

Point = tuple[int, ...]

_MOST_SORTED = 100_000


def _point(coordinates: Iterable[str]) -> Point:
    return tuple(map(integer, coordinates))


def _row(entries: Iterable[str]) -> str:
    return "(" + ", ".join(entries) + ")"


class Solutions(Collection[Point]):
    """The solutions modulo an integer, as tuples. Up to 100,000 come sorted, and more come lazily in a fixed order."""

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self._ring = Ring(self._fields, self._about)
        self.modulus, self.unknowns = self._ring.modulus, tuple(self._about["unknowns"])
        #: Each solution of a linear system is point + Σ t_i * generators[i] for one choice of 0 <= t_i < orders[i]. Any other has None.
        self.point = _point(self._fields["point"]) if "point" in self._fields else None
        self.generators = tuple(map(_point, self._fields.get("generators", [])))
        self.orders = _point(self._fields.get("orders", []))

    def _members(self, fields: Fields) -> list[Point]:
        return [_point(point) for point in cast(list[list[str]], fields["roots"])]

    def _member_bytes(self) -> int:
        return super()._member_bytes() * len(self.unknowns)

    def _is_whole(self, other: Answer) -> bool:
        return self.point is not None or isinstance(other, Solutions) and (self._call, self._file_digest) == (other._call, other._file_digest)

    def __iter__(self) -> Iterator[Point]:
        return iter(sorted(self._pages(self.count))) if self.count <= _MOST_SORTED else self._pages()

    def __contains__(self, point: object) -> bool:
        if not isinstance(point, Iterable):
            raise TypeError("a solution is a tuple, with a coordinate for each unknown")
        coordinates = [self._ring.coordinates(c) for c in point]
        if len(coordinates) != len(self.unknowns) or None in coordinates:
            return False
        return self._again({"point": [formula(c[0]) for c in coordinates if c]})["solves"]

    def latex(self) -> str:
        lines = []
        if self.point is not None:
            lines = [rf"{_row(map(latex_name, self.unknowns))} \equiv {_row(map(latex, self.point))}"]
        for i, (generator, order) in enumerate(zip(self.generators, self.orders), 1):
            lines.append(rf"\quad + t_{{{i}}} {_row(map(latex, generator))}, \quad 0 \le t_{{{i}}} < {latex(order)}")
        return stacked(rf"{counted(self.count, 'solution')} \text{{modulo }} {latex(self.modulus)}", lines)

    def to_sympy(self) -> sympy.Set:
        import sympy

        check_convertible(self.count)
        return sympy.FiniteSet(*self)

    def to_sage(self) -> list[tuple[SageElement, ...]]:
        """Return tuples over Zmod(modulus), as solve_mod does."""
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
