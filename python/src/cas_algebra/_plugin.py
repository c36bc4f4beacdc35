"""The answer of a plugin, whose fields are its own."""
from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import cast

from ._answer import Answer, Collection
from ._call import Call
from ._counts import Detail, Detailed, detail
from ._wire import Fields, Reply


class PluginAnswer(Detailed, Answer):
    """Its fields are its attributes, and all of them are in details. texts has it in each of the plugin's formats."""

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self.details = {name: detail(value) for name, value in self._fields.items()}
        self.texts = reply["texts"]

    def _repr_latex_(self) -> str | None:
        return f"$\\displaystyle {self.latex()}$" if "latex" in self.texts else None

    def latex(self) -> str:
        if "latex" not in self.texts:
            raise NotImplementedError(f"the plugin {self._about['plugin']} writes no LaTeX")
        return self.texts["latex"]


class PluginCollection(PluginAnswer, Collection[Detail]):
    """One that has a count, and lists that many members on demand."""

    def _members(self, fields: Fields) -> list[Detail]:
        return listed(fields)

    def __iter__(self) -> Iterator[Detail]:
        return self._pages()


def listed(fields: Fields) -> list[Detail]:
    """Return the members of the list, which is the last field but for truncated."""
    *_, items, _ = cast(Mapping[str, object], fields).values()
    return [detail(item) for item in cast(list[object], items)]
