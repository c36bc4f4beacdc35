"""The one child process, which speaks the protocol of command/internal/bridge."""
from __future__ import annotations

import errno
import itertools
import json
import os
import queue
import signal
import subprocess
import threading
import time
import weakref
from collections.abc import Sequence
from typing import IO, NamedTuple

from ._errors import Failed
from ._installed import executable

# How many requests of one call may be under way. It bounds the child's memory.
_WINDOW = 256
# A child that is found dead this soon after a request died before it, so the request is sent again.
_MOMENT = 0.25

# Those of one call, by the index of the request.
_Replies = dict[int, bytes]


def _end(process: subprocess.Popen[bytes], writing: threading.Lock) -> None:
    """Close the child's input, at which it stops its questions and plugins, and wait for it."""
    if process.returncode is None and process.stdin:
        with writing:
            process.stdin.close()
        try:
            process.wait(2)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def _release(process: subprocess.Popen[bytes]) -> None:
    for pipe in (process.stdin, process.stdout):
        if pipe:
            pipe.close()


def _dispose(process: subprocess.Popen[bytes], writing: threading.Lock) -> None:
    _end(process, writing)
    _release(process)


def _write(pipe: IO[bytes], data: bytes) -> None:
    """Write all of it. A closed pipe is an error, even in a program that has SIGPIPE at its default."""
    rest = memoryview(data)
    must_block = os.name == "posix" and signal.SIGPIPE not in signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        if must_block:
            signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGPIPE,))
        while rest:
            rest = rest[pipe.write(rest):]
        # Not in a finally clause, where an interrupt would leave the signal blocked for ever.
        if must_block:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, (signal.SIGPIPE,))
    except BaseException:
        if must_block:
            if rest and signal.SIGPIPE in signal.sigpending():
                signal.sigwait((signal.SIGPIPE,))
            signal.pthread_sigmask(signal.SIG_UNBLOCK, (signal.SIGPIPE,))
        raise


class _Folder(NamedTuple):
    """A path alone is not enough, since another folder may take its name."""

    path: str = ""
    device: int = 0
    inode: int = 0


def _working_folder() -> _Folder:
    try:
        status = os.stat(".")
    except OSError:
        return _Folder()
    try:
        return _Folder(os.getcwd(), status.st_dev, status.st_ino)
    except OSError:
        return _Folder("", status.st_dev, status.st_ino)


class Child:
    """There is no thread for reading: one of those that wait reads for all, so a lone caller never waits for a switch.

    Ctrl-C may come between any two steps. So each can be done again, and none uses threading.Condition, which it can break.
    """

    def __init__(self, flags: tuple[str, ...], folder: _Folder) -> None:
        self.key = flags, folder
        self.is_over = self.was_stopped = self._is_stuck = False
        # In a session of its own, it gets no Ctrl-C from the terminal. It ends with its input, and so with Python.
        try:
            self.process = subprocess.Popen(
                [executable(), "python-bridge", *flags], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0, start_new_session=True)
        except OSError as error:
            raise Failed(f"cas did not start: {error}") from error
        assert self.process.stdin and self.process.stdout
        self._input, self._output = self.process.stdin, self.process.stdout
        self._writing, self._state = threading.Lock(), threading.Lock()
        self._tickets = itertools.count()
        self._waiting: dict[int, tuple[_Replies, int]] = {}
        # The call that is reading, and the means to wake the others.
        self._reader: _Replies | None = None
        self._sleepers: list[queue.SimpleQueue[None]] = []
        self._unread: list[bytes] = []
        self._refusal = b""
        self._disposal = weakref.finalize(self, _dispose, self.process, self._writing)

    def takes_questions(self) -> bool:
        """A handler of atexit may run after the one that has disposed of it."""
        return not self.is_over and not self._is_stuck and self._disposal.alive

    def ask(self, requests: Sequence[bytes], replies: _Replies) -> None:
        """Add the replies that are missing, by their index, until all are there or the child is over."""
        try:
            self._converse(requests, replies)
        except BaseException:
            try:
                self._cancel(replies)
            except BaseException:  # a second Ctrl-C
                self.stop()
            raise
        finally:
            if self._is_stuck and not self._waiting:
                self.stop()

    def _converse(self, requests: Sequence[bytes], replies: _Replies) -> None:
        missing = [i for i in range(len(requests)) if i not in replies]
        known, sent = len(replies), 0
        while (answered := len(replies)) < len(requests) and not self.is_over:
            under_way = known + sent - answered
            if sent < len(missing) and under_way <= _WINDOW // 2:
                more = missing[sent:sent + _WINDOW - under_way]
                sent += len(more)
                self._send(requests, more, replies)
            else:
                self._receive(replies, answered)

    def _cancel(self, replies: _Replies) -> None:
        """End the requests of one call. If one does not end, the child will, after the questions of the other threads."""
        if self._reader is replies:
            self._deliver()
        with self._state:
            tickets = [ticket for ticket, (inbox, _) in self._waiting.copy().items() if inbox is replies]
            for ticket in tickets:
                del self._waiting[ticket]
        outcome: _Replies = {}
        self._converse([json.dumps({"cancel": list(map(str, tickets))}).encode()], outcome)
        if outcome and not json.loads(outcome[0])["ended"]:
            self._is_stuck = True

    def _send(self, requests: Sequence[bytes], indices: list[int], replies: _Replies) -> None:
        with self._writing:
            lines = [b"\n"]  # which ends any line that Ctrl-C has cut
            for index, ticket in zip(indices, self._tickets):
                self._waiting[ticket] = replies, index
                lines.append(b"%d %b\n" % (ticket, requests[index]))
            try:
                _write(self._input, b"".join(lines))
            except (BrokenPipeError, ValueError):
                pass  # it has ended, which the reader will find
            except OSError as error:
                if error.errno != errno.EINVAL:  # which is how Windows says the same
                    raise

    def _receive(self, replies: _Replies, answered: int) -> None:
        """Unless there are more replies than that, read once or wait for the call that does."""
        with self._state:
            if len(replies) > answered or self.is_over:
                return
            if self._reader is None:
                self._reader = replies
            else:
                bell: queue.SimpleQueue[None] = queue.SimpleQueue()
                self._sleepers.append(bell)
        if self._reader is not replies:
            bell.get()
            return
        # No Python runs between the read and the append, so Ctrl-C cannot lose the replies of others there.
        self._unread.extend(map(self._output.read, (1 << 16,)))
        self._deliver()

    def _deliver(self) -> None:
        """Hand out the whole lines that were read, and let another call read."""
        with self._state:
            if self._unread and not self._unread[-1]:
                self.is_over = True
            elif self._unread and b"\n" in self._unread[-1]:
                *lines, rest = b"".join(self._unread).split(b"\n")
                for line in lines:
                    ticket, _, reply = line.partition(b" ")
                    if ticket == b"*":
                        self._refusal = reply
                    elif place := self._waiting.get(int(ticket)):
                        inbox, index = place
                        inbox[index] = reply
                        del self._waiting[int(ticket)]
                self._unread = [rest] if rest else []
            self._wake()
            self._reader = None

    def _wake(self) -> None:
        for bell in self._sleepers:
            bell.put(None)
        self._sleepers.clear()

    def stop(self) -> None:
        """End all its questions. Those of other threads go to the next child."""
        with self._state:
            self.is_over = self.was_stopped = True
            self._wake()
        _end(self.process, self._writing)

    def last_words(self) -> bytes:
        _end(self.process, self._writing)
        crash = {"kind": "failed", "message": f"the process of cas ended with status {self.process.returncode}"}
        return self._refusal or json.dumps({"error": crash}).encode()

    def disown(self) -> None:
        """Let go of it in a forked process, whose copy of the pipe would keep it alive."""
        self.process.returncode = 0
        _release(self.process)


_starting = threading.Lock()
_current: Child | None = None
_alive: weakref.WeakSet[Child] = weakref.WeakSet()


def _child(flags: tuple[str, ...]) -> Child:
    """Return the child for these flags and the working folder. One that it replaces ends with its last question."""
    global _current
    folder = _working_folder()
    with _starting:
        if _current is None or not _current.takes_questions() or _current.key != (flags, folder):
            _current = Child(flags, folder)
            _alive.add(_current)
        return _current


def _after_fork() -> None:
    global _current
    for child in _alive:
        child.disown()
    _alive.clear()
    _current = None
    _starting.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_after_fork)


def exchange(flags: tuple[str, ...], requests: Sequence[bytes]) -> list[bytes]:
    """Return the reply to each request. After a crash, those that were not answered get an error."""
    replies: _Replies = {}
    may_repeat, failure = True, b""
    while len(replies) < len(requests) and not failure:
        child, start = _child(flags), time.monotonic()
        child.ask(requests, replies)
        if len(replies) == len(requests):
            break
        last_words = child.last_words()  # which waits until it has let go of its files
        if not child.was_stopped:
            if not may_repeat or time.monotonic() - start > _MOMENT:
                failure = last_words
            may_repeat = False
    return [replies.get(index, failure) for index in range(len(requests))]
