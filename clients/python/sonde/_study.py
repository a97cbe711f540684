"""A study's folder, with an engine that serves it."""

from __future__ import annotations

import html
import json
import os
from pathlib import Path
from typing import Any, Callable, Iterable, Mapping

from . import _tables
from ._engine import Engine, Message
from ._errors import InputError, SondeError
from ._fingerprint import fingerprint
from ._function import Function
from ._output import Output, Progress
from ._runs import Runs
from ._values import document


def run(
    workflow: Mapping[str, Any] | str | os.PathLike[str],
    simulator: Callable[..., Any] | None = None,
    out: str | os.PathLike[str] | None = None,
    *,
    settings: Mapping[str, Any] | None = None,
    version: str | None = None,
    processes: bool = False,
    quiet: bool = False,
) -> Study:
    """Starts a study, or continues the one in its folder, as `sonde run` does.

    workflow: a mapping, or the path of a YAML file.
    simulator: a function of the inputs by name, and of `level` and `seed` if it takes them.
        It returns the outputs by name. Without one, the workflow's own simulator runs.
    out: the study's folder; studies/NAME by default.
    settings: changes to the workflow, such as {"budget.runs": 80}.
    version: stands for the function's source, which is then not watched for changes.
    processes: forks a process for each run, in place of a thread.
    quiet: shows no progress and no closing summary.
    """
    declared: Message | None = None
    if simulator is not None:
        if not callable(simulator):
            raise InputError("simulator= takes a function; name any other in the workflow")
        watched = fingerprint(simulator) if version is None else {"source": [str(version)]}
        declared = {"use": "python", **watched}
    name = getattr(simulator, "__name__", "")
    request = {
        "workflow": document(workflow, "workflow"),
        "name": name if name.isidentifier() else "study",
        "function": declared,
        "settings": document(settings or {}, "settings"),
        "out": None if out is None else os.fspath(out),
    }
    if not isinstance(request["workflow"], (str, dict)):
        raise InputError("a workflow is a mapping, or the path of a YAML file")
    engine, loading, progress = Engine(), Output(), Progress()
    with engine.held() as process:
        loading.follow(process, {"load": request})
        loaded = json.loads(loading.result())
        start = {"run": {"quiet": bool(quiet)}}
        if not loaded["levels"]:
            if simulator is not None:
                raise InputError("simulator= would not be used, as the workflow overrides it")
            progress.follow(process, start)
        elif simulator is None:
            raise InputError("this workflow's simulator is a function; give it as simulator=")
        else:
            Runs(process, Function(simulator, loaded), loaded, processes).serve(start, progress)
        progress.result()
    study = Study(loaded["folder"])
    study._engine = engine
    return study


def open(folder: str | os.PathLike[str]) -> Study:
    """Opens a study's folder, or for `predict` an emulator.json alone."""
    study = Study(folder)
    try:
        study._inputs()
    except SondeError:
        study.close()
        raise
    return study


class Study:
    """What `run` and `open` give. Its engine ends with it, with `close`, or with Python.

    A table may be a dict of columns, a list of dicts, a pandas frame, or rows of the inputs
    in the workflow's order. Tables come back as dicts of columns.
    """

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).absolute()
        self._engine = Engine()
        self._described: Message | None = None

    @property
    def summary(self) -> dict[str, Any]:
        """The answer and the accounts as they now stand, in the form of summary.json."""
        file = self.folder / "summary.json"
        summary: Message = json.loads(file.read_bytes()) if file.is_file() else {}
        # The file lags behind a study that is running, or was killed.
        if summary.get("status", "running") == "running":
            summary = json.loads(self._command("status", "--json"))
        return summary

    @property
    def runs(self) -> dict[str, list[Any]]:
        """The columns of runs.csv."""
        try:
            text = (self.folder / "runs.csv").read_bytes().decode()
        except OSError as error:
            raise InputError(f"{self.folder}: cannot read runs.csv: {error.strerror}") from None
        return _tables.from_csv(text, self._inputs())

    def predict(self, points: Any, *, bands: bool = False) -> Any:
        """The columns of `sonde predict`: a frame for a frame, arrays for arrays, else lists."""
        inputs = self._inputs()
        table = _tables.columns_of(points, list(inputs))
        text = self._command("predict", *["--bands"] * bands, "--at", table=table)
        return _tables.like(points, _tables.from_csv(text, inputs))

    def ask(self, n: int = 1, *, again: bool = False) -> dict[str, list[Any]]:
        """Hands out up to n runs of a manual study, or lists again those that are out."""
        inputs = self._inputs()
        return _tables.from_csv(self._command("ask", f"-n={n}", *["--again"] * again), inputs)

    def tell(self, results: Any, *, replace: bool = False) -> None:
        """Takes a table with `_run` and the outputs. NaN is a failed run; None is no result yet."""
        self._described = None
        table = _tables.columns_of(results, list(self._inputs()))
        table = _tables.spread_curves(table, self._description()["grids"])
        self._command("tell", *["--replace"] * replace, table=table)

    def add(self, points: Any) -> None:
        """Queues runs of your own choosing, for the next `run` or `ask`."""
        self._command("add", "--at", table=_tables.columns_of(points, list(self._inputs())))

    def exclude(self, runs: Iterable[int], *, undo: bool = False) -> None:
        """Keeps these runs out of every fit and answer, or takes them back."""
        self._command("exclude", *["--undo"] * undo, *map(str, runs))

    def report(self) -> Path:
        """Writes report.html afresh, and gives its path."""
        self._command("report")
        return self.folder / "report.html"

    def close(self) -> None:
        """Ends the engine. A later call starts another."""
        self._engine.close()

    def __enter__(self) -> Study:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[type[Study], tuple[Path]]:
        return Study, (self.folder,)

    def __repr__(self) -> str:
        return f"sonde.open({str(self.folder)!r})"

    def _repr_html_(self) -> str | None:
        """The report, in a frame that keeps its styles and scripts from the notebook's."""
        page = self.folder / "report.html"
        try:
            self.report()
        except SondeError:
            # A read-only copy still has the page that it came with.
            if not page.is_file():
                return None
        return (
            f'<iframe srcdoc="{html.escape(page.read_text("utf-8"))}" sandbox="allow-scripts" '
            'title="Sonde report" style="width: 100%; height: 720px; border: 0"></iframe>'
        )

    def _inputs(self) -> Message:
        inputs: Message = self._description()["inputs"]
        return inputs

    def _description(self) -> Message:
        if self._described is None:
            output = Output()
            with self._engine.held() as process:
                output.follow(process, {"describe": str(self.folder)})
            self._described = json.loads(output.result())
        return self._described

    def _command(self, name: str, *arguments: str, table: _tables.Columns | None = None) -> str:
        """Runs a command on the study, with any table as its last argument."""
        words, output = [name, str(self.folder), *arguments], Output()
        text = None if table is None else _tables.to_csv(table)
        with self._engine.held() as process:
            if text is not None:
                process.put_table(text)
                words.append(process.table_path)
            output.follow(process, {"command": words})
        return output.result()
