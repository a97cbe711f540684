"""A Python function as a simulator: its arguments, its outputs and its failures."""

from __future__ import annotations

import functools
import inspect
import signal
import traceback
from typing import Any, Callable

from ._engine import Message
from ._errors import InputError
from ._values import curve, plain, spelt, unspelt

# A failure's text goes into the journal and runs.csv.
_LONGEST_TRACEBACK = 8000


class Choice(str):
    """A choice's name, with its constants as attributes: `material.young`."""


class Function:
    """Refuses a function that cannot take the workflow's inputs, before anything is spent."""

    def __init__(self, function: Callable[..., Any], workflow: Message) -> None:
        self._function = function
        self._inputs: Message = workflow["inputs"]
        self._outputs: list[str] = workflow["outputs"]
        self._levels: Message = workflow["levels"]
        name = getattr(function, "__name__", type(function).__name__)
        try:
            signature = inspect.signature(function)
        except ValueError:
            raise InputError(f"simulator: {name} names no arguments; wrap it in a def") from None
        taken = signature.parameters
        fixed = function.keywords if isinstance(function, functools.partial) else {}
        self._extras = [
            extra for extra in ("level", "seed") if extra in taken and extra not in fixed
        ]
        self._positional = [p.name for p in taken.values() if p.kind is p.POSITIONAL_ONLY]
        for parameters in self._levels.values():
            for shared in set(parameters) & set(self._inputs):
                raise InputError(f"simulator: '{shared}' is an input and a parameter; rename one")
            names = dict.fromkeys([*self._inputs, *parameters, *self._extras])
            try:
                positional, named = self._split(dict(names))
                signature.bind(*positional, **named)
            except TypeError as error:
                raise InputError(
                    f"simulator: {name}{signature} cannot be called with "
                    f"{', '.join(names)}: {error}"
                ) from None
        first, *others = self._levels.values()
        if others and "level" not in self._extras and all(other == first for other in others):
            raise InputError(
                f"levels: {name} would be called alike at each; give it the argument 'level', "
                "or give the levels 'with: {parameters: ...}'"
            )

    def __call__(self, call: Message) -> Any:
        arguments = {extra: call[extra] for extra in self._extras}
        arguments.update(unspelt(self._levels[call["level"]]))
        for name, value in call["inputs"].items():
            arguments[name] = _typed(value, self._inputs[name])
        positional, named = self._split(arguments)
        return self._function(*positional, **named)

    def reply(self, returned: Any) -> Message:
        """The outputs in what the function returned, or why there are none."""
        try:
            given = self._by_name(returned)
            return {"outputs": {name: _output(name, value) for name, value in given.items()}}
        except Exception as error:
            return {"failure": str(error)}

    def _split(self, arguments: Message) -> tuple[list[Any], Message]:
        return [arguments.pop(name) for name in self._positional if name in arguments], arguments

    def _by_name(self, returned: Any) -> Message:
        if hasattr(returned, "_asdict"):
            returned = returned._asdict()
        if hasattr(returned, "keys"):
            names = [name for name in self._outputs if name in returned.keys()]
            if names or len(self._outputs) > 1 or any(isinstance(k, str) for k in returned.keys()):
                return {name: returned[name] for name in names}
        if returned is not None and len(self._outputs) == 1:
            return {self._outputs[0]: returned}
        values = plain(returned)
        if isinstance(values, (list, tuple)) and len(values) == len(self._outputs):
            return dict(zip(self._outputs, values))
        raise TypeError(
            f"the function returned {returned!r:.80}; return a dict with {', '.join(self._outputs)}"
        )


def failure(error: BaseException) -> Message:
    """The exception, then its traceback from the function's own frame on."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_globals.get("__package__") == __package__:
        frames = frames.tb_next
    text = "".join(traceback.format_exception(type(error), error, frames)).rstrip()
    if len(text) > _LONGEST_TRACEBACK:
        text = f"{text[: _LONGEST_TRACEBACK // 2]}\n...\n{text[-_LONGEST_TRACEBACK // 2 :]}"
    headline = traceback.format_exception_only(type(error), error)[-1].splitlines()[0]
    return {"failure": f"{headline:.200}\n{text}"}


def interrupts(error: BaseException, earlier: BaseException | None) -> bool:
    """Whether it comes of Ctrl-C or a signal to end, and so says nothing of the run.

    The earlier exception is the one that was being handled when the function was called.
    """
    endings = signal.SIGINT, signal.SIGTERM, signal.SIGHUP
    handlers = [getattr(signal.getsignal(ending), "__code__", None) for ending in endings]
    cause: BaseException | None = error
    while cause is not None and cause is not earlier:
        frames = [frame for frame, _ in traceback.walk_tb(cause.__traceback__)]
        if isinstance(cause, KeyboardInterrupt) or any(f.f_code in handlers for f in frames):
            return True
        cause = cause.__context__
    return False


def _typed(value: Any, axis: Message) -> Any:
    if not axis["choices"]:
        return int(value) if axis["integer"] else float(value)
    if not axis["constants"]:
        return value
    choice = Choice(value)
    for name, texts in axis["constants"].items():
        vars(choice)[name] = _constant(texts[axis["choices"].index(value)])
    return choice


def _constant(text: str) -> Any:
    for kind in int, float:
        try:
            return kind(text)
        except ValueError:
            pass
    return text


def _output(name: str, value: Any) -> Any:
    found = curve(value)
    if found is None:
        return _number(name, value)
    at, values = found
    reply = {"values": [_number(name, each) for each in values]}
    return reply if at is None else {**reply, "at": [_number(name, each) for each in at]}


def _number(name: str, value: Any) -> float | str:
    value = plain(value)
    while isinstance(value, (list, tuple)) and len(value) == 1:
        value = plain(value[0])
    if value is None:
        return ".nan"
    if isinstance(value, complex) or not hasattr(value, "__float__"):
        raise TypeError(f"the function gave {value!r:.80} for '{name}', which is not a number")
    return spelt(float(value))
