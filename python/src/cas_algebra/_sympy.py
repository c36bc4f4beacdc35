"""SymPy's objects as text. They are judged here, since the text of I or f(x) looks like that of a variable or a product."""
from __future__ import annotations

import functools
import numbers
import re
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, cast

from ._errors import Refused
from ._numbers import formula

if TYPE_CHECKING:
    import sympy

# In text these are constants or missing values, unless they are declared as unknowns.
_RESERVED = frozenset({"I", "oo", "zoo", "nan"})
_NAME = re.compile(r"\b[^\W\d]\w*")
_FORMULA = re.compile(r"^\d|^[^[{]*[\s+*/^=()-]")


def is_sympy(value: object) -> bool:
    """An undefined function, or a user's subclass, has another module of its own."""
    return any((kind.__module__ or "").partition(".")[0] == "sympy" for kind in type(value).__mro__)


def entries(value: object) -> list[object] | None:
    """Return those of a matrix or an array, or the equations of an equation between two matrices."""
    if not is_sympy(value):
        return None
    import sympy

    if isinstance(value, (sympy.MatrixBase, sympy.NDimArray)):
        return list(sympy.flatten(value.tolist()))
    if isinstance(value, sympy.Eq) and all(isinstance(side, sympy.MatrixBase) for side in value.args):
        return entries(value.lhs - value.rhs)
    return None


def is_rectangle(value: object) -> bool:
    return is_sympy(value) and sum(length > 1 for length in getattr(value, "shape", None) or ()) > 1


def _parts(value: object) -> Iterator[sympy.Basic]:
    """Yield all the subexpressions, and an unknown as a whole."""
    import sympy

    pending = [value]
    while pending:
        part = pending.pop()
        if isinstance(part, (list, tuple, set, frozenset)):
            pending += part
        elif isinstance(part, sympy.Basic):
            yield part
            pending += () if isinstance(part, sympy.Indexed) else part.args
        elif isinstance(part, sympy.FunctionClass):
            raise Refused(f"SymPy's function {part} is no polynomial; write a Symbol in its place")
        elif is_sympy(part) and hasattr(part, "as_expr"):
            pending.append(part.as_expr())
        else:
            pending += entries(part) or ()


def _fault(part: sympy.Basic) -> str | None:
    import sympy
    from sympy.core.function import AppliedUndef

    if isinstance(part, sympy.MatrixSymbol):
        return f"SymPy's MatrixSymbol {part} is no unknown; give a Matrix of polynomials"
    if part.is_Symbol and _FORMULA.search(part.name):
        return f"the name of the Symbol {part.name!r} would be read as a formula; rename it"
    if part.is_Rational or part.is_Symbol or part.is_Add or part.is_Mul or part.is_Poly or part.is_Pow and part.exp.is_Integer:
        return None
    if part is sympy.true or part is sympy.false:
        return f"{part} is no equation; SymPy decides Eq(left, right) at once where it can, so write left - right"
    if part is sympy.I:
        return 'SymPy\'s I is no rational number; write a symbol a in its place, and give ext="a^2+1"'
    if part.is_Float:
        return f"SymPy's Float {part} is not exact; write an Integer or a Rational"
    if isinstance(part, AppliedUndef):
        return f"SymPy's undefined function {part.func} is no polynomial; write a Symbol in its place"
    if part.is_number and not part.is_rational:
        return f"SymPy's {_printer()(part)} is no rational number"
    return None


@functools.cache
def _printer() -> Callable[[object], str]:
    """Return the same as str, but for numbers of any length."""
    from sympy.printing.str import StrPrinter

    def number(_: object, n: numbers.Rational) -> str:
        return formula(Fraction(int(n.numerator), int(n.denominator)))

    kind = type("Printer", (StrPrinter,), {"_print_Integer": number, "_print_Rational": number, "_print_int": number})
    return lambda value: cast(str, kind().doprint(value))


def sympy_text(value: object) -> str:
    for part in _parts(value):
        if fault := _fault(part):
            raise Refused(fault)
    return _printer()(value)


def _has_sympy(value: object) -> bool:
    return any(map(_has_sympy, value)) if isinstance(value, (list, tuple, set, frozenset)) else is_sympy(value)


def reserved_unknown(f: object, text: str, question: Mapping[str, str]) -> str | None:
    """Return the name of f's unknown, if that is a Symbol which the text would give as a constant."""
    if not any(name in text for name in _RESERVED) or not _has_sympy(f):
        return None
    of_ring = {name for keyword in ("ext", "field", "mod") for name in _NAME.findall(question.get(keyword, ""))}
    of_ring.update(name for name, keyword in (("a", "ext"), ("t", "field")) if keyword in question)
    unknowns = {str(part) for part in _parts(f) if part.is_Symbol} - of_ring - {"p"}
    return unknowns.pop() if len(unknowns) == 1 and unknowns <= _RESERVED else None
