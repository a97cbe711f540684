"""The wheel, away from the checkout."""

import ast
import zipfile

from support import Case, example

import wheel_backend


class Wheel(Case):
    def test_it_runs_the_readmes_example(self):
        site = self.folder / "site"
        with zipfile.ZipFile(wheel_backend.pack(self.folder)) as wheel:
            wheel.extractall(site)
            [record] = [name for name in wheel.namelist() if name.endswith("/RECORD")]
            listed = [line.split(",")[0] for line in wheel.read(record).decode().splitlines()]
            self.assertEqual(listed, wheel.namelist())
        (self.folder / "example.py").write_text(example("README.md"))
        # Without a cache, this installation's only start need not fill one.
        uncached = {"XDG_CACHE_HOME": str(self.folder / "example.py"), "SONDE_ALGEBRA": "ojalgo"}
        done = self.python("-S", "example.py", PYTHONPATH=str(site), **uncached)
        best, means = map(ast.literal_eval, done.stdout.splitlines())
        self.assertLess(best["outputs"]["f"], 1e-3)
        self.assertAlmostEqual(means[0], 1, delta=0.05)
