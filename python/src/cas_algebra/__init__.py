"""Exact roots and factors of polynomials modulo prime powers, over the p-adic numbers and over power series.

>>> import cas_algebra as cas
>>> cas.count("x^2 - 1", mod=360)
16
>>> list(cas.roots("x^2 - 1", mod=24))
[1, 5, 7, 11, 13, 17, 19, 23]

Each command of cas is a function, and each flag a keyword. A polynomial is text, an object
of SymPy, Sage or cypari2, or a list of coefficients with coeffs="asc" or coeffs="desc".
"""
import typing as _typing

from ._answer import Answer
from ._counts import Count, InfiniteCount
from ._divisors import Divisors, Factorisations
from ._errors import Error, Failed, QuestionWarning, Refused, Suggestion, TimedOut
from ._factors import CompositeFactors, Factors, Family, Irreducible
from ._info import Algorithm, Backend, Option, Setting, Version, backends, completion, config, plugins, version
from ._installed import package_version as _package_version
from ._many import batch
from ._padic import PAdicFactor, PAdicFactors, PAdicRoot, PAdicRoots, RationalFunction, UndecidedClass, Zeta
from ._plugin import PluginAnswer
from ._polynomial import Polynomial, Power
from ._questions import count, factors, roots, tree, zeta
from ._roots import ResidueClass, Roots, SeriesRoots
from ._small import SmallRoots
from ._systems import Solubility, Solutions
from ._tree import Node, Tree

__all__ = [
    "count", "roots", "factors", "zeta", "tree", "batch", "backends", "plugins", "config", "version", "completion",
    "Error", "Refused", "Failed", "TimedOut", "QuestionWarning", "Suggestion",
    "Answer", "Count", "InfiniteCount", "Polynomial", "Power", "Roots", "ResidueClass", "SeriesRoots", "SmallRoots", "Solutions", "Solubility",
    "Factors", "Family", "Irreducible", "PAdicRoots", "PAdicRoot", "PAdicFactors", "PAdicFactor", "Zeta", "RationalFunction", "Tree", "Node",
    "UndecidedClass", "CompositeFactors", "Divisors", "Factorisations", "PluginAnswer", "Algorithm", "Backend", "Option", "Setting", "Version",
]

__version__: str

if not _typing.TYPE_CHECKING:  # where it would make every mistyped name valid
    def __getattr__(name: str) -> str:
        """The version is looked up on demand, since that takes longer than the import."""
        if name == "__version__":
            return _package_version()
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
