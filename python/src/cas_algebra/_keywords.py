"""The keywords: those of the command's flags, with _ for -."""
from __future__ import annotations

import datetime
import os
from collections.abc import Iterable, Mapping
from typing import Literal, SupportsIndex, TypedDict, Union

from ._described import BY_VERB, DESCRIBED_SWITCHES, Described

Path = Union[str, "os.PathLike[str]"]
#: An integer, or a formula such as "2^100".
Integer = Union[SupportsIndex, str]
#: Seconds, or text such as "30s".
Duration = Union[float, str, datetime.timedelta]


class ProcessSettings(TypedDict, total=False):
    """A change in one of these starts a new child process."""

    config: Path | None
    jobs: Integer | None
    plugin_dir: Path | None
    plugin_timeout: Duration | None
    max_memory: Integer | None
    max_isa: Literal["go", "avx2", "avx512"] | None


class Settings(ProcessSettings, total=False):
    backend: str | None
    timeout: Duration | None
    verbose: bool
    max_degree: Integer | None
    max_modulus_bits: Integer | None
    max_bytes: Integer | None
    max_work: Integer | None
    max_nesting: Integer | None
    max_input_bytes: Integer | None


class Input(Settings, total=False):
    file: Path | None
    coeffs: Literal["asc", "desc"] | None
    var: object
    p: Integer | None


class OneModulus(Input, total=False):
    mod: Integer | None
    k: Integer | None
    prec: Integer | None


class Counting(OneModulus, total=False):
    """The keywords with which a count is one integer."""

    ext: object
    algo: Literal["roots", "factors", "divisors", "irreducibles", "padic", "padic-factors", "systems", "small-roots"] | None
    bound: Integer | None
    divisor: Integer | None
    vars: Iterable[object] | None
    primitive: bool


class Keywords(Input, Described, total=False):
    mod: object
    k: Integer | Iterable[SupportsIndex] | None
    prec: Integer | Iterable[SupportsIndex] | None
    primes: str | Iterable[SupportsIndex] | None
    ext: object
    field: object
    algo: str | None
    vars: Iterable[object] | None
    primitive: bool
    list: bool
    limit: Integer | None
    opt: Mapping[str, object] | None
    output: Path | None
    resume: bool
    shard: str | tuple[int, int] | None
    format: str | None
    json: bool


class BatchKeywords(Keywords, total=False):
    cmd: Literal["count", "roots", "factors", "zeta", "tree"]
    modulus: object


PROCESS = frozenset(ProcessSettings.__annotations__)
#: With one of these a call does what the command does, and returns what that prints.
PRINTING = frozenset({"output", "resume", "format", "json"})
SWITCHES = frozenset({"list", "primitive", "resume", "json", "verbose", *DESCRIBED_SWITCHES})
KEYWORDS = frozenset(BatchKeywords.__annotations__) - {"modulus", "prec"}

_COMMON = ("mod", "p", "k", "primes", "algo", "coeffs", "var", "file", *Settings.__annotations__, "output", "resume", "shard", "format", "json")
BY_COMMAND = {
    **{verb: (*keywords, *_COMMON) for verb, keywords in BY_VERB.items()},
    "batch": tuple(sorted(KEYWORDS - {"primes", "file"})),
}
