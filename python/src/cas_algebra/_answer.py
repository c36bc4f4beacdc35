"""What all answers share: their text, their typesetting and their lazy lists."""
from __future__ import annotations

import itertools
import sys
from collections.abc import Iterable, Iterator
from typing import Generic, Literal, TypeVar

from ._call import Call
from ._errors import Failed
from ._numbers import integer
from ._polynomial import Value, latex
from ._wire import Fields, Reply, Request

T = TypeVar("T")

_CHANGED = "the question's file has changed since it was answered"
_SHOWN_LINES = 20
# Pages grow with the position, since the child finds its place in the list anew for each.
_FIRST_PAGE, _LONGEST_PAGE, _PAGE_BYTES = 256, 1 << 18, 1 << 26


class Answer(Value):
    """An answer. str gives the command's text for it, and repr the first lines of that. Two are equal if they are described alike."""

    def __init__(self, call: Call, reply: Reply) -> None:
        self._call, self._fields, self._about = call, reply["answer"], reply["about"]
        self._text = reply["texts"].get("text", "").rstrip("\n")
        self._unknown = self._about.get("unknowns", ["x"])[0]

    def __str__(self) -> str:
        return self._text

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Answer) and (self._about, self._fields) == (other._about, other._fields) and self._is_whole(other)

    def _is_whole(self, other: Answer) -> bool:
        """Return whether equal fields make it equal to the other."""
        return True

    def __hash__(self) -> int:
        return hash(self._fields.get("count"))

    def __repr__(self) -> str:
        lines = str(self).split("\n")
        if len(lines) > _SHOWN_LINES + 1:
            lines[_SHOWN_LINES:] = [f"... and {len(lines) - _SHOWN_LINES} more lines, which print() shows"]
        return "\n".join(lines)


def stacked(heading: str, lines: Iterable[str]) -> str:
    """Return the LaTeX of a heading and the first lines under it."""
    shown = list(itertools.islice(lines, _SHOWN_LINES + 1))
    if len(shown) > _SHOWN_LINES:
        shown[-1] = r"\vdots"
    return r"\begin{array}{l}" + r" \\ ".join([heading, *shown]) + r"\end{array}"


def counted(count: int | float, noun: str) -> str:
    number = latex(count) if isinstance(count, int) else r"\text{infinitely many}"
    return rf"{number} \text{{ {noun}{'s' * (count != 1)} }}"


class Collection(Answer, Generic[T]):
    """An answer with a count of members, which may be far too many for len."""

    # The field that counts them, and whether a page of them needs the search of complete=True.
    _COUNT: Literal["count", "factorisation_count"] = "count"
    _IS_COMPLETE = False

    def __init__(self, call: Call, reply: Reply) -> None:
        super().__init__(call, reply)
        self.count = integer(self._fields[self._COUNT])
        self._file_digest = call.file_digest()

    def __bool__(self) -> bool:
        return self.count > 0

    def __len__(self) -> int:
        if self.count > sys.maxsize:
            raise OverflowError("there are too many for len or list; use .count, or itertools.islice")
        return self.count

    def _members(self, fields: Fields) -> list[T]:
        """Return those that an answer's fields list."""
        raise NotImplementedError

    def _member_bytes(self) -> int:
        return 8 + len(self._about.get("modulus", "")) * len(self._fields.get("extension", "1"))

    def _again(self, more: Request, **values: str) -> Reply:
        if self._call.file_digest() != self._file_digest:
            raise Failed(_CHANGED)
        return self._call.again(more, **values)

    def _page_fields(self, first: int = _FIRST_PAGE, done: int = 0) -> Iterator[tuple[Fields, list[T]]]:
        """Yield the fields and the members of each page, after those that are done."""
        longest = max(1, min(_LONGEST_PAGE, _PAGE_BYTES // self._member_bytes()))
        while done < self.count:
            fields = self._again({"skip": done}, limit=str(min(longest, max(first, done))), complete=str(self._IS_COMPLETE))["answer"]
            members = self._members(fields)
            # With a limit, a hard count may be left out.
            if fields[self._COUNT] not in (self._fields[self._COUNT], None) or not members:
                raise Failed(_CHANGED)
            done += len(members)
            yield fields, members

    def _pages(self, first: int = _FIRST_PAGE) -> Iterator[T]:
        return (member for _, members in self._page_fields(first) for member in members)

    def __iter__(self) -> Iterator[T]:
        return self._pages()
