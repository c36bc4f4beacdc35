"""Prints the time of a small call beside that of a process, and the speed-up of a batch. Run it with the wheel installed."""
import subprocess
import timeit
from collections.abc import Callable

import cas_algebra as cas
from cas_algebra._installed import executable


def milliseconds(call: Callable[[], object], number: int) -> float:
    return 1000 * min(timeit.repeat(call, number=number, repeat=5)) / number


rows = [f"x^3000 + x + {c}" for c in range(40)]
print(f"count: {milliseconds(lambda: cas.count('x^2 - 1', mod=360), 2000):.3f} ms")
print(f"roots: {milliseconds(lambda: list(cas.roots('x^2 - 1', mod=24)), 2000):.3f} ms")
print(f"a process: {milliseconds(lambda: subprocess.check_output([executable(), 'count', 'x^2 - 1', '--mod', '360']), 20):.3f} ms")
alone, together = milliseconds(lambda: cas.batch(rows, p="2^61-1", jobs=1), 1), milliseconds(lambda: cas.batch(rows, p="2^61-1"), 1)
print(f"a batch on all cores is {alone / together:.2f} times as fast as on one")
