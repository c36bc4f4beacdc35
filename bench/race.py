"""Write a workload, and time cas and its peers on it. All write to a file, and are timed as whole processes."""
from __future__ import annotations

import hashlib
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple, Union

HERE = Path(__file__).resolve().parent
Found = Union[str, list["Found"], dict[str, "Found"]]


class Job(NamedTuple):
    command: str
    field: str
    in_cpp: bool


JOBS = {
    "roots": Job("count", "count", True),
    "factors": Job("count --algo factors", "count", True),
    "sweep": Job("count", "count", True),
    "list": Job("roots --list", "roots", True),
    "split": Job("factors --list", "factors", True),
    "nthroots": Job("roots --list", "roots", False),
    "cyclotomic": Job("factors --list", "factors", False),
    "padicroots": Job("roots --algo padic", "roots", False),
    "padicfactors": Job("factors --algo padic", "factors", False),
}


class Runner(NamedTuple):
    """One program on one workload. Its output is read as one number, the sum of all that it found."""

    name: str
    command: Sequence[str]
    read: Callable[[str], int]
    stdin: str = ""
    cores: int = 1


class Timing(NamedTuple):
    seconds: float = math.inf
    output: str = ""


def cache(*names: str) -> Path:
    """Return a folder that is kept between runs, for as long as those files do not change."""
    stamp = hashlib.sha256(b"".join((HERE / name).read_bytes() for name in names)).hexdigest()[:12]
    folder = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"), "cas-bench", stamp)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def compiled_peers() -> list[Path]:
    folder = cache("peer.cpp", "find.hpp")
    for name, flags in (("ntl", "-DUSE_NTL -lntl"), ("flint", "")):
        if not (folder / name).exists():
            subprocess.run(["g++", "-O2", str(HERE / "peer.cpp"), "-o", str(folder / name), *flags.split(), "-lflint", "-lgmpxx", "-lgmp"], check=True)
    return [folder / "ntl", folder / "flint"]


def emit(script: str, seed: str, folder: Path) -> None:
    """Run a script that calls emit.gp, into a folder that appears only when it is whole."""
    if folder.exists():
        return
    partial = tempfile.mkdtemp(dir=folder.parent)
    environment = {**os.environ, "DIR": partial, "SEED": seed}
    done = subprocess.run(["gp", "-q", "-f"], input=(HERE / "emit.gp").read_text() + script, text=True, capture_output=True, env=environment)
    if done.returncode or "at top-level" in done.stderr:
        sys.exit(done.stderr)
    os.rename(partial, folder)


def heading(workload: Path) -> list[str]:
    """Return its job, its prime and its exponent."""
    return workload.read_text().split(maxsplit=3)[:3]


def total(found: Found) -> int:
    """Return the sum of the numbers in an answer: the roots, or the factors' coefficients."""
    if isinstance(found, dict):
        return total(found.get("value") or found["coefficients"])
    return sum(map(total, found)) if isinstance(found, list) else int(found)


def cas(name: str, program: str, workload: Path, backend: str, cores: int) -> Runner:
    kind, p, k = heading(workload)
    job, where = JOBS[kind], ["--primes", f"2..{p}"] if kind == "sweep" else ["-p", p]
    command = [program, *job.command.split(), "--json", "--backend", backend, "--file", str(workload.with_suffix(".txt")), *where, "-k", k]
    return Runner(name, command, lambda output: sum(total(json.loads(line)[job.field]) for line in output.splitlines()), cores=cores)


def peers(workload: Path, compiled: Sequence[Path]) -> list[Runner]:
    def last_numbers(output: str) -> int:
        return sum(int(line.split()[-1]) for line in output.splitlines())

    kind, p, k = heading(workload)
    # The compiled peers count only squarefree factors.
    able = compiled if JOBS[kind].in_cpp and "factors-repeated" not in workload.stem else []
    script = f'\\r {HERE / "peer.gp"}\nprint({kind}(Polrev(read("{workload.with_suffix(".vec")}")), {p}, {k}))\n'
    pari = Runner("pari", ["gp", "-q", "-f", "-s", "2G"], last_numbers, script)
    return [*(Runner(peer.name, [str(peer), str(workload)], last_numbers) for peer in able), pari]


def once(runner: Runner, timeout: float) -> Timing:
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:runner.cores])
    try:
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            done = subprocess.run(runner.command, input=runner.stdin, text=True, stdout=output, stderr=subprocess.PIPE, timeout=timeout)
            seconds = time.perf_counter() - start
            output.seek(0)
            text = output.read()
    except subprocess.TimeoutExpired:
        return Timing()
    finally:
        os.sched_setaffinity(0, allowed)
    if done.returncode or not text:
        print(f"{runner.name} failed: {done.stderr.strip()[-300:]}", file=sys.stderr)
        return Timing()
    return Timing(seconds, text)


def race(rivals: Sequence[Runner], ours: Sequence[Runner], runs: int, timeout: float) -> dict[str, Timing]:
    """Return the least time of each. They take turns, so that a slow minute slows all. A rival that is far behind is cut off, or not run again."""
    least = {runner.name: Timing() for runner in [*rivals, *ours]}
    for turn in range(runs):
        for runner in [*rivals, *ours]:
            best = min(least[rival.name].seconds for rival in rivals)
            patience = 30 if runner in ours else 1.5
            if turn == 0 or least[runner.name].seconds < patience * best:
                least[runner.name] = min(least[runner.name], once(runner, min(timeout, patience * best + 0.2)))
    return least
