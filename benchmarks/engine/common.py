"""What the engine's benchmarks share: a private copy of the built product, and a study's files."""
import contextlib
import csv
import json
import shutil
import subprocess
import tempfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]


@contextlib.contextmanager
def installation():
    """Yields a launcher that no rebuild disturbs, and a scratch folder."""
    subprocess.run([PROJECT / "sonde", "--version"], check=True, stdout=subprocess.DEVNULL)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        shutil.copytree(PROJECT / "engine-core/cli/target/sonde", scratch / "sonde", ignore=shutil.ignore_patterns("cache"))
        launcher = scratch / "sonde/bin/sonde"
        subprocess.run([launcher, "--version"], check=True, stdout=subprocess.DEVNULL)
        yield launcher, scratch


def prepare(launcher: str, folder: Path, workflow: str, script: str = "") -> list[str | Path]:
    """Writes a workflow and its simulator, and returns the command that runs it into folder/study."""
    folder.mkdir()
    (folder / "study.yaml").write_text(workflow)
    (folder / "model.sh").write_text(script)
    return [launcher, "run", folder / "study.yaml", "--out", folder / "study", "--quiet"]


def runs(folder: Path) -> list[dict[str, str]]:
    with open(folder / "study/runs.csv", newline="") as table:
        return list(csv.DictReader(table))


def events(folder):
    return [json.loads(line) for line in (folder / "study/journal.jsonl").read_text().splitlines()]
