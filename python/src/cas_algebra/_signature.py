"""Signatures that show each keyword to help() and to a notebook's completion."""
from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import TypeVar

from ._keywords import BY_COMMAND

Function = TypeVar("Function", bound=Callable[..., object])


def with_keywords(function: Function) -> Function:
    parameters = inspect.signature(function).parameters.values()
    positional = [p.replace(annotation=p.empty) for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
    keywords = (inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None) for name in (*BY_COMMAND[function.__name__], "prec"))
    setattr(function, "__signature__", inspect.Signature([*positional, *keywords]))
    return function
