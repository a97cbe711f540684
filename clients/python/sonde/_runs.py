"""Makes the runs that an engine calls for: in this thread, in others, or in forked processes."""

from __future__ import annotations

import contextlib
import json
import os
import selectors
import signal
import sys
import threading
import time
from typing import Any

from ._engine import Lines, Message, Process, write
from ._function import Function, failure, interrupts
from ._output import Output

# After Ctrl-C, runs that are about to end are still taken.
_GRACE_SECONDS = 1.0

# A thread cannot be stopped, so the call that continues a study takes up those that were left.
# They are kept by the study's folder, and then by their call.
_left_running: dict[str, dict[str, Worker]] = {}


class Worker(Lines):
    """One run in a thread or a process of its own, which writes its reply to a pipe."""

    def __init__(self, function: Function, call: Message, forked: bool) -> None:
        reading, writing = os.pipe()
        super().__init__(reading)
        self.call = call
        self.adopted = False
        self.reply: Message | None = None
        self.pid = 0
        if not forked:
            threading.Thread(target=_work, args=(function, call, writing), daemon=True).start()
            return
        _flush()
        parent = os.getpid()
        self.pid = os.fork()
        if self.pid == 0:
            try:
                threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
                if "numpy.random" in sys.modules:
                    # Each child would otherwise draw the same noise.
                    sys.modules["numpy.random"].seed(call["seed"])
                _work(function, call, writing)
            finally:
                os._exit(0)
        os.close(writing)

    def collect(self) -> None:
        """Reads what has come, which may complete the reply."""
        messages = self.read()
        if messages:
            self.reply = messages[0]
        elif messages is None:
            status = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1]) if self.pid else 0
            self.pid = 0
            how = f"signal {-status}" if status < 0 else f"status {status}"
            self.reply = {"failure": f"the function did not return: it ended with {how}"}

    def close(self) -> None:
        self.pipe.close()
        if self.pid:
            with contextlib.suppress(ProcessLookupError, ChildProcessError):
                os.kill(self.pid, signal.SIGKILL)
                os.waitpid(self.pid, 0)


class Runs:
    """Answers an engine's calls until its study stops. Only the calling thread talks to it."""

    def __init__(
        self, process: Process, function: Function, workflow: Message, forked: bool
    ) -> None:
        self._process = process
        self._function = function
        self._left = _left_running.setdefault(os.path.realpath(workflow["folder"]), {})
        if not os.path.exists(os.path.join(workflow["folder"], "journal.jsonl")):
            # The study starts afresh, perhaps with another function.
            while self._left:
                self._left.popitem()[1].close()
        self._apart = workflow["parallel"] > 1 or forked
        self._forked = forked
        self._selector = selectors.PollSelector()
        self._workers: list[Worker] = []
        self._unsent: tuple[Message, Any] | None = None

    def serve(self, request: Message, output: Output) -> None:
        self._selector.register(self._process.replies, selectors.EVENT_READ)
        self._process.send({**request, "terminal": output.terminal})
        try:
            while output.status is None:
                for key, _ in self._selector.select():
                    if isinstance(key.fileobj, Worker):
                        self._collect(key.fileobj)
                        continue
                    for message in self._process.receive():
                        if "call" not in message:
                            output.take(message)
                        elif self._apart or json.dumps(message) in self._left:
                            self._start(message)
                        else:
                            self._make(message)
        finally:
            self._wind_up()

    def _make(self, call: Message) -> None:
        earlier = sys.exc_info()[1]
        try:
            self._unsent = call, self._function(call)
        except BaseException as error:
            if interrupts(error, earlier) or not isinstance(error, (Exception, SystemExit)):
                raise
            self._answer(call, failure(error))
        self._send_returned()

    def _send_returned(self) -> None:
        if self._unsent:
            call, returned = self._unsent
            self._answer(call, self._function.reply(returned))
            self._unsent = None

    def _start(self, call: Message) -> None:
        worker = self._left.pop(json.dumps(call), None)
        if worker is None:
            worker = Worker(self._function, call, self._forked)
        self._workers.append(worker)
        self._selector.register(worker, selectors.EVENT_READ)

    def _collect(self, worker: Worker, stopping: bool = False) -> None:
        if worker.reply is None:
            worker.collect()
        if worker.reply is None:
            return
        # Ctrl-C also reaches the programs that a function has started, and so makes it fail.
        trusted = "outputs" in worker.reply or not (stopping or worker.adopted)
        if trusted and "interrupted" not in worker.reply:
            self._answer(worker.call, worker.reply)
        self._workers.remove(worker)
        self._selector.unregister(worker)
        worker.close()
        if trusted and "interrupted" in worker.reply:
            raise KeyboardInterrupt
        if not trusted and not stopping:
            self._start(worker.call)

    def _wind_up(self) -> None:
        deadline = time.monotonic() + _GRACE_SECONDS
        try:
            self._send_returned()
            self._selector.unregister(self._process.replies)
            while self._workers and time.monotonic() < deadline:
                for key, _ in self._selector.select(deadline - time.monotonic()):
                    if isinstance(key.fileobj, Worker):
                        self._collect(key.fileobj, stopping=True)
        finally:
            for worker in self._workers:
                if self._forked and not worker.adopted:
                    worker.close()
                else:
                    worker.adopted = True
                    self._left[json.dumps(worker.call)] = worker

    def _answer(self, call: Message, reply: Message) -> None:
        self._process.send({"answer": call["call"], **reply})


def _work(function: Function, call: Message, descriptor: int) -> None:
    earlier = sys.exc_info()[1]
    with open(descriptor, "wb", buffering=0) as pipe:
        try:
            reply = function.reply(function(call))
        except BaseException as error:
            reply = {"interrupted": True} if interrupts(error, earlier) else failure(error)
        _flush()
        with contextlib.suppress(BrokenPipeError):
            write(pipe, reply)


def _flush() -> None:
    for stream in sys.stdout, sys.stderr:
        with contextlib.suppress(Exception):
            stream.flush()


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)
