"""Studies on a real engine."""

import csv
import functools
import io
import math
import os
import threading
import warnings
from unittest import mock

from support import Case, example, sampled, sonde


class Studies(Case):
    def test_the_manuals_example_with_levels_choices_and_a_curve(self):
        printed = []
        # The default methods would take most of these tests' time.
        quick = {
            "pipeline": [{"use": "sample", "points": {"coarse": 12, "fine": 8}}],
            "surrogate": {"use": "recursive-co-kriging", "kernel": "matern"},
        }
        with mock.patch("sonde.run", functools.partial(sonde.run, settings=quick)):
            exec(example("docs/python.md"), {"print": printed.append})
        for predicted, rate in zip(printed[0], [0.2, 0.5]):
            self.assertAlmostEqual(predicted, math.exp(-2 * rate), delta=0.02)

    def test_a_function_in_threads_leaves_a_study_for_the_command_line(self):
        together, seen = threading.Barrier(2, timeout=60), {}

        def model(x, n, metal, seed, gain):
            seen[x] = seed, type(n)
            print('{"exit": 1}', file=self.shown)
            together.wait()
            return {"y": gain * x + metal.young if x < 0.875 else 1 / 0}

        inputs = {
            "x": [0, 1],
            "n": {"range": [1, 9], "integer": True},
            "metal": {"choices": {"007": {"young": 1}, "=a, b": {"young": 2.5}}},
        }
        own = {"use": "python", "parameters": {"gain": 3}}
        workflow = sampled(16, inputs=inputs, simulator=own, executor={"parallel": 2})
        # Java prints these flags on its standard output.
        with mock.patch.dict(os.environ, JAVA_TOOL_OPTIONS="-XX:+PrintCommandLineFlags"):
            study = sonde.run(workflow, model)
        self.addCleanup(study.close)
        runs = study.runs
        self.assertEqual(sorted(runs["x"]), sorted(seen))
        self.assertEqual(len(set(seen.values())), 16)
        self.assertEqual({kind for _, kind in seen.values()}, {int})
        for x, metal, y, message in zip(runs["x"], runs["metal"], runs["y"], runs["_message"]):
            if x < 0.875:
                self.assertEqual(y, 3 * x + {"007": 1, "=a, b": 2.5}[metal])
            else:
                self.assertRegex(message, "^ZeroDivisionError.*Traceback.*in model.*1 / 0")
        self.assertGreater(study.summary["runs"]["failed"], 0)
        self.assertIn("-XX:+UseSerialGC", self.shown.getvalue())

        (self.folder / "at.csv").write_text("x,n,metal\n0.3,4,007\n")
        printed = self.python("-m", "sonde", "predict", "studies/model", "--at", "at.csv").stdout
        predicted = study.predict({"x": 0.3, "n": 4, "metal": "007"})
        [row] = csv.DictReader(io.StringIO(printed))
        self.assertEqual(list(predicted), list(row))
        self.assertEqual(predicted["y_mean"], [float(row["y_mean"])])
        refused = self.python("-m", "sonde", "run", "studies/model/workflow.yaml", status=2)
        self.assertIn("only Python can run it", refused.stderr)
        self.assertRegex(study._repr_html_(), '^<iframe srcdoc="&lt;!')

    def test_one_engine_serves_a_manual_study_and_its_errors(self):
        (self.folder / "kiln.yaml").write_text("{inputs: {x: [0, 1]}, outputs: [y, c]}")
        settings = {**sampled(8, simulator="manual"), "outputs": ["y", "c"]}
        study = sonde.run("kiln.yaml", settings=settings, quiet=True)
        self.addCleanup(study.close)
        engine = study._engine._process.child
        self.assertEqual(study.summary["status"], "waiting")
        batch = study.ask(8)
        self.assertEqual(study.ask(again=True), batch)
        curves = [[x, 2 * x, 3 * x] for x in batch["x"]]
        study.tell({**batch, "y": [math.nan, *batch["x"][1:]], "c": [math.nan, *curves[1:]]})
        self.assertEqual(study.runs["_status"], ["failed"] + 7 * ["ok"])
        self.assertEqual(study.ask()["_run"], [])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", sonde.SondeWarning)
            self.assertAlmostEqual(study.predict([0.5])["c[3]_mean"][0], 1.5, delta=0.02)
            study.tell({"_run": batch["_run"][1:], "y": [-x for x in batch["x"][1:]]}, replace=True)
            self.assertAlmostEqual(study.predict([0.5])["y_mean"][0], -0.5, delta=0.02)
            self.assertIn("y_upper", study.predict([0.5], bands=True))
        study.exclude([2])
        self.assertEqual(study.summary["excluded"], [2])
        with self.assertWarnsRegex(sonde.SondeWarning, "1 point outside"):
            study.predict({"x": 9})
        with self.assertRaisesRegex(sonde.InputError, "^row 2 of the table: x: .*finite"):
            study.predict({"x": [0.5, None]})
        self.assertIs(study._engine._process.child, engine)
        study.close()
        self.assertIsNotNone(engine.poll())

    def test_a_function_is_refused_on_a_cluster(self):
        with self.assertRaisesRegex(sonde.InputError, "runs on this machine"):
            sonde.run(sampled(4, executor="slurm"), lambda x: x)
        self.assertFalse((self.folder / "studies").exists())
