"""The factors of a polynomial modulo a prime power."""
from __future__ import annotations

import functools
from typing import TYPE_CHECKING, NamedTuple, cast

from ._answer import Collection, counted, stacked
from ._call import Call
from ._numbers import integer
from ._polynomial import Polynomial, Power, is_one, latex, to_sage, to_sympy
from ._ring import Boxes, Modulus, Ring, coefficients_of, is_in
from ._wire import Element, Fields, Reply

if TYPE_CHECKING:
    import sympy
    from sage.structure.factorization import Factorization


class Family(NamedTuple):
    """The size monic polynomials of the factor's degree that are congruent to it."""

    factor: Polynomial
    modulus: Modulus
    size: int


class Irreducible(NamedTuple):
    """A factor of a complete factorisation. It is not proved irreducible if max_work ended the search."""

    factor: Polynomial
    multiplicity: int
    proved: bool


class Factors(Collection[Polynomial]):
    """A factorisation modulo p^k: f is content * unit * the product of powers.

    As a collection it holds the basic-irreducible factors, which are the monic divisors that are irreducible modulo p.
    """

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        fields = self._fields
        ring = self._ring = Ring(fields, self._about)
        self.modulus, self.extension = ring.modulus, ring.extension
        self.by_degree = {int(degree): integer(count) for degree, count in fields["by_degree"].items()}
        self.content: Modulus = integer(fields["content"]) if "content" in fields else ring.power(int(fields["valuation"]))
        self.unit = self._polynomial(fields["unit"])
        #: Monic factors that are each a power of an irreducible modulo p, expanded and as powers.
        self.coprime = tuple(map(self._polynomial, fields["coprime"]))
        self.powers = tuple(Power(self._polynomial(power["base"]), int(power["exponent"])) for power in fields["powers"])
        self.families = tuple(Family(self._polynomial(f["factor"]), ring.modulus_of(f), integer(f["size"])) for f in fields["families"])
        #: With complete=True, one factorisation into irreducibles, and whether f is irreducible. That is None where it is open.
        self.complete = None if "complete" not in fields else tuple(
            Irreducible(self._polynomial(f["coefficients"]), int(f["multiplicity"]), f["proved"]) for f in fields["complete"])
        self.irreducible = fields.get("irreducible")

    def _polynomial(self, coefficients: list[Element]) -> Polynomial:
        return self._ring.polynomial(coefficients, self._unknown)

    def _members(self, fields: Fields) -> list[Polynomial]:
        return [self._polynomial(factor) for factor in cast(list[list[Element]], fields["factors"])]

    def _member_bytes(self) -> int:
        return super()._member_bytes() * (1 + max(self.by_degree, default=0))

    @functools.cached_property
    def _boxes(self) -> Boxes:
        return self._ring.boxes((family, family["factor"]) for family in self._fields["families"])

    def __contains__(self, factor: object) -> bool:
        """A list is coefficients, lowest first."""
        vectors = [self._ring.coordinates(c) for c in coefficients_of(factor)]
        if not vectors or None in vectors or vectors[-1] != self._ring.coordinates(1):
            return False
        return is_in(self._boxes, [c for vector in vectors for c in vector or []])

    def _product(self) -> list[Power]:
        return list(self.powers) if self.complete is None else [Power(f.factor, f.multiplicity) for f in self.complete]

    def latex(self) -> str:
        trivial = self.content == 1 or isinstance(self.content, Power) and self.content.exponent == 0
        pieces = [latex(self.content)] * (not trivial) + [Power(self.unit, 1).latex()] * (not is_one(self.unit)) + [p.latex() for p in self._product()]
        product = r" \, ".join(pieces[:12] + [r"\cdots"] * (len(pieces) > 12)) or "1"
        heading = rf"f \equiv {product} \pmod{{{latex(self.modulus)}}} {self._ring.latex()}"
        if self.complete is not None:
            return stacked(heading, (rf"\text{{It is open whether }} {f.factor.latex()} \text{{ is irreducible.}}" for f in self.complete if not f.proved))
        families = (rf"{f.factor.latex()} \pmod{{{latex(f.modulus)}}}: {counted(f.size, 'factor')}" for f in self.families)
        return stacked(rf"{heading} \\ {counted(self.count, 'basic-irreducible factor')}", families)

    def to_sympy(self) -> sympy.Expr:
        """Return the product, not expanded."""
        import sympy

        pieces = [piece for piece in map(to_sympy, [self.content, self.unit, *self._product()]) if piece != 1]
        return sympy.Mul(*pieces, evaluate=False)

    def to_sage(self) -> Factorization:
        """Return the product over Zmod(modulus), with the content in its unit."""
        from sage.all import Factorization

        ring = self._ring.to_sage()
        content = self.content.to_sage() if isinstance(self.content, Power) else to_sage(self.content)
        return Factorization([(p.base.to_sage(ring), p.exponent) for p in self._product()], unit=content * self.unit.to_sage(ring), sort=False)
