// What the budget bought: the error or the best value against cost, and the runs themselves.

const topLevel = data.levels.length - 1;
const levelColour = (level) => colour(topLevel - level);

function drawProgress(parent, output, index) {
  if (!data.runs.length || (output.curve && topLevel === 0)) return;
  const box = section(parent, "What the budget bought");
  const pair = add(box, "div", "pair");
  if (output.history?.length > 1) (output.history.every((point) => point.estimate) ? drawEstimates : drawErrors)(pair, output);
  drawRuns(pair.children.length ? pair : box, output, index);
  if (topLevel > 0) drawLevels(box, output);
}

function drawErrors(parent, { name, unit, history }) {
  const known = history.filter((point) => point.error !== null);
  if (known.length < 2) return;
  const points = (key) => known.map((point) => [point.cost, point[key]]);
  const scale = scaleFor(known.flatMap((point) => [...point.interval, point.claimed]), 10);
  figure(parent, "Error against cost", "The estimated error with its interval, after a fit to the runs up to then.")({
    xAxis: axis("cost", { min: 0 }),
    yAxis: upright("error in " + labelOf({ name, unit }), { min: 0, ...scale }),
    series: [
      line("estimated", points("error"), BLUE),
      band(known.map(({ cost, interval }) => [cost, ...interval]), BLUE, "estimated"),
      line("implied by the bands", points("claimed"), ORANGE),
    ],
    legendAlways: true,
  });
}

function drawEstimates(parent, { history }) {
  figure(parent, "The answer against cost", "With its band, after a fit to the runs up to then.")({
    xAxis: axis("cost", { min: 0 }),
    yAxis: upright(history[0].estimate.name),
    series: [
      band(history.map(({ cost, estimate }) => [cost, estimate.lower, estimate.upper]), BLUE),
      line("", history.map(({ cost, estimate }) => [cost, estimate.value]), BLUE),
    ],
  });
}

function drawRuns(parent, output, index) {
  if (output.curve) return;
  const values = data.runs.map((run) => run.values[index]);
  const floor = Number.isFinite(extent(values)[0]) ? extent(values)[0] : 0;
  const series = data.levels.map((level, l) =>
    dots(topLevel > 0 ? level.name : "runs",
      data.runs.filter((run) => run.level === l && run.values[index] !== null)
        .map((run) => ({ value: [run.id, run.values[index]], tip: `run ${run.id}: ${number(run.values[index], 8)}` })),
      levelColour(l)));
  const failed = data.runs.filter((run) => run.values[index] === null).map((run) => ({ value: [run.id, floor], tip: `run ${run.id}: no value` }));
  if (failed.length) series.push(dots("no value", failed, RED, { symbol: CROSS }));
  if (index === 0 && data.threshold !== null) {
    series.push(guide([[0, data.threshold], [data.runs.at(-1).id, data.threshold]], RED, "threshold"));
  }
  const all = data.levels.reduce((sum, level) => sum + (level.spent?.runs ?? 0), 0) - data.excluded;
  const caption = all > data.runs.length ? `${data.runs.length} of the ${all} runs, evenly picked.` : "What each run gave.";
  figure(parent, topLevel > 0 ? "Runs by level and order" : "Runs in order", caption)({
    xAxis: axis("run", { min: 0, minInterval: 1 }),
    yAxis: upright(labelOf(output), scaleFor(values, 1000)),
    series,
  });
}

function drawLevels(parent, { contribution }) {
  const total = data.levels.reduce((sum, level) => sum + level.spent.cost, 0);
  const worth = (name) => (contribution ? [Number.isFinite(contribution[name]) ? "× " + number(contribution[name], 3) : "–"] : []);
  table(parent,
    ["Level", "Runs", "Failed", "Cost", "Share of the cost", "Simulator time", ...(contribution ? ["Expected error without it"] : [])],
    data.levels.map(({ name, spent }) =>
      [name, spent.runs, spent.failed, number(spent.cost, 6), total ? percent(spent.cost / total) : "–", duration(spent.seconds), ...worth(name)]));
}
