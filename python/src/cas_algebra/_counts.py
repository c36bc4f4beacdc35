"""Counts, and whatever else an algorithm returns."""
from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Union

from ._numbers import decimal, integer, rational

Detail = Union[int, Fraction, str, bool, None, list["Detail"], dict[Union[str, int], "Detail"]]
_NUMBER = re.compile(r"-?[0-9]+(/[1-9][0-9]*)?")


def detail(value: object) -> Detail:
    if isinstance(value, str):
        return rational(value) if _NUMBER.fullmatch(value) else value
    if isinstance(value, list):
        return [detail(item) for item in value]
    if isinstance(value, dict):
        return {integer(key) if key.isascii() and key.isdigit() else key: detail(item) for key, item in value.items()}
    assert value is None or isinstance(value, int)
    return value


class Detailed:
    details: dict[str, Detail]

    def __getattr__(self, name: str) -> Detail:
        details: dict[str, Detail] = vars(self).get("details", {})
        if name not in details:
            raise AttributeError(f"this answer has no {name}; it has {', '.join(details)}")
        return details[name]


class Count(Detailed, int):
    """An int that has the other fields of its answer as attributes, such as by_degree, and all of them in details."""

    def __repr__(self) -> str:
        return decimal(int(self))


class InfiniteCount(Detailed, float):
    """math.inf, with the attributes families and dimension."""


def count_of(fields: Mapping[str, object]) -> Detail | InfiniteCount:
    """Return the first field, which is what the command prints. A plugin's may be of any type: with others beside it, it gives them all."""
    details = {name: detail(value) for name, value in fields.items()}
    first = next(iter(details.values()))
    count: Count | InfiniteCount
    if len(details) == 1:
        return first
    if first == "infinite":
        count = InfiniteCount("inf")
    elif isinstance(first, int) and not isinstance(first, bool):
        count = Count(first)
    else:
        return {name: value for name, value in details.items()}
    count.details = details
    return count
