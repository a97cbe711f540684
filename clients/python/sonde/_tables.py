"""Tables to and from the engine's CSV."""

from __future__ import annotations

import csv
import io
import math
import re
import sys
from collections.abc import Mapping
from typing import Any, Dict, List, Sequence

from ._engine import Message
from ._errors import InputError
from ._values import curve, is_from, plain

Columns = Dict[str, List[Any]]

# The engine puts a quote before text that a spreadsheet would take for a formula.
_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")
_TEXTS = {"_level", "_status", "_message"}


def columns_of(table: Any, inputs: Sequence[str]) -> Columns:
    """Columns by name, a frame, records, or rows that list the inputs in their order."""
    names = getattr(getattr(table, "dtype", None), "names", None)
    if names or hasattr(table, "keys"):
        return _broadcast({str(name): plain(table[name]) for name in names or table.keys()})
    rows = plain(table)
    if not isinstance(rows, (list, tuple)):
        raise InputError(f"expected a table, such as a dict of columns, but found {table!r:.80}")
    if rows and all(isinstance(row, Mapping) for row in rows):
        names = dict.fromkeys(name for row in rows for name in row)
        return {str(name): [row.get(name) for row in rows] for name in names}
    rows = [plain(row) for row in rows]
    if not any(isinstance(row, (list, tuple)) for row in rows):
        rows = [[value] for value in rows] if len(inputs) == 1 or not rows else [rows]
    for number, row in enumerate(rows, 1):
        if not isinstance(row, (list, tuple)) or len(row) != len(inputs):
            raise InputError(f"row {number} of the table: expected {', '.join(inputs)}")
    return {name: [row[k] for row in rows] for k, name in enumerate(inputs)}


def _broadcast(given: Message) -> Columns:
    lengths = {name: len(v) for name, v in given.items() if isinstance(v, (list, tuple))}
    if len(set(lengths.values())) > 1:
        found = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"the table's columns differ in length: {found}")
    count = max(lengths.values(), default=1)
    return {name: list(v) if name in lengths else [v] * count for name, v in given.items()}


def spread_curves(columns: Columns, grids: Message) -> Columns:
    """Gives a column whose cells are curves one column for each position."""
    spread: Columns = {}
    for name, cells in columns.items():
        curves = [curve(cell) for cell in cells]
        found = [each for each in curves if each]
        if not found:
            spread[name] = cells
            continue
        grid = found[0][0] or grids.get(name) or list(range(1, len(found[0][1]) + 1))
        for number, each in enumerate(curves, 1):
            if each and (len(each[1]) != len(grid) or (each[0] or grid) != grid):
                raise InputError(
                    f"row {number} of the table: '{name}' needs one value at each of "
                    f"{len(grid)} positions, from {grid[0]} to {grid[-1]}"
                )
        for k, at in enumerate(grid):
            spread[f"{name}[{at}]"] = [e[1][k] if e else cell for e, cell in zip(curves, cells)]
    return spread


def to_csv(columns: Columns) -> str:
    """The first column only numbers the rows, so that none can pass for a blank line."""
    cells = [[_text(name), *map(_cell, values)] for name, values in columns.items()]
    return "".join(f"{k or '_'},{','.join(row)}\n" for k, row in enumerate(zip(*cells)))


def _cell(value: Any) -> str:
    if type(value) is float and math.isfinite(value):
        return repr(value)
    value = plain(value)
    if value is None or type(value).__name__ == "NAType":
        return ""
    if isinstance(value, float):
        return str(value).replace("nan", "NaN").replace("inf", "Infinity")
    return str(int(value)) if isinstance(value, int) else _text(str(value))


def _text(text: str) -> str:
    guarded = f"'{text}" if _FORMULA.match(text) else text
    return '"' + guarded.replace('"', '""') + '"'


def from_csv(text: str, inputs: Message) -> Columns:
    """Choices and labels stay text. An empty number is NaN."""
    rows = csv.reader(io.StringIO(text, newline=""))
    names = [_unguarded(name) for name in next(rows)]
    cells: Sequence[Sequence[str]] = list(zip(*rows)) or [()] * len(names)
    return {name: _column(name, column, inputs) for name, column in zip(names, cells)}


def _column(name: str, cells: Sequence[str], inputs: Message) -> list[Any]:
    axis = inputs.get(name, {})
    if name not in _TEXTS and not axis.get("choices"):
        try:
            numbers = [float(cell) if cell else math.nan for cell in cells]
        except ValueError:
            return [_unguarded(cell) for cell in cells]
        whole = name == "_run" or axis.get("integer")
        return [int(x) if x.is_integer() else x for x in numbers] if whole else numbers
    return [_unguarded(cell) for cell in cells]


def _unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def like(table: Any, columns: Columns) -> Any:
    """A frame for a frame, arrays for arrays, and else lists."""
    if is_from("pandas", table) and hasattr(table, "columns"):
        return sys.modules["pandas"].DataFrame(columns, index=table.index)
    parts = table.values() if isinstance(table, Mapping) else [table]
    if any(getattr(part, "ndim", 0) for part in parts) and "numpy" in sys.modules:
        return {name: sys.modules["numpy"].array(column) for name, column in columns.items()}
    return columns
