"""A call's keywords as a request, and its way to the child and back."""
from __future__ import annotations

import contextlib
import hashlib
import json
import os
import re
import sys
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple, cast

from ._child import exchange
from ._errors import Error, Failed, error_of, refusal, warn
from ._input import keyword_text, polynomial_text, text_of
from ._keywords import PROCESS, Path
from ._numbers import integer
from ._sympy import is_rectangle, reserved_unknown
from ._wire import Reply, Request

_ENCODER = json.JSONEncoder(separators=(",", ":"))
_DECODER = json.JSONDecoder(parse_int=integer)
# The child's own carry the protocol.
_STANDARD_STREAM = re.compile(r"-|/dev/(stdin|stdout)|/(dev|proc/self)/fd/[01]")


def anchored(path: Path) -> str:
    """Return the path as it is meant now, since a list may be asked for after a change of folder."""
    try:
        # Not abspath, which misreads .. after a link.
        return os.fspath(path) if os.path.isabs(path) else os.path.join(os.getcwd(), path)
    except OSError as error:
        raise Failed(f"{os.fspath(path)} is relative to a working folder that is gone") from error


def values_of(function: str, keywords: Mapping[str, object], known: Collection[str], defaults: Collection[str] = ()) -> dict[str, str]:
    """Return the keywords that were given, as text, by the names of their flags."""
    values: dict[str, str] = {}
    is_series = "terms" in known and (keywords.get("field") is not None or "field" in defaults)
    synonyms = {"modulus": "mod", "prec": "terms" if is_series else "k"}
    for given, value in keywords.items():
        name = synonyms.get(given, given)
        if name not in known:
            raise TypeError(f"{function}() got an unexpected keyword argument {given!r}")
        if value is None or name == "opt" and not value:
            continue
        if name != given and keywords.get(name) is not None:
            raise TypeError(f"{function}() got both {given} and {name}, which mean the same")
        text = values[name.replace("_", "-")] = keyword_text(name, value)
        if not text.strip():
            raise refusal("malformed", f"{name} is empty", name)
        if name in ("file", "output") and _STANDARD_STREAM.fullmatch(text):
            raise refusal("unsupported", f"{name} cannot be a standard stream; give the polynomial itself, and use what the call returns", name)
        if name in ("file", "config", "plugin_dir"):
            values[name.replace("_", "-")] = anchored(text)
    return values


def add_polynomial(values: dict[str, str], f: object, defaults: Mapping[str, str]) -> None:
    if f is None:
        return
    if isinstance(f, str):
        values["f"] = f
        return
    question = {**defaults, **values}
    if "coeffs" in question and is_rectangle(f):
        raise refusal("malformed", "a matrix of coefficients must have one row or one column")
    values["f"], extension = (text_of(f), None) if "field" in question else polynomial_text(f)
    if extension and "ext" not in question:
        values["ext"] = extension
    if "var" not in question and "vars" not in question and (unknown := reserved_unknown(f, values["f"], question)):
        values["var"] = unknown


def as_flags(values: Mapping[str, str]) -> list[str]:
    return [f"--{name}={part}" for name, text in values.items() for part in (text.split("\n") if name == "opt" else [text])]


PROCESS_FLAGS = frozenset(name.replace("_", "-") for name in PROCESS)


def take_process_flags(values: dict[str, str]) -> tuple[str, ...]:
    if PROCESS_FLAGS.isdisjoint(values):
        return ()
    return tuple(as_flags({name: values.pop(name) for name in sorted(PROCESS_FLAGS.intersection(values))}))


def _show(notes: str) -> None:
    """A program may have no standard error, or have closed it. That is no reason to lose an answer."""
    if notes and sys.stderr is not None:
        with contextlib.suppress(OSError, ValueError):
            sys.stderr.write(notes)


def send(flags: tuple[str, ...], requests: Sequence[Request]) -> list[Reply]:
    lines = exchange(flags, [_ENCODER.encode(request).encode() for request in requests])
    replies = [cast(Reply, _DECODER.decode(line.decode())) for line in lines]
    for request, reply in zip(requests, replies):
        if request.get("explain"):
            _show(reply.get("notes", ""))
    return replies


class Call(NamedTuple):
    """A request with the flags of the child that is to answer it."""

    flags: tuple[str, ...]
    request: Request

    def reply(self) -> Reply:
        (reply,) = send(self.flags, [self.request])
        if "error" in reply:
            raise error_of(reply["error"])
        return reply

    def has_switch(self, name: str) -> bool:
        """A batch file has more ways to say so than Python."""
        values = {**self.request.get("defaults", {}), **self.request["ask"]}
        return values.get(name, "").strip().lower() in ("true", "yes", "on", "1")

    def file_digest(self) -> bytes | None:
        """Return that of the question's file, if it has one that can be read twice."""
        path = self.request["ask"].get("file") or self.request.get("defaults", {}).get("file")
        if not path or not os.path.isfile(path):
            return None
        digest = hashlib.sha256()
        with contextlib.suppress(OSError), open(path, "rb") as file:
            while block := file.read(1 << 20):
                digest.update(block)
        return digest.digest()

    def again(self, more: Request, **values: str) -> Reply:
        """Return the reply to the same question with some changes."""
        request: Request = {"ask": {**self.request["ask"], **values}, "defaults": self.request.get("defaults", {})}
        request.update(more)
        return Call(self.flags, request).reply()


def run(command: Sequence[str], values: dict[str, str], text: str = "") -> tuple[str, Error | None]:
    """Run a command line in the child, and return what it prints and how it failed."""
    reply = Call(flags := take_process_flags(values), {"run": [*command, *flags, *as_flags(values)], "input": text}).reply()
    _show(reply["notes"])
    told = reply["diagnostics"] or []
    warn(diagnostic for diagnostic in told if diagnostic["kind"] == "warning")
    if not reply["code"]:
        return reply["text"], None
    errors = (error_of(diagnostic) for diagnostic in told if diagnostic["kind"] != "warning")
    return reply["text"], next(errors, Failed(f"the command ended with status {reply['code']}"))


def printed(command: Sequence[str], values: dict[str, str], text: str = "") -> str:
    output, error = run(command, values, text)
    if error:
        raise error
    return output
