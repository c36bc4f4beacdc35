"""What is installed and set."""
from __future__ import annotations

import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal, NamedTuple

from ._call import printed, values_of
from ._keywords import Settings

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Backend(NamedTuple):
    """detail is a version, or why it is missing."""

    name: str
    summary: str
    available: bool
    detail: str


class Option(NamedTuple):
    name: str
    summary: str
    default: str


class Algorithm(NamedTuple):
    """A built-in algorithm or a plugin. error says why one cannot be used."""

    name: str
    source: str
    extensions: bool
    options: tuple[Option, ...]
    version: str = ""
    summary: str = ""
    accepts: str = ""
    error: str | None = None
    verb: str = "count"


class Setting(NamedTuple):
    value: str
    source: str


class Version(NamedTuple):
    version: str
    platform: str
    backends: list[str]
    plugin_protocol: int


def _lines(command: list[str], settings: Mapping[str, object]) -> list[str]:
    values = values_of(command[0], settings, [*Settings.__annotations__, "algo"])
    return printed(command, {**values, "json": "true"}).splitlines()


def backends(**settings: Unpack[Settings]) -> list[Backend]:
    """Return the kinds of arithmetic that the keyword backend can name."""
    return [Backend(**json.loads(line)) for line in _lines(["backends"], settings)]


def plugins(*names: str, **settings: Unpack[Settings]) -> list[Algorithm]:
    """Return the algorithms that the keyword algo can name, or only those with these names."""
    entries = map(json.loads, _lines(["plugins", *names], settings))
    return [Algorithm(options=tuple(Option(**option) for option in entry.pop("options", [])), **entry) for entry in entries]


def config(**settings: Unpack[Settings]) -> dict[str, Setting]:
    """Return each setting with where it came from."""
    entries = map(json.loads, _lines(["config"], settings))
    return {entry["key"]: Setting(entry["value"], entry["source"]) for entry in entries if entry["key"] != "json"}


def version() -> Version:
    """Return that of the executable."""
    return Version(**json.loads(_lines(["version"], {})[0]))


def completion(shell: Literal["bash", "fish", "powershell", "zsh"]) -> str:
    """Return the script that completes the command cas in a shell."""
    return printed(["completion", shell], {})
