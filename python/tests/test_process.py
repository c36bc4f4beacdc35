import itertools
import json
import os
import random
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import cas_algebra as cas

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these need signals and fork")

# It would take hours.
ENDLESS = {"f": "x^3000 + x^7 + 1", "p": "2^9941 - 1"}


def child():
    assert cas.count("x", mod=2) == 1
    return cas._child._current.process


def is_running(pid):
    return subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()[:1] not in ("", "Z")


def wait_until_gone(pid):
    deadline = time.monotonic() + 30
    while is_running(pid):
        assert time.monotonic() < deadline
        time.sleep(0.02)


def interrupt_after(seconds):
    threading.Timer(seconds, signal.pthread_kill, (threading.main_thread().ident, signal.SIGINT)).start()


def test_one_child_serves_all_calls():
    first = child()
    cas.roots("x", mod=3), cas.version(), cas.batch(["x"], mod=3), cas.count("x", primes="2..9")
    assert child() is first


def test_threads_get_their_own_answers():
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda k: cas.count("x^2", p=3, k=k), range(1000))) == [3**(k // 2) for k in range(1000)]


def test_a_timeout():
    with pytest.raises(cas.TimedOut, match="timeout"):
        cas.count(**ENDLESS, timeout=0.1)
    assert cas.count("x^2", mod=9) == 3


def test_ctrl_c_stops_the_question_and_spares_other_threads():
    before = child()
    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(lambda: [cas.count("x^2", p=3, k=k % 50) for k in range(5000)])
        interrupt_after(0.1)
        with pytest.raises(KeyboardInterrupt):
            cas.count(**ENDLESS)
        assert other.result() == [3**(k % 50 // 2) for k in range(5000)] and child() is before


def test_ctrl_c_frees_the_core_and_the_output(tmp_path):
    output = tmp_path / "out.jsonl"
    interrupt_after(0.3)
    with pytest.raises(KeyboardInterrupt):
        cas.batch([ENDLESS], output=output, jobs=1)
    interrupt_after(0.3)
    with pytest.raises(KeyboardInterrupt):
        cas.batch([ENDLESS] * 500, jobs=1)
    assert cas.count("x^2", mod=9, jobs=1) == 3
    assert cas.batch(["x^2"], mod=9, output=output, jobs=1) == "" and json.loads(output.read_text())["count"] == "3"


def test_ctrl_c_spares_the_output_of_another_thread(tmp_path):
    os.mkfifo(rows := tmp_path / "rows")
    before = child()
    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(cas.batch, rows, output=tmp_path / "out.jsonl")
        with open(rows, "w", buffering=1) as pipe:
            print('{"id": 1, "f": "x^2", "mod": 9}', file=pipe)
            interrupt_after(0.3)
            with pytest.raises(KeyboardInterrupt):
                cas.count(**ENDLESS)
            print('{"id": 2, "f": "x^2", "mod": 16}', file=pipe)
        assert other.result() == "" and child() is before
    assert [json.loads(line)["count"] for line in (tmp_path / "out.jsonl").read_text().splitlines()] == ["3", "4"]


def test_ctrl_c_ends_a_child_whose_question_cannot_be_cancelled(tmp_path):
    os.mkfifo(silent := tmp_path / "f")
    before = child()
    interrupt_after(0.3)
    with pytest.raises(KeyboardInterrupt):
        cas.count(file=silent, mod=9)
    assert before.poll() is not None and cas.count("x^2", mod=9) == 3


def test_interruptions_at_any_step_lose_no_reply_of_another_thread():
    class Interruption(BaseException):
        pass

    def interrupt(*_):
        raise Interruption

    before, rng, is_done = child(), random.Random(1), threading.Event()

    def keep_asking():
        while not is_done.is_set():
            assert cas.batch([{"f": "x^2", "p": 3, "k": k} for k in range(20)]) == [3**(k // 2) for k in range(20)]

    previous = signal.signal(signal.SIGALRM, interrupt)
    with ThreadPoolExecutor(2) as pool:
        others = [pool.submit(keep_asking) for _ in range(2)]
        try:
            for _ in range(300):
                with pytest.raises(Interruption):
                    signal.setitimer(signal.ITIMER_REAL, rng.uniform(1e-5, 5e-3))
                    for text in itertools.cycle(["x^2", "x^2" + " " * 100_000]):
                        assert cas.count(text, mod=9) == 3
        finally:
            is_done.set()
            signal.signal(signal.SIGALRM, previous)
        assert [other.result() for other in others] == [None, None] and child() is before


def output_of(script):
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("earlier", ["", "ask()"])
def test_a_call_from_an_atexit_handler(earlier):
    assert output_of(f"""
import atexit
def ask():
    import cas_algebra as cas
    return cas.count("x^2", mod=9)
atexit.register(lambda: print(ask()))
{earlier}
""") == "3\n"


@pytest.mark.parametrize("loss", ["sys.stderr = None", "sys.stderr.close()", "os.close(2); sys.stderr = None"])
def test_without_standard_error(loss):
    assert output_of(f"""
import os, sys, cas_algebra as cas
{loss}
print(cas.count("x^2", mod=9, verbose=True), cas.count("x^2", primes=[3], k=2, verbose=True), len(cas.count("x/3", primes=[2, 3])))
""") == "3 {3: 3} 2\n"


def test_an_interrupt_after_a_write_leaves_no_signal_blocked():
    assert output_of("""
import io, signal, cas_algebra as cas
real, interrupts = signal.pthread_sigmask, [KeyboardInterrupt()]
real(signal.SIG_SETMASK, ())
def interrupted(how, signals):
    if how == signal.SIG_UNBLOCK and interrupts:
        raise interrupts.pop()
    return real(how, signals)
signal.pthread_sigmask = interrupted
try:
    cas._child._write(io.BytesIO(), b"x")
except KeyboardInterrupt:
    print(real(signal.SIG_BLOCK, ()))
""") == "set()\n"


def test_a_dead_child_sends_no_sigpipe():
    assert output_of("""
import signal, cas_algebra as cas
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
signal.pthread_sigmask(signal.SIG_SETMASK, ())
cas.count("x", mod=2)
cas._child._current.process.kill()
cas._child._current.process.wait()
print(cas.count("x^2", mod=9), signal.pthread_sigmask(signal.SIG_BLOCK, ()))
""") == "3 set()\n"


def test_an_endless_text_is_refused():
    with pytest.raises(cas.Refused, match="128 MiB.*output="):
        cas.roots("x^2", p=2, k=1000, limit=1_000_000, format="text")


def test_it_comes_back_after_a_crash():
    child().kill()
    assert cas.count("x^2", mod=9) == 3
    threading.Timer(1, child().kill).start()
    quick, endless = cas.batch([{"f": "x^2", "mod": 9}, ENDLESS])
    assert quick == 3 and isinstance(endless, cas.Failed) and cas.count("x^2", mod=9) == 3


def test_a_fork_has_its_own_child():
    parents = child()
    if (pid := os.fork()) == 0:
        try:
            os._exit(child().pid == parents.pid or any(cas.count("x^2", p=2, k=2 * k) != 2**k for k in range(300)))
        finally:
            os._exit(2)
    assert all(cas.count("x^2", p=3, k=2 * k) == 3**k for k in range(300))
    assert os.waitpid(pid, 0)[1] == 0 and child() is parents


def test_the_child_never_outlives_python():
    script = f"""
import os, sys, cas_algebra as cas
cas.count("x", mod=2)
if os.fork() == 0:  # which must not hold the pipe open
    sys.stdin.read()
    os._exit(0)
print(cas._child._current.process.pid, flush=True)
cas.count(**{ENDLESS})
"""
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as python:
        pid = int(python.stdout.readline())
        time.sleep(0.2)
        assert is_running(pid)
        python.kill()
        wait_until_gone(pid)


def test_a_broken_plugin_fails_alone(tmp_path):
    plugin = tmp_path / "cas-plugin-broken"
    plugin.write_text("#!/bin/sh\necho sorry >&2\nexit 3\n")
    plugin.chmod(0o700)
    with pytest.raises(cas.Failed, match="broken"):
        cas.count("x", mod=2, algo="broken", plugin_dir=tmp_path)
    assert cas.plugins("broken", plugin_dir=tmp_path)[0].error
