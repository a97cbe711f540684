// The page about a study.

/** What the goal itself shows. */
function drawSection({ title, text, plots, table: rows }) {
  const box = section(main, title, text);
  const row = plots.length > 1 ? add(box, "div", plots.length > 6 ? "multiples many" : "pair") : box;
  // A chart takes its size when it is drawn, and that depends on how many there are.
  const figures = plots.map((plot) => figure(row, plot.title, plot.caption));
  const charts = plots.map((plot, index) => {
    const scale = (key, factor) => scaleFor(plot.series.flatMap(({ points }) => points.map((point) => point[key])), factor);
    const draw = figures[index];
    draw({
      xAxis: axis(plot.x, scale("x", 1e4)),
      yAxis: upright(plot.y, scale("y")),
      series: [...plot.series.map(goalSeries), { ...dots("", [], INK), id: "chosen", symbolSize: 15, silent: true, z: 5, itemStyle: { color: "none", borderColor: INK, borderWidth: 2 } }],
    });
    return { chart: echarts.getInstanceByDom(draw.element.querySelector(".chart")), linked: plot.series.flatMap(({ points }) => points.filter((point) => point.row)) };
  });
  if (charts.some(({ linked }) => linked.length)) linkedTable(box, rows, charts);
  else if (rows.length) table(box, rows[0], rows.slice(1));
}

/** A click on a point, or on its row, spells the row out and rings the point in every plot. */
function linkedTable(parent, [headings, ...rows], charts) {
  const chosen = add(parent, "p", "chosen", "Click a point or a row.");
  chosen.setAttribute("role", "status");
  const box = add(parent, "div", "linked");
  table(box, headings, rows);
  const lines = [...box.querySelectorAll("tr")];
  const choose = (row) => {
    chosen.textContent = headings.map((heading, k) => `${heading} = ${rows[row - 1][k]}`).join(", ");
    lines.forEach((line, i) => line.classList.toggle("on", i === row));
    charts.forEach(({ chart, linked }) =>
      chart.setOption({ series: [{ id: "chosen", data: linked.filter((point) => point.row === row).map(({ x, y }) => [x, y]) }] }));
  };
  lines.slice(1).forEach((line, i) => {
    line.tabIndex = 0;
    line.addEventListener("focus", () => choose(i + 1));
  });
  charts.forEach(({ chart }) => chart.on("click", ({ data: point }) => {
    if (!point?.row) return;
    choose(point.row);
    box.firstChild.scrollTop = lines[point.row].offsetTop - 3 * lines[0].offsetHeight;
    chosen.scrollIntoView({ block: "nearest" });
  }));
}

function goalSeries({ name, style, points }, place, all) {
  const index = name ? all.findIndex((series) => series.name === name) : place;
  const half = points.length >> 1;
  if (style === "strokes") {
    const ends = points.map(({ x, y }) => [x, y]);
    return strokes(Array.from({ length: half }, (_, i) => ends.slice(2 * i, 2 * i + 2)), colour(index), { opacity: 0.5 });
  }
  if (style === "band") return band(points.slice(0, half).map(({ x, y }, i) => [x, y, points[half + i].y]), colour(index), name);
  const marks = points.map(({ x, y, tip, row }) => ({ value: [x, y], tip, row }));
  if (style === "faint-dots") return dots(name, marks, "#b8c1ca", { symbolSize: 5, z: 1 });
  return style === "dots" ? dots(name, marks, colour(index)) : line(name, marks, colour(index), style === "steps" ? { step: "end" } : {});
}

function drawFailures() {
  if (!data.failures.length) return;
  const point = (values) => data.inputs.map((input, k) => `${input.name} = ${valueText(input, values[k], (value) => number(value, 6))}`).join(", ");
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
  [drawEmulator, drawCurve, drawProgress, drawChecks, drawCurveChecks, drawForecasts, drawRelaxed, drawSensitivity].forEach((draw) => draw(box, data.outputs[index], index)));
drawFailures();
drawProvenance();
