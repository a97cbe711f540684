// The page about a study.

/** What the goal itself shows. */
function drawSection({ title, text, plots, table: rows }) {
  const box = section(main, title, text);
  const row = plots.length > 1 ? add(box, "div", "pair") : box;
  plots.forEach((plot) => {
    const scale = (key, factor) => scaleFor(plot.series.flatMap(({ points }) => points.map((point) => point[key])), factor);
    figure(row, plot.title, plot.caption)({
      xAxis: axis(plot.x, scale("x", 1e4)),
      yAxis: upright(plot.y, scale("y")),
      series: plot.series.map(goalSeries),
    });
  });
  if (rows.length) table(box, rows[0], rows.slice(1));
}

function goalSeries({ name, style, points }, index) {
  const half = points.length >> 1;
  if (style === "band") return band(points.slice(0, half).map(({ x, y }, i) => [x, y, points[half + i].y]), colour(index), name);
  const marks = points.map(({ x, y, tip }) => ({ value: [x, y], tip }));
  return style === "dots" ? dots(name, marks, colour(index)) : line(name, marks, colour(index), style === "steps" ? { step: "end" } : {});
}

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

data.sections.forEach(drawSection);
chooser(main, "Output", data.outputs.map((output) => output.name), (box, index) =>
  [drawEmulator, drawProgress, drawChecks, drawForecasts, drawRelaxed, drawSensitivity].forEach((draw) => draw(box, data.outputs[index], index)));
drawFailures();
drawProvenance();
