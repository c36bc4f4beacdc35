"""The exceptions and the warning, built from the fields of the child's diagnostics."""
from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from types import FrameType
from typing import Literal, NamedTuple, TypeVar

from ._keywords import KEYWORDS, SWITCHES
from ._wire import Diagnostic, Kind, Mention, MessagePart


class Suggestion(NamedTuple):
    """Keywords that would work, with another function unless that is None.

    A value is True for a switch, and None where any will do. One in capitals stands for a value of your choice.
    """

    function: str | None
    keywords: dict[str, str | Literal[True] | None]


class _Described(Exception):
    kind: Kind = "failed"
    #: The keyword at fault.
    option: str | None = None
    #: The place in that keyword's text, or else in the polynomial's, from 1.
    line: int | None = None
    column: int | None = None
    instead: tuple[Suggestion, ...] = ()


class Error(_Described):
    """Any error of cas."""


class Refused(Error, ValueError):
    """The question is at fault, or is past a limit."""

    kind: Kind = "malformed"


class Failed(Error, RuntimeError):
    """The run failed, through a file, a plugin or a crash."""


class TimedOut(Failed, TimeoutError):
    """There was no answer within the timeout."""

    kind: Kind = "timeout"


class QuestionWarning(_Described, UserWarning):
    """The question was answered, but may not be the one that was meant."""

    kind: Kind = "warning"


_D = TypeVar("_D", bound=_Described)
_FAILURES: dict[Kind, type[Error]] = {"failed": Failed, "timeout": TimedOut}
# These capitals are values, and stand for no other.
_FIELDS = ("Q", "R", "C")


def _keyword(option: str) -> str:
    return option.replace("-", "_")


def _suggestion(mention: Mention) -> Suggestion:
    suggestion = Suggestion(mention.get("verb"), {})
    for option in mention.get("options", []):
        name = _keyword(option["name"])
        suggestion.keywords[name] = True if name in SWITCHES else option.get("value")
    return suggestion


def _argument(name: str, value: str | Literal[True] | None) -> str:
    if not isinstance(value, str):
        return f"{name}={value or ''}"
    is_literal = name in ("var", "vars") or name == "field" and value in _FIELDS
    is_bare = value.isdigit() or value.isalpha() and value.isupper() and not is_literal
    return f"{name}={value}" if is_bare else f'{name}="{value}"'


def _spelled(part: MessagePart, is_noun: bool) -> str:
    """Return a part as Python says it. A noun is a keyword that is spoken of, and gets no equals sign."""
    function, keywords = _suggestion(part)
    if not (function or keywords) or not KEYWORDS.issuperset(keywords):
        return part["text"]
    arguments = ", ".join(_argument(name, value) for name, value in keywords.items())
    if function:
        return f"cas.{function}({arguments})"
    if is_noun and len(keywords) == 1 and "value" not in part["options"][0]:
        return next(iter(keywords))
    return arguments


def _message(diagnostic: Diagnostic) -> str:
    parts = diagnostic.get("parts", [])
    words = []
    for i, part in enumerate(parts):
        is_heading = i + 1 < len(parts) and parts[i + 1]["text"].startswith(":")
        is_key = not part["text"].startswith("-")
        words.append(_spelled(part, is_heading or is_key or diagnostic["kind"] == "timeout"))
    return "".join(words) or diagnostic["message"]


def _built(cls: type[_D], diagnostic: Diagnostic) -> _D:
    built = cls(_message(diagnostic).strip())
    built.kind = diagnostic["kind"]
    built.option = _keyword(diagnostic.get("option", "")) or None
    built.line, built.column = diagnostic.get("line"), diagnostic.get("column")
    built.instead = tuple(map(_suggestion, diagnostic.get("instead", [])))
    return built


def error_of(diagnostic: Diagnostic) -> Error:
    return _built(_FAILURES.get(diagnostic["kind"], Refused), diagnostic)


def refusal(kind: Kind, message: str, option: str = "") -> Error:
    """Return one that the package makes itself."""
    return _built(Refused, {"kind": kind, "message": message, "option": option})


def warn(diagnostics: Iterable[Diagnostic] | None) -> None:
    """Raise each different warning once, at the line that called the package."""
    different = {diagnostic["message"]: diagnostic for diagnostic in diagnostics or ()}
    if not different:
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for diagnostic in different.values():
        warnings.warn(_built(QuestionWarning, diagnostic), stacklevel=level)
