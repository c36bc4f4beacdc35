"""What pip installed beside this package: the executable, and the record of the version."""
from __future__ import annotations

import functools
import os
from pathlib import Path
from typing import TYPE_CHECKING

from ._errors import Failed

if TYPE_CHECKING:
    from importlib.metadata import Distribution


def _site() -> Path:
    return Path(__file__).resolve().parent.parent


def _distributions() -> list[Distribution]:
    """Return the one beside this package first."""
    from importlib import metadata  # which is slow to import

    return [*metadata.distributions(name="cas-algebra", path=[str(_site())]), *metadata.distributions(name="cas-algebra")]


@functools.cache
def executable() -> str:
    """Return the wheel's own cas, and never another from the PATH: the protocol is private to one version."""
    name = "cas.exe" if os.name == "nt" else "cas"
    # pip install --target moves the scripts, and does not record that.
    places = [_site() / "bin" / name]
    for distribution in _distributions():
        places += [Path(file.locate()) for file in distribution.files or [] if file.name == name]
    for place in places:
        if place.is_file():
            return str(place)
    raise Failed("the executable of cas-algebra is missing; install the package again")


def package_version() -> str:
    return next((distribution.version for distribution in _distributions()), "0+unknown")
