"""What a function's results depend on, as digests that a restart of Python leaves alone.

Its `source` is its own, that of the user's functions and classes that it names, the statements
that assign the variables that they read, and the numbers that are bound into it. A study refuses
to continue if that has changed. Other `values` may change harmlessly, as a start time or a
temporary folder does, so they only bring a warning. What the code itself assigns is neither.
"""

from __future__ import annotations

import dis
import functools
import hashlib
import inspect
import os
import sysconfig
from pathlib import PurePath
from types import FunctionType, MethodType, ModuleType
from typing import Any, Callable, Mapping

from ._engine import Message
from ._source import Sources, nested
from ._values import is_from

_DEEPEST = 4
_MOST_ITEMS = 10_000
_LIBRARIES = (sysconfig.get_path("stdlib") + os.sep, os.path.dirname(__file__) + os.sep, "<frozen")


def fingerprint(function: Callable[..., Any]) -> Message:
    """The options `source` and `values` of the simulator `python`."""
    sources = Sources()
    # Only after one walk is it known which variables are the code's own state.
    walk = _Walk(function, sources, _Walk(function, sources, set()).assigned)
    if not walk.source:
        name = getattr(function, "__name__", type(function).__name__)
        walk.source[name] = {name}
    return {
        "source": [
            f"{name} (content {_digest(walk.source[name])})" for name in sorted(walk.source)
        ],
        "values": {name: _digest(walk.values[name]) for name in sorted(walk.values)},
    }


class _Walk:
    def __init__(self, function: Callable[..., Any], sources: Sources, state: set[str]) -> None:
        self.source: dict[str, set[str]] = {}
        self.values: dict[str, set[str]] = {}
        self.assigned: set[str] = set()
        self._sources = sources
        self._state = state
        self._seen: dict[int, Any] = {}
        # The function's own file counts even where it is an installed package's.
        inner = inspect.unwrap(
            function.func if isinstance(function, functools.partial) else function
        )
        code = getattr(inner, "__code__", None) or getattr(inner.__call__, "__code__", None)
        self._file = code and code.co_filename
        self._visit(function)

    def _is_own(self, file: str) -> bool:
        installed = {"site-packages", "dist-packages"} & set(PurePath(file).parts)
        return file == self._file or not (installed or file.startswith(_LIBRARIES))

    def _visit(self, thing: Any) -> None:
        if id(thing) in self._seen:
            return
        self._seen[id(thing)] = thing
        if isinstance(thing, FunctionType):
            self._function(thing)
        elif isinstance(thing, functools.partial):
            self._visit(thing.func)
            bound = {f"argument {k + 1}": value for k, value in enumerate(thing.args)}
            for name, value in {**bound, **thing.keywords}.items():
                self._variable(name, value, "")
        elif isinstance(thing, (MethodType, staticmethod, classmethod)):
            self._visit(thing.__func__)
            self._visit(getattr(thing, "__self__", None))
        elif isinstance(thing, property):
            self._visit(thing.fget)
        elif isinstance(thing, type):
            for kind in filter(self._is_own_class, thing.__mro__):
                self._attributes(kind)
        elif isinstance(thing, (list, tuple, dict)):
            for item in filter(
                callable, list(thing.values() if isinstance(thing, dict) else thing)
            ):
                self._visit(item)
        elif self._is_own_class(type(thing)):
            self._visit(type(thing))
            self._attributes(thing)
        elif callable(thing):
            # A library's wrapper, such as a cache or a compiler.
            for name in "__wrapped__", "pyfunc", "func":
                self._visit(inspect.getattr_static(thing, name, None))

    def _is_own_class(self, kind: type) -> bool:
        return kind.__module__ == "__main__" or any(
            isinstance(member, FunctionType) and self._is_own(member.__code__.co_filename)
            for member in vars(kind).values()
        )

    def _attributes(self, owner: Any) -> None:
        for name, value in list(getattr(owner, "__dict__", {}).items()):
            if f".{name}" in self._state:
                continue
            if callable(value) or isinstance(value, (property, classmethod, staticmethod)):
                self._visit(value)
            elif not name.startswith("__"):
                self._value(name, value)

    def _function(self, function: FunctionType) -> None:
        code = function.__code__
        self._visit(vars(function).get("__wrapped__"))
        closure = {}
        for name, cell in zip(code.co_freevars, function.__closure__ or ()):
            try:
                closure[name] = cell.cell_contents
            except ValueError:
                continue
        if not self._is_own(code.co_filename):
            for inner in closure.values():
                if isinstance(inner, FunctionType):
                    self._visit(inner)
            return
        text, scopes = self._sources.definition(code)
        self.source.setdefault(code.co_name.strip("<>"), set()).add(text)
        steps = [step for inner in nested(code) for step in dis.get_instructions(inner)]
        for step in steps:
            shared = step.opname == "STORE_DEREF" and step.argval in code.co_freevars
            if shared or step.opname == "STORE_GLOBAL":
                self.assigned.add(step.argval)
            elif step.opname == "STORE_ATTR" and code.co_name not in ("__init__", "__post_init__"):
                self.assigned.add(f".{step.argval}")
        mentioned = {name for inner in nested(code) for name in inner.co_names}
        for name, value in closure.items():
            self._variable(name, value, self._sources.local(name, scopes))
            self._module(value, mentioned, set())
        arguments = code.co_varnames[: code.co_argcount]
        defaults = dict(zip(arguments[::-1], (function.__defaults__ or ())[::-1]))
        for name, value in {**defaults, **(function.__kwdefaults__ or {})}.items():
            self._variable(name, value, "")
        read = {step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
        self._globals(function.__globals__, read, mentioned, set())

    def _globals(
        self, namespace: Mapping[str, Any], names: set[str], mentioned: set[str], passed: set[int]
    ) -> None:
        for name in sorted(names & set(namespace)):
            if not name.startswith("__"):
                self._variable(name, namespace[name], self._sources.top_level(name, namespace))
                self._module(namespace[name], mentioned, passed)

    def _module(self, module: Any, mentioned: set[str], passed: set[int]) -> None:
        if isinstance(module, ModuleType) and id(module) not in passed:
            file = vars(module).get("__file__")
            if file and self._is_own(file):
                read = {name for name in mentioned if f".{name}" not in self._state}
                self._globals(vars(module), read, mentioned, passed | {id(module)})

    def _variable(self, name: str, value: Any, assignments: str | None) -> None:
        """The assignments are empty if the source has none, and None if that is not known."""
        if assignments:
            self.source.setdefault(name, set()).add(assignments)
        if name in self._state:
            return
        if assignments == "" and _is_numeric(value):
            self.source.setdefault(name, set()).add(str(_content(value, 0)))
        else:
            self._value(name, value)
            self._visit(value)

    def _value(self, name: str, value: Any) -> None:
        # A container that starts empty is a log or a cache.
        content = None if type(value) in (list, dict, set) and not value else _content(value, 0)
        if content is not None:
            self.values.setdefault(name, set()).add(content)


def _is_numeric(value: Any) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_numeric, value))
    return isinstance(value, (int, float, complex)) or (
        is_from("numpy", value) and getattr(value, "shape", None) == ()
    )


def _content(value: Any, depth: int) -> str | None:
    """Plain data as text; None for anything else."""
    if is_from("numpy", value) and hasattr(value, "tobytes"):
        if value.dtype.hasobject:
            return None
        if value.shape:
            return f"{value.shape}{hashlib.sha256(value.tobytes()).hexdigest()}"
        value = value.item()
    if value is None or isinstance(value, (int, float, complex, str, bytes, PurePath)):
        return f"{type(value).__name__} {value!s}" if type(value) is not bytes else value.hex()
    if not isinstance(value, (list, tuple, dict, set, frozenset)):
        return None
    if depth > _DEEPEST or len(value) > _MOST_ITEMS:
        return None
    items = value.items() if isinstance(value, dict) else value
    texts = [str(_content(item, depth + 1)) for item in list(items)]
    return str(texts if isinstance(value, (list, tuple)) else sorted(texts))


def _digest(texts: set[str]) -> str:
    return hashlib.sha256(ascii(sorted(texts)).encode()).hexdigest()[:16]
