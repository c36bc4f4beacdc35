"""Draw shapes of input from a seed, and size each so that the best peer takes 0.1 to 3 seconds."""
from __future__ import annotations

import math
import random
import shutil
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import race

LEAST_SECONDS, MOST_SECONDS = 0.1, 3.0
# An input that takes this long to write grows no more.
WRITING_SECONDS = 3.0
# The compiled peers factor only at primes that NTL takes as words.
WORD, WIDE = 60, 3000


class Pattern(NamedTuple):
    """A function of survey.gp, which has the same name, with the ranges of the bits of its prime and of its exponent."""

    name: str
    bits: tuple[int, int]
    exponents: tuple[int, int]


VERBS = {
    "counting": [
        Pattern("count-dense", (2, WIDE), (1, 8)), Pattern("count-sparse", (8, WIDE), (1, 8)), Pattern("count-split", (20, 1000), (2, 8)),
        Pattern("count-pairs", (2, 500), (6, 200)), Pattern("count-mixed", (2, 500), (6, 200)), Pattern("count-forks", (2, 250), (2, 4)),
        Pattern("count-stairs", (2, 250), (1, 4)), Pattern("count-deep", (2, 64), (2, 5)),
        Pattern("factors-dense", (2, WORD), (1, 10)), Pattern("factors-sparse", (2, WORD), (1, 10)),
        Pattern("factors-equal", (2, WORD), (1, 10)), Pattern("factors-repeated", (5, WORD), (4, 12)),
    ],
    "finding": [
        Pattern("roots-split", (20, 1000), (1, 1)), Pattern("roots-some", (14, WIDE), (1, 1)), Pattern("roots-nth", (30, 500), (1, 4)),
        Pattern("find-dense", (2, WORD), (1, 1000)), Pattern("find-sparse", (2, WORD), (1, 30)), Pattern("find-equal", (2, WORD), (1, 30)),
        Pattern("find-small", (4, WORD), (1, 300)), Pattern("find-cyclotomic", (2, WORD), (1, 6)),
    ],
    "p-adic": [
        Pattern("padic-simple", (2, 250), (20, 2000)), Pattern("padic-close", (2, 64), (200, 5000)), Pattern("padic-long", (2, 250), (2, 30)),
        Pattern("padic-factors", (2, 64), (10, 500)), Pattern("padic-ramified", (2, 3), (50, 1000)),
    ],
    "sweeps": [Pattern("sweep-dense", (2, 2), (1, 4)), Pattern("sweep-squares", (2, 2), (2, 6))],
}
# Every run of that many shapes has the verbs in these shares.
ROUND = ["counting"] * 4 + ["finding"] * 3 + ["p-adic"] * 2 + ["sweeps"]
FORMS = ["any", "any", "smooth", "round"]


class Shape(NamedTuple):
    name: str
    call: str
    seed: int
    # It is grown until the best peer takes this long.
    seconds: float


def draw(seed: str, count: int) -> Iterator[Shape]:
    source = random.Random(seed)

    def between(low: float, high: float) -> float:
        return math.exp(source.uniform(math.log(low), math.log(high)))

    for i in range(count):
        pattern = source.choice(VERBS[ROUND[i % len(ROUND)]])
        bits, k = (int(between(low, high + 1)) for low, high in (pattern.bits, pattern.exponents))
        form = source.choice(FORMS)
        name = f"{i + 1:02}-{pattern.name}"
        call = f'{pattern.name.replace("-", "_")}("{name}", primeof({bits}, "{form}"), {k}, size)'
        yield Shape(name, call, source.randrange(1, 2**31), between(1.2 * LEAST_SECONDS, MOST_SECONDS / 4))


def sized(shape: Shape, seed: str, compiled: Sequence[Path]) -> Path:
    """Return the shape's workload. Its size is kept, so a later run with that seed times the same input."""
    folder = race.cache("emit.gp", "survey.gp", "survey.py") / f"{seed}-{shape.name}"
    trial, workload = folder.with_name(folder.name + ".trial"), shape.name + ".job"
    size, too_large = 4, 2**28
    hopeless: set[str] = set()
    while not folder.exists():
        shutil.rmtree(trial, ignore_errors=True)
        start = time.monotonic()
        race.emit((race.HERE / "survey.gp").read_text() + f"size = {size};\n{shape.call};\n", str(shape.seed), trial)
        is_slow_to_write = time.monotonic() - start > WRITING_SECONDS
        rivals = [peer for peer in race.peers(trial / workload, compiled) if peer.name not in hopeless]
        times = race.race(rivals, [], 1, MOST_SECONDS)
        best = min(timing.seconds for timing in times.values())
        if best < MOST_SECONDS:
            hopeless |= {name for name, timing in times.items() if timing.seconds > 2 * best + 0.15}
        if best < MOST_SECONDS and (best >= shape.seconds or is_slow_to_write or too_large - size <= 1):
            trial.rename(folder)
        elif best >= MOST_SECONDS and size < 3:
            sys.exit(f"no peer answers {shape.call}")
        elif best >= MOST_SECONDS:
            size, too_large = size * 2 // 3, size
        else:  # the time is taken to grow as the square
            size = min(too_large - 1, math.ceil(size * min(2.5, math.sqrt(1.5 * shape.seconds / best))))
    return folder / workload
