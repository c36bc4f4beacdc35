"""The roots of one polynomial modulo an integer, and in rings of power series."""
from __future__ import annotations

import functools
import heapq
import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar, cast

from ._answer import Answer, Collection, counted, stacked
from ._call import Call
from ._counts import count_of
from ._errors import refusal
from ._numbers import integer, printable
from ._polynomial import Coefficient, Polynomial, Power, Value, as_int, latex, latex_name, polynomial, text, to_sage, to_sympy
from ._ring import Boxes, Modulus, Ring, is_in
from ._wire import Element, Fields, Part, Reply

if TYPE_CHECKING:
    import sympy
    from sage.structure.element import Element as SageElement

R = TypeVar("R", int, Polynomial)

# More than this are not converted at once, which would only run out of memory.
MOST_CONVERTED = 10**6


def check_convertible(count: int) -> None:
    if count > MOST_CONVERTED:
        raise refusal("limit", f"there are more than {MOST_CONVERTED} to convert, which is the limit; iterate over them")


@dataclass(frozen=True, repr=False)
class ResidueClass(Value):
    """All that is congruent to the residue. The modulus is an integer, or a power of a uniformiser."""

    residue: Coefficient
    modulus: Modulus

    def __repr__(self) -> str:
        return f"{text(self.residue)} (mod {text(self.modulus)})"

    def __int__(self) -> int:
        return as_int(self.residue)

    def latex(self) -> str:
        return rf"{latex(self.residue)} \pmod{{{latex(self.modulus)}}}"


def _congruences(unknown: str, parts: tuple[tuple[ResidueClass, ...], ...]) -> Iterator[str]:
    for i, part in enumerate(parts):
        if len(parts) > 1:
            yield r"\text{" + "and " * (i > 0) + "one of}"
        yield from (rf"{latex_name(unknown)} \equiv {c.latex()}" for c in part)


class Roots(Collection[R]):
    """The roots modulo an integer: ints or, in an extension, Polynomials in its generator.

    It has a count and a test of membership however many there are, and iterates in rising order without holding them.
    """

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self._ring = Ring(self._fields, self._about)
        self._parts: list[Part] = self._fields.get("prime_powers", [self._fields])
        self.modulus = self._ring.modulus
        #: The generator's polynomial, or None.
        self.extension = self._ring.extension
        #: Modulo a prime, the count with multiplicities. Otherwise None.
        self.with_multiplicity = integer(self._fields["with_multiplicity"]) if "with_multiplicity" in self._fields else None

    @functools.cached_property
    def parts(self) -> tuple[tuple[ResidueClass, ...], ...]:
        """A root lies in one class of each part. There are several only if their products would pass 100,000."""
        return tuple(tuple(ResidueClass(self._ring.element(c["residue"]), self._ring.modulus_of(c)) for c in part["classes"]) for part in self._parts)

    @property
    def classes(self) -> tuple[ResidueClass, ...]:
        """The disjoint classes that make up the roots."""
        if len(self._parts) > 1:
            raise refusal("limit", "the classes are past the limit of 100,000; .parts has those modulo each prime power")
        return self.parts[0]

    @property
    def repeated(self) -> dict[R, int]:
        """Modulo a prime, the multiplicity of each root that occurs more than once."""
        return {cast(R, self._ring.element(r["root"])): integer(r["multiplicity"]) for r in self._fields.get("repeated", [])}

    @functools.cached_property
    def _boxes(self) -> list[Boxes]:
        return [self._ring.boxes((c, [c["residue"]]) for c in part["classes"]) for part in self._parts]

    def __contains__(self, value: object) -> bool:
        coordinates = self._ring.coordinates(value)
        return coordinates is not None and all(is_in(boxes, coordinates) for boxes in self._boxes)

    def _members(self, fields: Fields) -> list[R]:
        return [cast(R, self._ring.element(root)) for root in cast(list[Element], fields["roots"])]

    def _progressions(self) -> list[range]:
        return [range(cast(int, c.residue), self.modulus, cast(int, c.modulus)) for c in self.classes]

    def __iter__(self) -> Iterator[R]:
        if self.extension or len(self._parts) > 1:
            return self._pages()
        return cast(Iterator[R], map(printable, heapq.merge(*self._progressions())))

    def latex(self) -> str:
        heading = rf"{counted(self.count, 'root')} \text{{modulo }} {latex(self.modulus)} {self._ring.latex()}"
        return stacked(heading, _congruences(self._unknown, self.parts))

    def to_sympy(self) -> sympy.Set:
        """Return the least residues as a set: a finite one or, past 1000, a union of ranges."""
        import sympy

        if self.count > 1000 and not self.extension:
            return sympy.Union(*(sympy.Range(r.start, r.stop, r.step) for r in self._progressions()), evaluate=False)
        check_convertible(self.count)
        return sympy.FiniteSet(*map(to_sympy, self))

    def to_sage(self) -> list[SageElement]:
        """Return the roots as a list of elements of Zmod(modulus), or of its extension."""
        check_convertible(self.count)
        ring = self._ring.to_sage()
        return [to_sage(root, ring) for root in self]


class SeriesRoots(Answer):
    """The roots in F[t]/(m) or F[[t]], as classes. In F[[t]] each class holds one root."""

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        fields, ring = self._fields, Ring(self._fields, self._about)

        def in_parameter(coordinates: list[list[str]]) -> Polynomial:
            return polynomial(map(ring.value, coordinates), self._about["parameter"])

        self.count = count_of({name: value for name, value in fields.items() if name in ("count", "families", "dimension")})
        self.field = fields["field"]
        #: The polynomial of the field's generator, or None.
        self.extension = ring.extension
        #: A root lies in one class of each part. There is one for each irreducible factor of the modulus.
        self.parts = tuple(
            tuple(ResidueClass(in_parameter(c["coordinates"]), Power(in_parameter(part["uniformiser"]), int(c["length"]))) for c in part["classes"])
            for part in fields.get("prime_powers", [cast(Part, fields)]))

    @property
    def classes(self) -> tuple[ResidueClass, ...]:
        if len(self.parts) != 1:
            raise refusal("undefined", "the modulus is no power of an irreducible polynomial; .parts has the classes modulo each such factor")
        return self.parts[0]

    def __bool__(self) -> bool:
        return bool(self.count)

    def __iter__(self) -> Iterator[ResidueClass]:
        return iter(self.classes)

    def latex(self) -> str:
        return stacked(counted(cast(float, self.count), "root"), _congruences(self._unknown, self.parts))

    def to_sympy(self) -> list[sympy.Expr]:
        """Return the residue of each class."""
        return [to_sympy(c.residue) for c in self]

    def to_sage(self) -> list[SageElement]:
        """Return the residue of each class, as a polynomial over the field."""
        from sage.all import GF, QQ, NumberField

        characteristic = "".join(itertools.takewhile(str.isdigit, self.field[3:])) if self.field.startswith("GF(") else ""
        field = GF(integer(characteristic)).prime_subfield() if characteristic else QQ
        if g := self.extension:
            field = field.extension(g.to_sage(field), g.variable) if characteristic else NumberField(g.to_sage(QQ), g.variable)
        return [cast(Polynomial, c.residue).to_sage(field) for c in self]
