"""The factors of a polynomial modulo a prime power, or modulo each one in a composite."""
from __future__ import annotations

import functools
import re
from typing import TYPE_CHECKING, NamedTuple, cast

from ._answer import Answer, Collection, counted, stacked
from ._call import Call
from ._numbers import decimal, integer
from ._polynomial import Polynomial, Power, is_one, latex, to_sage, to_sympy
from ._ring import Boxes, Modulus, Ring, coefficients_of, is_in
from ._wire import Element, Entry, Fields, Reply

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


def irreducibles(entries: list[Entry], ring: Ring, unknown: str) -> tuple[Irreducible, ...]:
    return tuple(Irreducible(ring.polynomial(f["coefficients"], unknown), int(f["multiplicity"]), f["proved"]) for f in entries)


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
        self.complete = None if "complete" not in fields else irreducibles(fields["complete"], ring, self._unknown)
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


class CompositeFactors(Answer):
    """The factors modulo a composite number: prime_powers is a dict that has, for each prime, the Factors modulo its power."""

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self.modulus = integer(self._about["modulus"])
        texts = re.split(r"^(?=f ≡ )", self._text, flags=re.MULTILINE)[1:]
        parts = self._fields["prime_powers"]
        self.prime_powers = {integer(part["p"]): self._part(cast(Fields, part), text) for part, text in zip(parts, texts)}

    def _part(self, fields: Fields, text: str) -> Factors:
        about = self._about.copy()
        about["modulus"] = decimal(integer(fields["p"]) ** int(fields["k"]))
        # The question as it was typed may state the whole modulus, so a part's list is asked of its own product.
        ring = Ring(fields, about)
        product = [fields["content"], *(ring.polynomial(factor, self._unknown) for factor in [fields["unit"], *fields["coprime"]])]
        ask = {"f": "*".join(f"({factor})" for factor in product), "file": "", "coeffs": "", "mod": f"{fields['p']}^{fields['k']}"}
        request = self._call.request.copy()
        request["ask"] = {**{name: value for name, value in request["ask"].items() if name not in ("p", "k")}, **ask}
        request["defaults"] = {name: value for name, value in request.get("defaults", {}).items() if name != "file"}
        own = cast(Fields, {name: value for name, value in fields.items() if name not in ("p", "k")})
        return Factors(Call(self._call.flags, request), {"answer": own, "about": about, "texts": {"text": text}})

    def latex(self) -> str:
        return stacked(rf"\text{{The factors at each prime power of }} {latex(self.modulus)}", (part.latex() for part in self.prime_powers.values()))
