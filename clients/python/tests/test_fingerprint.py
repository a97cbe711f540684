"""Which edits count as a change of the function."""

import functools
import runpy
import sys

from support import Case

from sonde._fingerprint import fingerprint

SCRIPT = """
import functools, math, os, time
import helper

GAIN = 2
STARTED = time.time()
calls, count = [], 0

class Spring:
    damping = 0.1
    def __init__(self):
        self.stiffness = 3
    def force(self, x):
        self.last = x
        return self.stiffness * x * self.damping

@functools.lru_cache(None)
def wave(x):
    return math.sin(x)

def make(shift, spring):
    process = os.getpid()
    def model(x, power=1):
        'Its docstring.'
        global count
        count += 1
        calls.append((STARTED, process, x in {'a', 'b', 'c'}))
        return GAIN * wave(x) ** power + shift + spring.force(x) + helper.extra(x)
    return model

model, budget = make(0.5, Spring()), 30
"""
HELPER = "LIMIT = 7\ndef extra(x):\n    return min(x, LIMIT)\ndef unused():\n    return 1\n"


class Fingerprints(Case):
    def load(self, old="", new=""):
        self.assertIn(old, SCRIPT + HELPER)
        folder = self.folder / str(len(list(self.folder.iterdir())))
        folder.mkdir()
        (folder / "script.py").write_text(SCRIPT.replace(old, new))
        (folder / "helper.py").write_text(HELPER.replace(old, new))
        sys.path.insert(0, str(folder))
        try:
            return __import__("script").model
        finally:
            del sys.path[0], sys.modules["script"], sys.modules["helper"]

    def test_an_edit_that_alters_results_is_named(self):
        before = set(fingerprint(self.load())["source"])
        for old, new, name in [
            ("+ shift", "- shift", "model"),
            ("math.sin", "math.cos", "wave"),
            ("GAIN = 2", "GAIN = 3", "GAIN"),
            ("make(0.5", "make(0.6", "shift"),
            ("stiffness = 3", "stiffness = 4", "__init__"),
            ("damping = 0.1", "damping = 0.2", "force"),
            ("min(x", "max(x", "extra"),
            ("LIMIT = 7", "LIMIT = 8", "LIMIT"),
        ]:
            changed = set(fingerprint(self.load(old, new))["source"]) - before
            self.assertIn(name, [entry.split()[0] for entry in changed])

    def test_other_edits_and_its_own_state_are_no_change(self):
        model = self.load()
        before = fingerprint(model)
        model(0.3)
        after = fingerprint(model)
        self.assertEqual(after["source"], before["source"])
        self.assertLessEqual(before["values"].items(), after["values"].items())
        for old, new in [
            ("GAIN = 2", "\n\n# A remark\nGAIN = (2)"),
            ("Its docstring", "Other words"),
            (", 30", ", 60"),
            ("return 1", "return 2"),
        ]:
            self.assertEqual(fingerprint(self.load(old, new))["source"], before["source"], new)

    def test_a_restart_is_no_change_with_or_without_source(self):
        text = SCRIPT.replace("os.getpid()", "str(os.getpid())")
        text += "import sonde._fingerprint as f; print(f.fingerprint(model)['source'])"
        (self.folder / "script.py").write_text(text)
        (self.folder / "helper.py").write_text(HELPER)
        for start in ["script.py"], ["-c", text]:
            first, second = (self.python(*start, PYTHONHASHSEED=s).stdout for s in "12")
            self.assertEqual(first, second)
        self.assertNotEqual(self.python("-c", text.replace("+ shift", "- shift")).stdout, first)

    def test_a_file_edited_after_its_import_does_not_pass_for_the_running_code(self):
        file = self.folder / "stale.py"
        file.write_text("def model(x):\n    return x + 1\n")
        stale = runpy.run_path(str(file))["model"]
        file.write_text("def model(x):\n    return x -  1\n")
        self.assertNotEqual(fingerprint(stale), fingerprint(runpy.run_path(str(file))["model"]))

    def test_bound_numbers_are_source_and_other_values_are_watched(self):
        def model(x, k):
            return x * k

        one, two, word, other = (
            fingerprint(functools.partial(model, k=k)) for k in (1, 2, "one", "two")
        )
        self.assertNotEqual(one["source"], two["source"])
        self.assertEqual(word["source"], other["source"])
        self.assertNotEqual(word["values"], other["values"])

    def test_a_notebook_counts_its_latest_cells(self):
        self.need("IPython")
        cells = ["K = 1", "def f(x): return K * x", "K = 2", "K = 1", "def f(x):\n  return K*x"]
        script = f"""
from IPython.core.interactiveshell import InteractiveShell
from sonde._fingerprint import fingerprint
shell = InteractiveShell.instance()
for cell in {cells!r}:
    shell.run_cell(cell, store_history=True)
    if "f" in shell.user_ns:
        print(fingerprint(shell.user_ns["f"])["source"])
"""
        printed = self.python("-c", script, IPYTHONDIR=str(self.folder)).stdout
        first, edited, undone, rerun = printed.splitlines()
        self.assertNotEqual(first, edited)
        self.assertEqual([undone, rerun], [first, first])
