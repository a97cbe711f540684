#!/usr/bin/env python3
"""startup.py: whole-process times of check and status, against java -version."""
import statistics
import subprocess
import time

from common import PROJECT, installation


def seconds(command):
    began = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - began


with installation() as (launcher, scratch):
    workflow = PROJECT / "workflows/tsunami.yaml"
    seconds([launcher, "run", workflow, "--out", scratch / "study"])
    commands = {
        "java -version": ["java", "-version"],
        "check": [launcher, "check", workflow],
        "status": [launcher, "status", scratch / "study"],
    }
    rounds = [{name: seconds(command) for name, command in commands.items()} for _ in range(21)]
medians = {name: statistics.median(times[name] for times in rounds) for name in commands}
for name, median in medians.items():
    print(f"{name}: {1000 * median:.0f} ms, {median / medians['java -version']:.1f} times java -version")
