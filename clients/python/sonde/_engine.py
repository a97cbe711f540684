"""An engine as a child process. Only its two pipes drive it, and it ends when they close."""

from __future__ import annotations

import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
import weakref
from typing import IO, Any, Dict, Iterator

from ._errors import SondeError
from ._installation import NEEDS_JAVA, launch

Message = Dict[str, Any]

# Each holds some hundred megabytes, so a long list of studies cannot keep one each.
MOST_KEPT = 8
SECONDS_TO_STOP = 10

_processes: weakref.WeakSet[Process] = weakref.WeakSet()
_engines: weakref.WeakSet[Engine] = weakref.WeakSet()


class Lines:
    """The messages on a pipe, one to a line."""

    def __init__(self, descriptor: int) -> None:
        self.pipe = open(descriptor, "rb", buffering=0)
        self._partial = bytearray()

    def fileno(self) -> int:
        return self.pipe.fileno()

    def read(self) -> list[Message] | None:
        """Waits for more bytes, and gives the messages that they complete; None at the end."""
        chunk = os.read(self.fileno(), 1 << 16)
        self._partial += chunk
        if b"\n" not in chunk:
            return [] if chunk else None
        *lines, self._partial = self._partial.split(b"\n")
        return [json.loads(line) for line in lines]


def write(pipe: IO[bytes], message: Message) -> None:
    rest = memoryview((json.dumps(message, allow_nan=False) + "\n").encode())
    while rest:
        rest = rest[os.write(pipe.fileno(), rest) :]


class Process:
    """A running engine. Tables reach it through a file that has no name."""

    def __init__(self) -> None:
        command, environment = launch()
        self._table = tempfile.TemporaryFile()
        self._printed = tempfile.TemporaryFile()
        self._shown = 0
        self.table_path = f"/dev/fd/{self._table.fileno()}"
        its_requests, requests = os.pipe()
        replies, its_replies = os.pipe()
        self._requests = open(requests, "wb", buffering=0)
        self.replies = Lines(replies)
        try:
            # In a session of its own, it does not hear a Ctrl-C that was meant for other code.
            child = subprocess.Popen(
                [*command, "client", f"/dev/fd/{its_requests}", f"/dev/fd/{its_replies}"],
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=self._printed,
                stderr=self._printed,
                pass_fds=(its_requests, its_replies, self._table.fileno()),
                start_new_session=True,
            )
        finally:
            os.close(its_requests)
            os.close(its_replies)
        self.child = child
        files: list[IO[bytes]] = [self._requests, self.replies.pipe, self._table, self._printed]
        self.stop = weakref.finalize(self, _stop, child, files)
        _processes.add(self)

    def put_table(self, text: str) -> None:
        self._table.seek(0)
        self._table.truncate()
        self._table.write(text.encode())
        self._table.flush()
        self._table.seek(0)

    def send(self, message: Message) -> None:
        # If the engine is gone, the next read says why.
        with contextlib.suppress(BrokenPipeError):
            write(self._requests, message)

    def receive(self) -> list[Message]:
        messages = self.replies.read()
        if messages is None:
            status = self.child.wait()
            printed = self.printed().strip()
            if "UnsupportedClassVersionError" in printed or "locate a Java Runtime" in printed:
                raise SondeError(f"{NEEDS_JAVA}\nThe one that was found says: {printed}")
            raise SondeError(
                f"the engine ended with status {status}. Every finished run is kept; "
                f"repeat the call to continue.\n{printed}".strip()
            )
        return messages

    def printed(self) -> str:
        """What Java or a plugin has printed since the last call."""
        descriptor = self._printed.fileno()
        text = os.pread(descriptor, os.fstat(descriptor).st_size - self._shown, self._shown)
        self._shown += len(text)
        return text.decode(errors="replace")

    def disown(self) -> None:
        """In a forked child, whose copy of the pipes would keep the engine alive."""
        self.stop.detach()
        self._requests.close()
        self.replies.pipe.close()


def _stop(child: subprocess.Popen[bytes], files: list[IO[bytes]]) -> None:
    for file in files:
        file.close()
    try:
        child.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        os.killpg(child.pid, signal.SIGKILL)
        child.wait()


class Engine:
    """One study object's engine. It starts when it is needed, and again after it has ended."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: Process | None = None
        self._used = 0.0
        _engines.add(self)

    @contextlib.contextmanager
    def held(self) -> Iterator[Process]:
        """The process, for one caller at a time. An exchange that breaks off ends it."""
        with self._lock:
            if self._process is None or self._process.child.poll() is not None:
                self._end()
                _make_room()
                self._process = Process()
            try:
                yield self._process
            except BaseException:
                self._end()
                raise
            self._used = time.monotonic()
            printed = self._process.printed()
            if printed:
                print(printed, end="", file=sys.stderr)

    def close(self) -> None:
        with self._lock:
            self._end()

    def _end(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.stop()


def _make_room() -> None:
    running = sorted((e for e in list(_engines) if e._process), key=lambda e: -e._used)
    for engine in running[MOST_KEPT - 1 :]:
        if engine._lock.acquire(blocking=False):
            try:
                engine._end()
            finally:
                engine._lock.release()


def _after_fork() -> None:
    for process in list(_processes):
        process.disown()
    for engine in list(_engines):
        engine._process = None
        engine._lock = threading.Lock()


if os.name == "posix":
    os.register_at_fork(after_in_child=_after_fork)
