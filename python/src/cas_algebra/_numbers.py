"""Numbers of any size to and from text. Python's own conversions refuse long ones, by a limit that is not ours to lift."""
from __future__ import annotations

import decimal as floating
import functools
import math
import sys
from fractions import Fraction
from typing import Union

Rational = Union[int, Fraction]

# The least limit that Python can be given is 640 digits.
_SAFE_DIGITS = 600
_SAFE_BITS = 1900


class _LongInt(int):
    """An int that prints, alone or in any container, though it is past the limit."""

    def __repr__(self) -> str:
        return decimal(self)


class _LongFraction(Fraction):
    def __repr__(self) -> str:
        return f"Fraction({decimal(self.numerator)}, {decimal(self.denominator)})"

    def __str__(self) -> str:
        return decimal(self)

    def __reduce__(self) -> tuple[type[_LongFraction], tuple[int, int]]:
        return type(self), (self.numerator, self.denominator)  # some versions of Fraction pickle their text


def _is_past_limit(n: int) -> bool:
    if n.bit_length() <= _SAFE_BITS:
        return False
    limit: int = getattr(sys, "get_int_max_str_digits", lambda: 0)()
    return 0 < limit < n.bit_length() * math.log10(2)


def printable(n: int) -> int:
    return _LongInt(n) if _is_past_limit(n) else n


def printable_rational(n: Rational) -> Rational:
    if n.denominator == 1:
        return printable(n.numerator)
    return _LongFraction(n) if _is_past_limit(n.numerator) or _is_past_limit(n.denominator) else n


def integer(text: str) -> int:
    if len(text) <= _SAFE_DIGITS:
        return int(text)
    power_of_five = functools.cache(lambda exponent: int(5**exponent))

    def read(digits: str) -> int:
        if len(digits) <= _SAFE_DIGITS:
            return int(digits)
        half = len(digits) // 2
        return (read(digits[:-half]) * power_of_five(half) << half) + read(digits[-half:])

    return printable(-read(text[1:]) if text[0] == "-" else read(text))


def rational(text: str) -> Rational:
    numerator, _, denominator = text.partition("/")
    return printable_rational(Fraction(integer(numerator), integer(denominator))) if denominator else integer(text)


def decimal(n: Rational) -> str:
    if n.denominator != 1:
        return f"{decimal(n.numerator)}/{decimal(n.denominator)}"
    n = n.numerator
    if n.bit_length() <= _SAFE_BITS:
        return int.__repr__(n)
    # An int divides in quadratic time, but a Decimal multiplies in nearly linear time.
    exact = floating.Context(prec=floating.MAX_PREC, Emax=floating.MAX_EMAX, clamp=0)
    power_of_two = functools.cache(lambda exponent: exact.power(2, exponent))

    def convert(part: int, bits: int) -> floating.Decimal:
        if bits <= _SAFE_BITS:
            return floating.Decimal(part)
        half = bits // 2
        return exact.fma(convert(part >> half, bits - half), power_of_two(half), convert(part & ((1 << half) - 1), half))

    return "-" * (n < 0) + str(convert(abs(n), n.bit_length()))


def ends(n: int, shown: int) -> tuple[str, str, int]:
    """Return the first and the last digits of a long positive number and how many it has, without finding the others."""
    dropped = int(n.bit_length() * math.log10(2)) - shown - 2
    first = str((n >> dropped) // 5**dropped)
    return first[:shown], str(n % 10**shown).zfill(shown), dropped + len(first)


def formula(n: Rational) -> str:
    """Return text for cas to read. Hexadecimal takes linear time."""
    if n.denominator != 1:
        return f"{formula(n.numerator)}/{formula(n.denominator)}"
    return int.__repr__(n.numerator) if n.numerator.bit_length() <= _SAFE_BITS else hex(n.numerator)
