// An output that is a curve: its runs, how it moves with each input, and the checks.

/** Positions that rise by a steady factor get a logarithmic axis. */
function positionAxis(along, at) {
  const [first, middle, last] = [at[0], at[at.length >> 1], at.at(-1)];
  const log = first > 0 && at.length > 4 && last / first >= 5 && Math.abs(Math.log(middle * middle / first / last)) < Math.log(last / first) / 4 && middle < 0.4 * (first + last);
  return spanning(along, [first, last], log ? { type: "log", minorSplitLine: { show: true, lineStyle: { color: RULE } }, minorTick: { splitNumber: 9 } } : {});
}

const trace = (name, at, values, color, more) =>
  line(name, at.map((x, j) => [x, values[j]]), color, { showSymbol: at.length <= 30, symbolSize: 4, ...more });

/** A prediction's mean, and its 95% band. */
function banded(name, at, { mean, lower, upper }, color) {
  const [low, high] = [unpack(lower), unpack(upper)];
  return [trace(name, at, unpack(mean), color), band(at.map((x, j) => [x, low[j], high[j]]), color, name)];
}

function drawCurve(parent, output) {
  if (!output.curve) return;
  const { along, runs, effects } = output.curve;
  const at = output.curve.positions;
  const axes = { xAxis: positionAxis(along, at), yAxis: upright(labelOf(output), output.curve.log ? { type: "log" } : {}) };
  const box = section(parent, "The curve");
  const thin = { showSymbol: false, lineStyle: { width: 1, opacity: 0.6 } };
  figure(box, "The runs", runs.length < output.curve.count ? `${runs.length} of the ${output.curve.count} runs.` : "Every run.")({
    ...axes,
    series: runs.map(({ level, values }) => trace(topLevel > 0 ? data.levels[level].name : "", at, unpack(values), levelColour(level), thin)),
  });
  if (!effects.length) return;
  const hint = "The emulator with its 95% band, as one input moves and the others stay at " + output.curve.start + ".";
  const row = add(section(parent, "How it moves with each input", hint), "div", effects.length > 1 ? "pair" : "");
  // A chart takes its size when it is drawn, and that depends on how many there are.
  effects.map(({ input }) => figure(row, labelOf(data.inputs[input]), "")).forEach((draw, k) =>
    draw({ ...axes, series: effects[k].stops.flatMap((stop, s) => banded(stop.label, at, stop, colour(s))) }));
}

function drawCurveChecks(parent, output) {
  const checks = output.curve?.checks;
  if (!checks) return;
  const at = checks.positions;
  const xAxis = positionAxis(output.curve.along, at);
  const pair = add(section(parent, "Checks", `The emulator against ${checks.size} ${checks.source}.`), "div", "pair");
  checks.examples.forEach((example) => figure(pair, example.title, "With the 95% band that was predicted without it.")({
    xAxis,
    yAxis: upright(labelOf(output)),
    series: [...banded("predicted", at, example, BLUE), trace("run", at, unpack(example.truth), INK, { lineStyle: { width: 1.2, type: "dashed" } })],
  }));
  figure(pair, "The error along the curve", "The root mean square over these runs.")({
    xAxis,
    yAxis: upright(output.unit ? `error (${output.unit})` : "error", { min: 0 }),
    series: [trace("found", at, unpack(checks.found), BLUE), trace("implied by the bands", at, unpack(checks.claimed), ORANGE)],
  });
}

function drawCurveSensitivity(pair, { name, curve, sensitivity: { along } }, inputs) {
  const shares = along?.total ?? along?.shapley;
  if (!curve || !shares) return;
  figure(pair, "Along the curve", `Each input's share of the variance of ${name} at each position, with its interactions.`)({
    xAxis: positionAxis(curve.along, along.at),
    yAxis: upright("share of the variance", { min: 0, format: percent }),
    series: inputs.slice(0, 6).map((input, k) => trace(input.name, along.at, shares[input.name], colour(k))),
  });
}
