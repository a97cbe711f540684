"""Tables, arguments and results, without an engine."""

import functools
import math
import os
import random
from unittest import mock

from support import Case, sonde

from sonde import _tables
from sonde._function import Function
from sonde._output import Progress

NUMBER = {"integer": False, "choices": [], "constants": {}}


def function(model, outputs=("y",), levels=None):
    levels = levels or {"only": {}}
    return Function(model, {"inputs": {"x": NUMBER}, "outputs": list(outputs), "levels": levels})


class Values(Case):
    def test_any_text_and_number_comes_back_from_csv(self):
        draw = random.Random(1)
        for _ in range(300):
            word = "".join(draw.choices("a7 ,;\"'=-@#\n\r\té", k=draw.randint(1, 5)))
            number = draw.choice([-1, 1]) * draw.random() * 10.0 ** draw.randint(-300, 300)
            text = _tables.to_csv({word: [word], "x": [number]})
            back = _tables.from_csv(text, {word: {"choices": [word]}})
            self.assertEqual((back[word], back["x"]), ([word], [number]))

    def test_each_form_of_table_gives_the_same_columns(self):
        numpy, pandas = self.need("numpy"), self.need("pandas")
        columns = {"a": [1.0, 2.0], "b": [3.0, 3.0]}
        frame = pandas.DataFrame(columns, index=["p", "q"])
        for table in [
            {"a": numpy.array([1.0, 2.0]), "b": numpy.float32(3)},
            [{"a": 1, "b": 3}, {"b": 3, "a": 2}],
            [(1, 3), (2, 3)],
            frame,
            frame.to_numpy(),
            frame.to_records(index=False),
        ]:
            self.assertEqual(_tables.columns_of(table, ["a", "b"]), columns)
        self.assertTrue(_tables.like(frame, columns).equals(frame))
        self.assertIsInstance(_tables.like(frame.to_numpy(), columns)["a"], numpy.ndarray)
        for table, fault in ({"a": [1], "b": [1, 2]}, "b has 2"), ([[1, 2, 3]], "expected a, b"):
            with self.assertRaisesRegex(sonde.InputError, fault):
                _tables.columns_of(table, ["a", "b"])

    def test_each_form_of_result(self):
        numpy, pandas = self.need("numpy"), self.need("pandas")
        reply = function(lambda x: x).reply
        own = {"values": [5, 6], "at": [1, 3]}
        for returned, y in [
            (numpy.array([2.0]), 2),
            ({"y": numpy.int64(2), "remark": "unused"}, 2),
            ({"y": -math.inf}, "-.inf"),
            (numpy.array([5, 6]), {"values": [5, 6]}),
            (pandas.Series([5, 6]), {"values": [5, 6]}),
            (pandas.Series([5, 6], index=[1, 3]), own),
            ({"y": {3: 6, 1: 5}}, own),
            ((numpy.array([1, 3]), [5, 6]), own),
        ]:
            self.assertEqual(reply(returned), {"outputs": {"y": y}})
        for returned in None, "2", numpy.complex128(1j), numpy.ones((2, 2)):
            self.assertIn("failure", reply(returned))
        self.assertEqual(function(abs, "ab").reply((1, 2)), {"outputs": {"a": 1, "b": 2}})

    def test_level_and_seed_go_only_to_a_function_that_names_them(self):
        call = {"inputs": {"x": 1}, "level": "only", "seed": 9}
        self.assertEqual(function(lambda **given: given)(call), {"x": 1})
        self.assertEqual(function(lambda x, /, seed, level: (seed, level))(call), (9, "only"))
        self.assertEqual(function(functools.partial(lambda x, seed: seed, seed=4))(call), 4)
        with self.assertRaisesRegex(sonde.InputError, "cannot be called with x"):
            function(lambda z: z)
        with self.assertRaisesRegex(sonde.InputError, "alike at each"):
            function(lambda x: x, levels={"coarse": {}, "fine": {}})

    def test_a_workflow_holds_only_what_the_engine_reads_alike(self):
        for workflow, fault in [
            ({"inputs": {"on": [True, False]}}, "workflow.inputs.on: choices are words"),
            ({"simulator": abs}, "workflow.simulator: .* as simulator="),
        ]:
            with self.assertRaisesRegex(sonde.InputError, fault):
                sonde.run(workflow)
        limited = function(lambda x, cap: cap, levels={"only": {"cap": ".inf"}})
        self.assertEqual(limited({"inputs": {"x": 1}, "level": "only"}), math.inf)

    def test_a_message_takes_the_place_of_the_bar(self):
        progress = Progress()
        for text in "\r\033[K[#-] 50%", "\r\033[Kdone\n":
            progress.take({"err": text})
        self.assertEqual(self.shown.getvalue(), "[#-] 50%\r        \rdone\n")

    def test_a_missing_or_old_java_says_how_to_get_one(self):
        java = self.folder / "bin/java"
        java.parent.mkdir()
        java.write_text("#!/bin/sh\necho java.lang.UnsupportedClassVersionError >&2\nexit 1\n")
        java.chmod(0o755)
        for environment in {"PATH": "", "JAVA_HOME": ""}, {"JAVA_HOME": str(self.folder)}:
            with mock.patch.dict(os.environ, environment), mock.patch("sys.prefix", "/missing"):
                with self.assertRaisesRegex(sonde.SondeError, "needs Java 17.*apt install"):
                    sonde.open(self.folder)
