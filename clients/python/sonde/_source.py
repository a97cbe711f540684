"""The source of functions and variables, as text that ignores comments and layout."""

from __future__ import annotations

import ast
import linecache
import os
import warnings
from types import CodeType
from typing import Any, Iterator, Mapping

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)
_SCOPES = (*_FUNCTIONS, ast.ClassDef)


class Sources:
    """Reads and parses each file once."""

    def __init__(self) -> None:
        self._trees: dict[str, ast.Module | None] = {}
        self._functions: dict[ast.Module, list[tuple[ast.AST, list[ast.AST]]]] = {}
        self._compiled: dict[str, list[CodeType]] = {}

    def definition(self, code: CodeType) -> tuple[str, list[ast.AST]]:
        """A function's text, and the scopes around it from the inside out.

        Where there is no source, or it is no longer what runs, the bytecode stands in.
        """
        tree = self._parse(_read(code.co_filename))
        if tree is None:
            return _bytecode(code), []
        if tree not in self._functions:
            self._functions[tree] = list(_functions(tree, []))
        line = self._line(code, tree)
        found = [
            (node, scopes)
            for node, scopes in self._functions[tree]
            if getattr(node, "name", "<lambda>") == code.co_name
            and min(each.lineno for each in [node, *getattr(node, "decorator_list", [])]) == line
        ]
        if not found:
            return _bytecode(code), []
        scopes = found[0][1]
        constants = [
            statement
            for scope in scopes[:1]
            if isinstance(scope, ast.ClassDef)
            for statement in _assignments(scope)
        ]
        return _text([constants, [node for node, _ in found]]), scopes

    def local(self, name: str, scopes: list[ast.AST]) -> str:
        """What the nearest function around a closure assigns to the name; empty if nothing."""
        texts = (_assigned(name, scope) for scope in scopes if isinstance(scope, _FUNCTIONS))
        return next(filter(None, texts), "")

    def top_level(self, name: str, namespace: Mapping[str, Any]) -> str | None:
        """The same for a module, or a notebook's last cell that does. None without source."""
        cells = namespace.get("_ih")
        texts = cells[::-1] if isinstance(cells, list) else [_read(namespace.get("__file__") or "")]
        if not any(texts):
            return None
        for text in texts:
            tree = self._parse(text) if name in text else None
            if tree and any(_binds(name, statement) for statement in _assignments(tree)):
                return _assigned(name, tree)
        return ""

    def _parse(self, text: str) -> ast.Module | None:
        if text not in self._trees:
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")
                    self._trees[text] = ast.parse(text) if text else None
            except (SyntaxError, ValueError):
                self._trees[text] = None
        return self._trees[text]

    def _line(self, code: CodeType, tree: ast.Module) -> int | None:
        """A file may have been edited since it was imported, which a notebook's cell cannot."""
        file = code.co_filename
        if not os.path.isfile(file):
            return code.co_firstlineno
        if file not in self._compiled:
            try:
                with warnings.catch_warnings():
                    warnings.simplefilter("ignore")
                    module = compile(tree, file, "exec", dont_inherit=True)
                self._compiled[file] = list(nested(module))
            except SyntaxError:
                self._compiled[file] = []
        lines = [
            other.co_firstlineno
            for other in self._compiled[file]
            if other.co_name == code.co_name and _bytecode(other) == _bytecode(code)
        ]
        lines.sort(key=lambda line: abs(line - code.co_firstlineno))
        return lines[0] if lines else None


def nested(code: CodeType) -> Iterator[CodeType]:
    """The code, and that of the functions and comprehensions inside it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested(constant)


def _read(file: str) -> str:
    linecache.checkcache(file)
    return "".join(linecache.getlines(file))


def _functions(node: ast.AST, around: list[ast.AST]) -> Iterator[tuple[ast.AST, list[ast.AST]]]:
    if isinstance(node, _FUNCTIONS):
        yield node, around
    for child in ast.iter_child_nodes(node):
        yield from _functions(child, [node, *around] if isinstance(node, _SCOPES) else around)


def _assignments(scope: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(scope):
        if isinstance(child, (ast.Assign, ast.AnnAssign, ast.AugAssign)):
            yield child
        elif not isinstance(child, (*_SCOPES, ast.expr)):
            yield from _assignments(child)


def _targets(name: str, statement: Any) -> list[ast.Name]:
    targets = getattr(statement, "targets", None) or [statement.target]
    nodes = (node for target in targets for node in ast.walk(target))
    return [node for node in nodes if isinstance(node, ast.Name) and node.id == name]


def _binds(name: str, statement: ast.AST) -> bool:
    return any(isinstance(target.ctx, ast.Store) for target in _targets(name, statement))


def _assigned(name: str, scope: ast.AST) -> str:
    return "".join(_text(each) for each in _assignments(scope) if _targets(name, each))


def _text(node: Any) -> str:
    """Unlike ast.dump, it leaves out docstrings and the empty fields that new versions add."""
    if isinstance(node, list):
        return f"[{','.join(_text(item) for item in node if not _is_remark(item))}]"
    if not isinstance(node, ast.AST):
        return ascii(node)
    fields = [f"{k}={_text(v)}" for k, v in ast.iter_fields(node) if v is not None and v != []]
    return f"{type(node).__name__}({','.join(fields)})"


def _is_remark(node: Any) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _bytecode(value: Any) -> str:
    if isinstance(value, CodeType):
        names = value.co_names, value.co_varnames, value.co_freevars
        return f"{value.co_code.hex()}{names}{_bytecode(value.co_consts)}"
    if isinstance(value, (tuple, frozenset)):
        # A set's order changes from one process to the next.
        items = [_bytecode(item) for item in value]
        return f"({','.join(items if isinstance(value, tuple) else sorted(items))})"
    return ascii(value)
