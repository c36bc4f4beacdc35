"""Python's, SymPy's, Sage's and cypari2's objects as the text that cas reads."""
from __future__ import annotations

import datetime
import math
import numbers
import operator
import os
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import SupportsFloat, SupportsIndex, cast

from ._errors import Refused
from ._keywords import SWITCHES
from ._numbers import decimal, formula
from ._sympy import entries, is_sympy, sympy_text


def _package_of(value: object) -> str:
    return (type(value).__module__ or "").partition(".")[0]


def _spread(items: Iterable[object]) -> Iterator[object]:
    """A matrix in a list stands for all its entries."""
    for item in items:
        inner = None if isinstance(item, int) else entries(item)
        yield from [item] if inner is None else inner


def text_of(value: object) -> str:
    """Return a formula, or a list of them."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        raise Refused(f"{value} is no polynomial or number; in place of SymPy's ==, which compares at once, write Eq(left, right), and Ne for !=")
    if isinstance(value, (int, Fraction)):
        return formula(value)
    if isinstance(value, (bytes, Mapping)) or value is None:
        raise TypeError(f"cas cannot read an object of type {type(value).__name__}")
    if isinstance(value, complex) or isinstance(value, float) and not math.isfinite(value):
        raise Refused(f"{value} is no rational number")
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(map(text_of, _spread(value))) + "]"
    if isinstance(value, (set, frozenset)):
        return "{" + ", ".join(map(text_of, _spread(value))) + "}"
    if isinstance(value, range):
        raise Refused("a range is no polynomial or number; for coefficients, give a list")
    if is_sympy(value):
        return sympy_text(value) if (listed := entries(value)) is None else text_of(listed)
    if hasattr(value, "tolist"):  # whose own text leaves out the middle
        return text_of(value.tolist())
    return str(value)


def polynomial_text(f: object) -> tuple[str, str | None]:
    """Return the text of a polynomial or a system, and that of the extension in which Sage has its coefficients.

    Sage does not print the modulus of coefficients in Z/n. Mod(0, n) states it, so that no higher one is taken for it.
    """
    if _package_of(f) == "sage" and hasattr(f, "groebner_basis") and hasattr(f, "gens"):
        f = list(f.gens())
    if isinstance(f, (list, tuple)):
        items = [polynomial_text(item) for item in _spread(f)]
        return "[" + ", ".join(text for text, _ in items) + "]", next((ext for _, ext in items if ext), None)
    if _package_of(f) == "sage" and hasattr(f, "monomials") and hasattr(f, "base_ring") and (ring := f.base_ring()).is_finite():
        return f"{f} + Mod(0, {ring.characteristic()})", None if ring.order() == ring.characteristic() else str(ring.polynomial())
    return text_of(f), None


def _field_text(field: object) -> str:
    """Sage's own names, such as Rational Field, are not formulas."""
    if _package_of(field) != "sage" or not hasattr(field, "characteristic") or not hasattr(field, "is_prime_field"):
        return text_of(field)
    prime = f"GF({field.characteristic()})" if field.characteristic() else "Q"
    if field.is_prime_field():
        return prime
    if hasattr(field, "polynomial") and hasattr(field, "variable_name"):
        name = field.variable_name()
        return f"{prime}[{name}]/({field.polynomial().change_variable_name(name)})"
    return text_of(field)


def _range_text(name: str, values: Iterable[SupportsIndex]) -> str:
    if isinstance(values, range) and values.step != 1 and name != "primes":
        values = values[:2]  # which decide it, however many follow
    if not isinstance(values, range) or values.step != 1:
        listed = [operator.index(value) for value in values]
        if name == "primes" and listed:
            return ", ".join(map(formula, listed))
        values = range(listed[0], listed[0] + len(listed)) if listed else range(0)
        if listed != list(values):
            raise Refused(f"{name} takes one value or consecutive ones; cas.batch() takes any others")
    if not values:
        raise Refused(f"{name} is empty")
    return f"{formula(values.start)}..{formula(values.stop - 1)}"


def _plain_text(value: object) -> str:
    """Return the same as str, but for numbers of any length, alone or in a list."""
    if isinstance(value, (int, Fraction)) and not isinstance(value, bool):
        return decimal(value)
    if isinstance(value, numbers.Rational) and is_sympy(value):
        return decimal(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, (list, tuple)):
        items = ", ".join(_plain_text(item) if isinstance(item, (int, Fraction, list, tuple)) else repr(item) for item in value)
        return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
    return str(value)


def _duration_text(value: SupportsFloat | datetime.timedelta) -> str:
    try:
        seconds = value.total_seconds() if isinstance(value, datetime.timedelta) else float(value)
    except OverflowError as error:
        raise Refused("the timeout is out of range; math.inf stands for none") from error
    return "0" if seconds == math.inf else f"{seconds:.9f}s"


def keyword_text(name: str, value: object) -> str:
    if isinstance(value, str):
        return value
    if name in SWITCHES:
        return "true" if value else "false"
    if isinstance(value, bool):
        raise TypeError(f"{name} cannot be {value}")
    if name in ("timeout", "plugin_timeout") and isinstance(value, (numbers.Number, datetime.timedelta)):
        return _duration_text(cast("SupportsFloat | datetime.timedelta", value))
    if isinstance(value, int):
        return formula(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if name == "opt" and isinstance(value, Mapping):
        return "\n".join(f"{_plain_text(key)}={_plain_text(item)}" for key, item in value.items())
    if name == "shard" and isinstance(value, Iterable):
        return "/".join(map(_plain_text, value))
    if name == "vars" and (isinstance(value, Iterable) or entries(value) is not None):
        return ",".join(map(text_of, entries(value) or cast(Iterable[object], value)))
    if isinstance(value, (range, list, tuple) if name != "primes" else Iterable) and name in ("mod", "k", "primes"):
        assert isinstance(value, Iterable)
        return _range_text(name, value)
    return _field_text(value) if name == "field" else text_of(value)
