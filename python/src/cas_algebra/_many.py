"""Many questions in one call, on all cores: batches and tables."""
from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Union

from ._call import PROCESS_FLAGS, Call, add_polynomial, anchored, printed, run, send, take_process_flags, values_of
from ._counts import count_of
from ._decode import Result, result_of
from ._errors import Error, Refused, error_of, refusal, warn
from ._keywords import BY_COMMAND, KEYWORDS, PRINTING, PROCESS, BatchKeywords, Path
from ._numbers import decimal, integer
from ._signature import with_keywords
from ._wire import Request

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: A prime, a modulus or an exponent, or a prime and an exponent.
Place = Union[int, tuple[int, ...]]
Table = dict[Place, Union[Result, Error]]

_ROW_KEYS = KEYWORDS - PROCESS - PRINTING - {"primes", "shard", "verbose"}


def is_printing(values: Mapping[str, str]) -> bool:
    return any(values.get(name, "false") != "false" for name in PRINTING)


def drop_switches(values: dict[str, str]) -> bool:
    """Take out what no question has, and return whether it is to be explained."""
    values.pop("json", None)
    values.pop("resume", None)
    return values.pop("verbose", "false") == "true"


def _answer_all(defaults: dict[str, str], rows: Sequence[dict[str, str] | Error]) -> list[Result | Error]:
    flags, explain = take_process_flags(defaults), drop_switches(defaults)
    requests: list[Request] = [{"ask": row, "defaults": defaults, "explain": explain} for row in rows if isinstance(row, dict)]
    replies = send(flags, requests)
    warn(warning for reply in replies for warning in reply.get("warnings") or [])
    answers = (
        error_of(reply["error"]) if "error" in reply else result_of(Call(flags, request), reply)
        for request, reply in zip(requests, replies))
    return [next(answers) if isinstance(row, dict) else row for row in rows]


def _row(row: object, defaults: Mapping[str, str]) -> dict[str, str] | Error:
    keywords = dict(row) if isinstance(row, Mapping) else {"f": row}
    keywords.pop("id", None)
    f = keywords.pop("f", None)
    try:
        values = values_of("batch", keywords, _ROW_KEYS, defaults)
        add_polynomial(values, f, defaults)
    except Refused as error:
        return error.with_traceback(None)
    except TypeError as error:
        return Refused(str(error))
    return values


def _file_rows(path: str, defaults: Mapping[str, str]) -> list[dict[str, str] | Error]:
    values = dict(defaults)
    drop_switches(values)
    reply = Call(take_process_flags(values), {"rows": path, "defaults": values}).reply()
    warn(reply["warnings"])
    for row in reply["rows"]:
        if row.get("ask", {}).get("file", "-") not in ("", "-"):
            row["ask"]["file"] = anchored(row["ask"]["file"])
    return [error_of(row["error"]) if "error" in row else row["ask"] for row in reply["rows"]]


def _share(shard: str) -> slice:
    part, _, parts = shard.partition("/")
    if not (part.isdecimal() and parts.isdecimal() and 1 <= integer(part) <= integer(parts)):
        raise refusal("malformed", f"shard takes (I, N) with I from 1 to N, not {shard!r}", "shard")
    return slice(integer(part) - 1, None, integer(parts))


@with_keywords
def batch(rows: Path | Iterable[object], **keywords: Unpack[BatchKeywords]) -> list[Result | Error] | str:
    """Answer many questions on all cores, and return the answers in order.

    rows is the path of a batch file, or has for each question a polynomial or a dict of f, cmd and keywords.
    The keywords given here are the defaults. A bad row has its exception in its place, and the others are still answered.
    """
    defaults = values_of("batch", keywords, BY_COMMAND["batch"])
    if is_printing(defaults):
        return printed(["batch", anchored(rows)], defaults) if isinstance(rows, (str, os.PathLike)) else _printed_rows(rows, defaults)
    share = _share(defaults.pop("shard", "1/1"))
    questions = _file_rows(anchored(rows), defaults) if isinstance(rows, (str, os.PathLike)) else [_row(row, defaults) for row in rows]
    return _answer_all(defaults, questions[share])


def _json_id(value: object) -> str:
    return decimal(value) if isinstance(value, int) and not isinstance(value, bool) else json.dumps(value)


def _printed_rows(rows: Iterable[object], defaults: dict[str, str]) -> str:
    lines = []
    for row in rows:
        question = _row(row, defaults)
        if isinstance(question, Error):
            raise question
        members = [f"{json.dumps(name)}: {json.dumps(text)}" for name, text in question.items()]
        if isinstance(row, Mapping) and "id" in row:
            members.insert(0, f'"id": {_json_id(row["id"])}')
        lines.append("{" + ", ".join(members) + "}\n")
    return printed(["batch", "-"], defaults, "".join(lines))


def command_line(command: str, values: dict[str, str]) -> tuple[list[str], dict[str, str], str]:
    """Return a question as the arguments of run. Its polynomial is the standard input."""
    flags = {name: text for name, text in values.items() if name != "f"}
    return [command, "-"] if "f" in values else [command], flags, values.get("f", "")


def ranges_of(values: Mapping[str, str]) -> list[str]:
    """Return the keywords that make a question a table."""
    return [name for name in ("primes", "mod", "k") if name in values and (name == "primes" or ".." in values[name])]


def table(command: str, values: dict[str, str]) -> Table:
    """Answer a question at each place of its ranges."""
    ranges = ranges_of(values)
    labels = ["p" if name == "primes" else name for name in ranges]
    # The command counts over a range faster than one question at a time. For any other verb it gives the places.
    where = {name: text for name, text in values.items() if name in ("primes", "mod", "p", "k", "shard") or name in PROCESS_FLAGS}
    counting = values if command == "count" else {**where, "f": "1", "algo": "roots"}
    output, error = run(*command_line("count", {**counting, "json": "true", "error-format": "json"}))
    if error and not output:
        raise error
    rows = [json.loads(line) for line in output.splitlines()]
    places = [{label: row.pop(label) for label in labels} for row in rows]
    keys = [tuple(map(integer, place.values())) for place in places]
    answers: Sequence[Result | Error]
    if command == "count":
        answers = [error_of(row["diagnostic"]) if "error" in row else count_of(row) for row in rows]
    else:
        shared = {name: text for name, text in values.items() if name not in ranges and name != "shard"}
        chosen = {name: shared.pop(name) for name in ("algo", "f") if name in shared}
        answers = _answer_all({**shared, "cmd": command}, [{**chosen, **place} for place in places])
    return {key[0] if len(key) == 1 else key: answer for key, answer in zip(keys, answers)}
