// Whether the emulator is right, what it relaxed, and which inputs matter to it.

const MOST_ERROR_BARS = 400;
const MOST_SURPRISE = 10;

/** Plots rows of [true value, mean, sd], each with its tip if there are any. */
function drawPredictions(draw, points, xName, yName, tips = []) {
  const bars = points.length > MOST_ERROR_BARS ? [] : points.map(([observed, mean, sd]) => [[observed, mean - Z95 * sd], [observed, mean + Z95 * sd]]);
  const missed = ([observed, mean, sd]) => Math.abs(observed - mean) > Z95 * sd + 4e-15 * Math.abs(observed);
  const marks = (wanted) => points.flatMap((point, i) => (missed(point) === wanted ? [{ value: point.slice(0, 2), tip: tips[i] }] : []));
  const symbolSize = points.length > 500 ? 3 : 7;
  draw({
    legendAlways: true,
    xAxis: axis(xName),
    yAxis: upright(yName),
    series: [
      guide(extent(points.map(([observed]) => observed)).map((end) => [end, end])),
      strokes(bars, BLUE, { opacity: 0.4 }),
      dots("within its 95% band", marks(false), BLUE, { symbolSize }),
      dots("outside it", marks(true), ORANGE, { symbolSize }),
    ],
  });
}

function drawForecasts(parent, { name, unit, forecasts }) {
  if (!forecasts?.length) return;
  const box = section(parent, "Forecasts", "Each of these runs was predicted before it was made. Point at one to see why it was chosen.");
  const tip = ({ id, level, why }) => `run ${id}${topLevel > 0 ? " at " + data.levels[level].name : ""}: ${why}`;
  const pair = add(box, "div", "pair");
  drawPredictions(figure(pair, "Predicted against found", "Early runs had the least to go on."),
    forecasts.map(({ point }) => point), "found " + labelOf({ name, unit }), "predicted " + labelOf({ name, unit }), forecasts.map(tip));
  const surprises = forecasts.filter(({ point }) => point[2] > 0)
    .map((each) => ({ value: [each.id, Math.max(-MOST_SURPRISE, Math.min(MOST_SURPRISE, (each.point[0] - each.point[1]) / each.point[2]))], tip: tip(each) }));
  const ends = extent(forecasts.map(({ id }) => id));
  figure(pair, "Surprise by run", `With honest bands, 19 in 20 lie in the shading. Those beyond ${MOST_SURPRISE} are drawn at it.`)({
    xAxis: axis("run", { minInterval: 1 }),
    yAxis: upright("miss, in standard deviations"),
    series: [band(ends.map((id) => [id, -Z95, Z95]), SOFT), dots("", surprises, BLUE)],
  });
}

function drawChecks(parent, { name, unit, evidence }) {
  if (!evidence) return;
  const { points, calibration } = evidence;
  const pair = add(section(parent, "Checks", `The emulator against ${evidence.size} ${evidence.source}.`), "div", "pair");
  drawPredictions(figure(pair, "Predicted against observed", "Each with its 95% band."), points, "observed " + labelOf({ name, unit }), "predicted " + labelOf({ name, unit }));
  const share = { min: 0, max: 1, format: percent };
  const chance = Array.from({ length: 51 }, (_, i) => i / 50).map((p) => {
    const reach = Z95 * Math.sqrt((p * (1 - p)) / evidence.size);
    return [p, p - reach, p + reach];
  });
  figure(pair, "Calibration", "Honest bands stay in the shading. Below it they are too narrow.")({
    xAxis: axis("share that a band should hold", share),
    yAxis: upright("share that it holds", share),
    series: [band(chance, SOFT), guide([[0, 0], [1, 1]]), line("", calibration, BLUE)],
  });
}

function drawRelaxed(parent, { name, unit, relaxed }) {
  if (!relaxed?.length) return;
  const hint = "Far from the values of interest, the model may move a run's value, so that it fits better where it matters.";
  const marks = (moved) => relaxed.filter((row) => row[2] === moved).map((row) => row.slice(0, 2));
  const used = extent(relaxed.map(([, value]) => value));
  const steps = Array.from({ length: 41 }, (_, i) => i / 40);
  const scale = scaleFor(relaxed.map(([raw]) => raw), 1000);
  const [low, high] = extent(relaxed.map(([raw]) => raw)).map((end) => Math.max(used[0], Math.min(used[1], end)));
  const diagonal = steps.map((t) => (scale.type ? low * (high / low) ** t : low + t * (high - low))).map((value) => [value, value]);
  figure(section(parent, "Raw against relaxed values", hint), "", "Raw against relaxed values")({
    xAxis: axis(labelOf({ name, unit }) + ", as run", scale),
    yAxis: upright(labelOf({ name, unit }) + ", as modelled", scaleFor(used, 1000)),
    series: [guide(diagonal), dots("kept", marks(0), BLUE), dots("relaxed", marks(1), ORANGE)],
  });
}

function drawSensitivity(parent, { name, unit, curve, sensitivity }) {
  const total = sensitivity?.total ?? sensitivity?.shapley;
  if (!total || data.inputs.length < 2) return;
  const { first, shapley, intervals } = sensitivity;
  const inputs = [...data.inputs].sort((a, b) => total[b.name] - total[a.name]);
  const names = inputs.slice(0, 16).map((input) => input.name);
  const pair = add(section(parent, "Sensitivity"), "div", "pair");
  const barWidth = Math.min(16, 100 / names.length);
  const bars = (label, shares, color) => ({ type: "bar", name: label, color, barWidth, barGap: 0, data: names.map((input) => shares[input]) });
  const whiskers = (ranges, offset) => strokes(names.map((input, row) => (ranges?.[input] ?? []).map((end) => [end, row])), INK, {}, offset);
  figure(pair, shapley ? "Shapley effects" : "Sobol indices", `Each input's share of the variance of ${name}, with 95% intervals.`)({
    grid: { left: labelRoom(names) },
    xAxis: axis("share of the variance", { min: 0, format: percent }),
    yAxis: categories(names),
    series: shapley ? [bars("", shapley, "#4a90c9"), whiskers(intervals?.shapley, 0)]
      : [bars("alone", first, "#9cc3e4"), bars("with its interactions", total, "#4a90c9"), whiskers(intervals?.first, -barWidth / 2), whiskers(intervals?.total, barWidth / 2)],
  });
  drawCurveSensitivity(pair, { name, curve, sensitivity }, inputs);
  const effects = sensitivity["main-effects"];
  if (!effects) return;
  figure(pair, "Main effects", `The average of ${name} as one input crosses its range, with 95% bands.`)({
    xAxis: axis("place in the input's range", { min: 0, max: 1, format: percent }),
    yAxis: upright(labelOf({ name, unit })),
    series: inputs.slice(0, 6).flatMap((input, k) => {
      const { at, mean, lower, upper } = effects[input.name];
      if (input.choices.length) {
        const across = (i) => (i + 0.5) / at.length;
        const marks = at.map((choice, i) => ({ value: [across(i), mean[i]], name: choice, tip: `${input.name} = ${choice}: ${number(mean[i])}` }));
        const label = { show: true, position: "right", color: "inherit", fontSize: 11, formatter: (item) => item.name.slice(0, 14) };
        const whiskers = at.map((_, i) => [[across(i), lower[i]], [across(i), upper[i]]]);
        return [dots(input.name, marks, colour(k), { label, labelLayout: { hideOverlap: true } }), strokes(whiskers, colour(k), { lineWidth: 5, opacity: 0.25 })];
      }
      const scaled = input.log ? at.map(Math.log) : at;
      const place = (i) => (scaled[i] - scaled[0]) / (scaled.at(-1) - scaled[0]);
      const point = (value, i) => ({ value: [place(i), mean[i]], tip: `${input.name} = ${number(value)} ${input.unit}: ${number(mean[i])}` });
      return [line(input.name, at.map(point), colour(k), { symbolSize: 4 }), band(at.map((_, i) => [place(i), lower[i], upper[i]]), colour(k), input.name)];
    }),
  });
}
