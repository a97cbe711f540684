#!/usr/bin/env python3
"""Prints how long the report step takes, and how large its page is, for a few studies."""
import json
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BRANIN = "inputs: {a: [-5, 10], b: [0, 15]}\nsimulator: {use: function, name: branin}\n"
STUDIES = {
    "emulation, 30 runs": BRANIN + "budget: {runs: 30}",
    "optimisation, 30 runs": BRANIN + "budget: {runs: 30}\ngoal: minimize",
    "tsunami, three levels": (ROOT / "workflows/tsunami.yaml").read_text(),
    "emulation, 5000 runs": BRANIN
    + "surrogate: {use: gp, noise: none, kernel: {use: matern, lengths: 2, variance: 2500}}\n"
    + "pipeline: [{use: sample, design: sobol, points: 5000}, validate, report]",
}

print("study,study seconds,report seconds,megabytes")
for name, workflow in STUDIES.items():
    with tempfile.TemporaryDirectory() as folder:
        file, study = Path(folder, "workflow.yaml"), Path(folder, "study")
        file.write_text(workflow)
        subprocess.run([ROOT / "sonde", "run", file, "--out", study, "--quiet"], check=True)
        events = map(json.loads, (study / "journal.jsonl").read_text().splitlines())
        *_, began, ended = (event["clock"][0] for event in events if event.get("event") == "advanced")
        size = (study / "report.html").stat().st_size / 1e6
        print(f'"{name}",{ended:.1f},{ended - began:.2f},{size:.2f}', flush=True)
