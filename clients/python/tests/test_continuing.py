"""Ctrl-C, kills and changed functions."""

import json
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

from support import Case, sampled, sonde

SCRIPT = f"""
import os, sys, time, sonde

LABEL = sys.argv[1]

def model(x):
    if len(open("log").readlines()) == int(os.environ["HANG_AT"]):
        with open("hanging", "w") as file:
            file.write(LABEL)
        time.sleep(100)
    with open("log", "a") as log:
        print(repr(x), file=log)
    if x > 0.875:
        os._exit(3) if sys.argv[1] == "forked" else sys.exit(3)
    return x * x

sonde.run({sampled(8)!r}, model, "study", processes=sys.argv[1] == "forked")
"""


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
    return state.strip()[:1] not in (b"", b"Z")


class Continuing(Case):
    def test_no_run_is_lost_or_repeated_and_no_engine_is_left(self):
        script, log, hanging = (self.folder / name for name in ("script.py", "log", "hanging"))
        script.write_text(SCRIPT)
        log.touch()
        for count, ending, mode in (2, signal.SIGINT, "plain"), (5, signal.SIGKILL, "forked"):
            with subprocess.Popen(
                [sys.executable, script, mode],
                env={**os.environ, "HANG_AT": str(count)},
                stderr=subprocess.DEVNULL,
                # A job that a shell started in the background would ignore Ctrl-C.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as python:
                try:
                    self.wait_until(lambda: hanging.exists() or python.poll() is not None)
                    engine = json.loads(Path("study/.owner").read_text())["pid"]
                finally:
                    python.send_signal(ending)
            hanging.unlink()
            self.wait_until(lambda: not is_running(engine))
            summary = json.loads(Path("study/summary.json").read_text())
            self.assertEqual((summary["status"], summary["runs"]["calls"]), ("interrupted", count))
        self.python(script, "forked", HANG_AT="-1")

        rows = [line.split(",") for line in Path("study/runs.csv").read_text().splitlines()[1:]]
        self.assertEqual([float(row[4]) for row in rows], [*map(float, log.read_text().split())])
        summary = json.loads(Path("study/summary.json").read_text())
        self.assertEqual((summary["runs"]["ok"], summary["runs"]["failed"]), (7, 1))
        self.assertRegex(str(summary["warnings"]), "reads 'LABEL', whose value changed")

        script.write_text(SCRIPT.replace("x * x", "x + x"))
        refused = self.python(script, "forked", HANG_AT="-1", status=1).stderr
        self.assertRegex(refused, "InputError: cannot continue.*\n.*source: model has changed")

    def test_a_run_that_was_left_in_a_thread_is_collected(self):
        started, released = [], threading.Event()

        def model(x):
            started.append(x)
            if x == started[0]:
                released.wait(100)
            elif not released.is_set():
                raise KeyboardInterrupt
            return x

        workflow = sampled(4, executor={"parallel": 2})
        with self.assertRaises(KeyboardInterrupt):
            sonde.run(workflow, model)
        released.set()
        with sonde.run(workflow, model) as study:
            self.assertEqual(study.runs["_status"], 4 * ["ok"])
        self.assertEqual(started.count(started[0]), 1)
