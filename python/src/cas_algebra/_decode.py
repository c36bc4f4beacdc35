"""Which object each reply becomes."""
from __future__ import annotations

from collections.abc import Callable
from typing import Union, cast

from ._answer import Answer, Collection
from ._call import Call
from ._counts import Detail, InfiniteCount, count_of
from ._divisors import Divisors, Factorisations
from ._factors import CompositeFactors, Factors
from ._padic import InexactRoots, PAdicFactors, PAdicRoots, Zeta
from ._plugin import PluginAnswer, PluginCollection, listed
from ._ring import Ring
from ._roots import Roots, SeriesRoots
from ._small import SmallRoots
from ._systems import Solubility, Solutions, points
from ._tree import Tree
from ._wire import Reply

Result = Union[Answer, Detail, InfiniteCount, list[object]]

# By the first of these fields that an answer has, or else by its ring.
_BY_FIELD: dict[str, Callable[[Call, Reply], Answer]] = {
    "trees": Tree, "zeta": Zeta, "factorisations": Factorisations, "coprime": Factors, "types": PAdicFactors,
    "undecided": InexactRoots, "by_degree": Divisors}
_BY_RING: dict[str, Callable[[Call, Reply], Answer]] = {
    "Z/M": Roots, "Z_p": PAdicRoots, "F[t]/(m), F[[t]]": SeriesRoots, "(Z/M)^n": Solutions, "Z_p^n": Solubility}


def result_of(call: Call, reply: Reply) -> Result:
    fields = reply["answer"]
    if "about" not in reply:
        return count_of(fields)
    # A list comes without text.
    about, is_list = reply["about"], "text" not in reply["texts"]
    if "plugin" in about:
        if is_list:
            return list(listed(fields))
        return PluginCollection(call, reply) if about.get("lists") and fields.get("count") is not None else PluginAnswer(call, reply)
    if any("coprime" in part for part in fields.get("prime_powers", [])):
        return CompositeFactors(call, reply)
    by_ring = SmallRoots if "bound" in about else _BY_RING[about["ring"]]
    kind = next((kind for field, kind in _BY_FIELD.items() if field in fields), by_ring)
    if is_list and kind is Solutions:  # whose count may be null
        return cast(list[object], points(Ring(fields, about), fields))
    answer = kind(call, reply)
    return cast(Collection[object], answer)._members(fields) if is_list else answer
