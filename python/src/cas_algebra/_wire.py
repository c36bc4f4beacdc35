"""The shapes of the child's JSON. The manual describes the fields of an answer."""
from __future__ import annotations

from typing import Literal, TypedDict, Union

Json = Union[str, int, bool, None, list["Json"], dict[str, "Json"]]
#: A number or, in an extension, a list of them.
Element = Union[str, list[str]]


class Request(TypedDict, total=False):
    ask: dict[str, str]
    defaults: dict[str, str]
    skip: int
    point: list[str]
    explain: bool
    rows: str
    run: list[str]
    input: str


class About(TypedDict, total=False):
    ring: str
    modulus: str
    p: str
    k: int
    unknowns: list[str]
    generator: str
    parameter: str
    bound: str
    plugin: str
    lists: bool


class Entry(TypedDict, total=False):
    """An item of one of an answer's lists."""

    residue: Element
    root: Element
    value: Element
    factor: list[Element]
    base: list[Element]
    coefficients: list[Element]
    coordinates: list[list[str]]
    modulus: str
    length: str | int
    size: str
    exponent: str
    multiplicity: str
    e: str
    f: str
    proved: bool
    digits: str
    at_most: str


class Part(TypedDict, total=False):
    p: str
    k: str
    classes: list[Entry]
    uniformiser: list[list[str]]


class Quotient(TypedDict):
    num: list[str]
    den: list[str]


class Binomial(TypedDict):
    n: str
    nu: str


class Factored(TypedDict):
    num: list[str]
    factors: list[Binomial]


class Node(TypedDict):
    kind: str
    length: int
    degree: int
    valuation: int
    generators: list[str]
    offset: str
    roots: str
    children: list[Node]


class Tree(TypedDict):
    uniformiser: str
    precision: int
    root: Node


class Fields(Part, total=False):
    count: str
    with_multiplicity: str
    in_field: str
    undecided: list[Entry]
    digits: str
    extension: list[str]
    ramification: str
    basis: list[list[str]]
    prime_powers: list[Part]
    repeated: list[Entry]
    roots: list[Element] | list[Entry]
    divisors: list[str]
    factors: list[list[Element]] | list[Entry]
    by_degree: dict[str, str]
    content: str
    valuation: str
    unit: list[Element]
    coprime: list[list[Element]]
    powers: list[Entry]
    families: list[Entry]
    complete: list[Entry]
    irreducible: bool | None
    factorisation_count: str
    factorisations: list[list[Entry]]
    field: str
    point: list[str]
    generators: list[list[str]]
    orders: list[str]
    soluble: bool
    level: str
    zeta: Quotient
    poincare: Quotient
    poles: list[str]
    pole_orders: list[str]
    factored: Factored
    density: str | None
    q: str
    terms: list[str]
    trees: list[Tree]


Kind = Literal["malformed", "undefined", "limit", "unsupported", "timeout", "failed", "warning"]


class MentionedOption(TypedDict, total=False):
    name: str
    value: str


class Mention(TypedDict, total=False):
    verb: str
    options: list[MentionedOption]


class MessagePart(Mention):
    text: str


class Diagnostic(TypedDict, total=False):
    """An error or a warning."""

    message: str
    kind: Kind
    option: str
    line: int
    column: int
    instead: list[Mention]
    parts: list[MessagePart]


class Row(TypedDict, total=False):
    ask: dict[str, str]
    error: Diagnostic


class Reply(Row, total=False):
    answer: Fields
    about: About
    text: str
    texts: dict[str, str]
    notes: str
    solves: bool
    code: int
    rows: list[Row]
    warnings: list[Diagnostic] | None
    diagnostics: list[Diagnostic] | None
