// The page about a study.

function drawFailures() {
  if (!data.failures.length) return;
  const point = (values) => data.inputs.map((input, k) => `${input.name} = ${number(values[k], 6)}`).join(", ");
  table(section(main, "Failed runs", "They are charged to the budget and never fitted. runs.csv lists them all."),
    ["Count", "Runs", "Reason, from the first", "Its inputs"],
    data.failures.map(({ count, runs, message, inputs }) => [count, runs.join(", ") + (count > runs.length ? ", …" : ""), message, point(inputs)]));
}

function drawProvenance() {
  const { pipeline, ...method } = data.method;
  const plain = (value) => inline(value).replace(/^\{(.*)\}$/s, "$1");
  const rows = (tree) => Object.entries(tree ?? {}).filter(([, value]) => value !== null).map(([key, value]) => [key, plain(value)]);
  table(section(main, "Provenance"), [], [
    ...rows(method),
    ["pipeline", (pipeline ?? []).map(inline).join("\n")],
    ...(data.seconds ? [["spent", `${duration(data.seconds.simulator)} in the simulator, ${duration(data.seconds.engine)} in the engine`]] : []),
    ...rows(data.provenance),
  ]);
}

chooser(main, "Output", data.outputs.map((output) => output.name), (box, index) =>
  [drawEmulator, drawProgress, drawChecks, drawRelaxed, drawSensitivity].forEach((draw) => draw(box, data.outputs[index], index)));
drawFailures();
drawProvenance();
