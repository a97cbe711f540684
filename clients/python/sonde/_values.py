"""Users' values, NumPy's and pandas' among them, as plain ones. Neither library is imported."""

from __future__ import annotations

import datetime
import math
import os
from collections.abc import Mapping
from typing import Any

from ._errors import InputError


def plain(value: Any) -> Any:
    """An array as a list, and a library's scalar as Python's own."""
    if hasattr(value, "tolist"):
        return value.tolist()
    return list(value) if isinstance(value, range) else value


def is_from(library: str, value: Any) -> bool:
    return any(kind.__module__.split(".")[0] == library for kind in type(value).__mro__)


def spelt(number: float) -> float | str:
    """JSON has no NaN and no infinity, so they go as in YAML."""
    if math.isfinite(number):
        return number
    return ".nan" if math.isnan(number) else ".inf" if number > 0 else "-.inf"


def unspelt(value: Any) -> Any:
    """A fresh copy of what JSON held, with those numbers again."""
    if isinstance(value, dict):
        return {key: unspelt(item) for key, item in value.items()}
    if isinstance(value, list):
        return [unspelt(item) for item in value]
    return float(value.replace(".", "")) if value in (".nan", ".inf", "-.inf") else value


def curve(value: Any) -> tuple[list[Any] | None, list[Any]] | None:
    """A curve's own positions, if it has any, and its values. None if the value is no curve."""
    if isinstance(value, Mapping):
        at = sorted(value)
        return at, [value[position] for position in at]
    values = plain(value)
    if not isinstance(values, (list, tuple)) or len(values) == 1:
        return None
    if is_from("pandas", value) and type(getattr(value, "index", None)).__name__ != "RangeIndex":
        return (value.index.tolist() if hasattr(value, "index") else None), list(values)
    if isinstance(value, tuple) and len(value) == 2:
        at, along = map(plain, value)
        if isinstance(at, (list, tuple)) and isinstance(along, (list, tuple)):
            return list(at), list(along)
    return None, list(values)


def document(value: Any, place: str) -> Any:
    """A workflow, or a part of one, as JSON holds it."""
    value = plain(value)
    if isinstance(value, Mapping):
        return {str(plain(key)): document(value[key], f"{place}.{key}") for key in value}
    if isinstance(value, (list, tuple)):
        if place.split(".")[1:2] == ["inputs"] and any(isinstance(v, bool) for v in value):
            # The word "false" would reach the function, and be true there.
            raise InputError(f"{place}: choices are words; for a switch, give {{'values': [0, 1]}}")
        return [document(item, f"{place}.{index}") for index, item in enumerate(value)]
    if isinstance(value, float):
        return spelt(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds()}s"
    if value is None or isinstance(value, (str, int)):
        return value
    remedy = "give a function as simulator=" if callable(value) else "use numbers, text or lists"
    raise InputError(f"{place}: a workflow cannot hold a {type(value).__name__}; {remedy}")
