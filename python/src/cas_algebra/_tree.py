"""The roots tree."""
from __future__ import annotations

import base64
import math
from typing import NamedTuple

from . import _wire
from ._answer import Answer
from ._call import Call
from ._numbers import integer


class Node(NamedTuple):
    """The classes x ≡ offset modulo the uniformiser to the power length, one for each of the degree common zeros of the generators."""

    kind: str
    length: int
    degree: int
    valuation: int
    generators: tuple[str, ...]
    offset: str
    roots: int | float
    children: tuple[Node, ...]


def _node(node: _wire.Node) -> Node:
    roots = math.inf if node["roots"] == "infinite" else integer(node["roots"])
    children = tuple(map(_node, node["children"]))
    return Node(node["kind"], node["length"], node["degree"], node["valuation"], tuple(node["generators"]), node["offset"], roots, children)


class Tree(Answer):
    """The roots tree for each prime power of the modulus. It draws itself in a notebook."""

    def __init__(self, call: Call, reply: _wire.Reply) -> None:
        super().__init__(call, reply)
        self.svg, self.dot = reply["texts"].get("svg", ""), reply["texts"].get("dot", "")

    @property
    def tops(self) -> dict[tuple[str, int], Node]:
        """The top node of each tree, by its uniformiser and the exponent of that."""
        return {(tree["uniformiser"], tree["precision"]): _node(tree["root"]) for tree in self._fields["trees"]}

    def latex(self) -> str:
        raise TypeError("a tree has no LaTeX; use .svg or .dot")

    def _repr_latex_(self) -> None:
        return None

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_html_(self) -> str:
        """The same picture, for exporters whose sanitiser empties an inline SVG."""
        return f'<img alt="A roots tree" src="data:image/svg+xml;base64,{base64.b64encode(self.svg.encode()).decode()}">'
