"""What the tests share. Importing it puts the checkout's package on the path."""

import contextlib
import importlib
import io
import os
import re
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

CLIENT = Path(__file__).resolve().parents[1]
ROOT = CLIENT.parents[1]
sys.path.insert(0, str(CLIENT))
os.environ["PYTHONPATH"] = str(CLIENT)
# These engines end before the optimising compiler has paid for itself.
os.environ.setdefault("SONDE_JAVA_OPTS", "-XX:TieredStopAtLevel=1")

sonde = importlib.import_module("sonde")


def sampled(points, **more):
    """A workflow that is quick to fit."""
    return {
        "inputs": {"x": [0, 1]},
        "outputs": ["y"],
        "surrogate": {"use": "gp", "kernel": "matern"},
        "pipeline": [{"use": "sample", "points": points}],
        **more,
    }


def example(page):
    return re.search(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S)[1]


class Case(unittest.TestCase):
    """Works in a folder of its own, and keeps what is shown."""

    def setUp(self):
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        self.folder = Path(stack.enter_context(tempfile.TemporaryDirectory())).resolve()
        stack.callback(os.chdir, os.getcwd())
        os.chdir(self.folder)
        self.shown = stack.enter_context(contextlib.redirect_stderr(io.StringIO()))

    def need(self, library):
        try:
            return importlib.import_module(library)
        except ImportError:
            self.assertNotEqual(os.environ.get("CI"), "true", f"CI must have {library}")
            self.skipTest(f"needs {library}")

    def python(self, *arguments, status=0, **environment):
        done = subprocess.run(
            [sys.executable, *map(str, arguments)],
            env={**os.environ, **environment},
            capture_output=True,
            text=True,
            timeout=100,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def wait_until(self, condition):
        deadline = time.monotonic() + 100
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)
