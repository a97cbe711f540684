"""What a command prints: its result, its error, its warnings and its progress."""

from __future__ import annotations

import logging
import re
import sys
import warnings

from ._engine import Message, Process
from ._errors import InputError, SondeError, SondeWarning

_CLEAR_LINE = "\r\033[K"
_DONE, _BAD_INPUT, _WAITING = 0, 2, 3


class Output:
    """Keeps a command's messages for when it has ended."""

    terminal = False

    def __init__(self) -> None:
        self.status: int | None = None
        self._result: list[str] = []
        self._messages: list[str] = []

    def follow(self, process: Process, request: Message) -> None:
        process.send({**request, "terminal": self.terminal})
        while self.status is None:
            for message in process.receive():
                self.take(message)

    def take(self, message: Message) -> None:
        if "out" in message:
            self._result.append(message["out"])
        elif "err" in message:
            self._say(message["err"])
        else:
            self.status = message["exit"]

    def result(self) -> str:
        """Its standard output, after raising its error or its warnings."""
        messages = [_name_table(message) for message in self._messages]
        if self.status not in (_DONE, _WAITING):
            errors = [m[len("error: ") :] for m in messages if m.startswith("error: ")]
            kind = InputError if self.status == _BAD_INPUT else SondeError
            raise kind("\n".join(errors or messages) or "the study was stopped from outside")
        for message in messages:
            if message.startswith("warning: "):
                # The frames above are Study's helper, its method, and the user's call.
                warnings.warn(message[len("warning: ") :], SondeWarning, stacklevel=4)
            else:
                logging.getLogger("sonde").info("%s", message)
        return "".join(self._result)

    def _say(self, text: str) -> None:
        self._messages.append(text.rstrip("\n"))


class Progress(Output):
    """Shows messages at once: under a bar in a terminal or a notebook, and else line by line."""

    def __init__(self) -> None:
        super().__init__()
        self.terminal = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self._drawn = 0

    def _say(self, text: str) -> None:
        text = text.replace(_CLEAR_LINE, "")
        # A notebook knows no code to clear a line.
        shown = f"\r{' ' * self._drawn}\r" if self._drawn else ""
        self._drawn = 0 if text.endswith("\n") else len(text)
        if text.startswith("error: "):
            super()._say(text)
        else:
            shown += text
        print(shown, end="", file=sys.stderr, flush=True)


def _name_table(message: str) -> str:
    """The engine knows a table as a file with a header, and with a first column `_`."""

    def place(found: re.Match[str]) -> str:
        line = int(found[1] or 1)
        return f"row {line - 1} of the table" if line > 1 else "the table"

    named = re.sub(r"/dev/fd/\d+(?::(\d+))?", place, message)
    return re.sub(r"(?<=the header reads ')_(,| \| )", "", named)
