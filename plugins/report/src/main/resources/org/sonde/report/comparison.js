// The page about a comparison: for each problem, every seed, the curves and the medians.

const bandWords = `the middle ${percent(data.band)} of the seeds`;

function drawSeeds(parent, variants, metric) {
  const names = variants.map((variant) => variant.name);
  const figures = variants.map((variant) => variant.metrics[metric] ?? { values: [] });
  figure(parent, "Every seed", `The stroke marks the median, and the bar ${bandWords}.`)({
    grid: { left: labelRoom(names) },
    xAxis: axis(metric, scaleFor(figures.flatMap((each) => each.values))),
    yAxis: categories(names),
    series: figures.flatMap(({ values, median, low, high }, row) => [
      strokes([low, high].every(Number.isFinite) ? [[[low, row], [high, row]]] : [], colour(row), { lineWidth: 16, opacity: 0.22 }),
      dots("", values.map((value, i) => ({ value: [value, row], tip: `seed ${data.seeds[i]}: ${number(value)}` })), colour(row)),
      dots("", [{ value: [median, row], tip: "median " + number(median) }], INK, { symbol: "rect", symbolSize: [3, 24], z: 4 }),
    ]),
  });
}

function drawCurves(parent, variants, metric) {
  const curves = variants.map((variant) => variant.curves[metric] ?? []);
  // A regret that reaches zero would rule out the logarithmic axis that the rest needs.
  const values = curves.flat().flatMap(({ low, median, high }) => [low, median, high]);
  const scale = scaleFor(metric === "regret" ? values.filter((value) => value > 0) : values);
  const shown = (value) => (scale.type && value !== null ? Math.max(scale.min, value) : value);
  figure(parent, "Against cost", `Medians, with ${bandWords} shaded.`)({
    xAxis: axis("cost"),
    yAxis: upright(metric, scale),
    series: curves.flatMap((curve, k) => [
      line(variants[k].name, curve.map(({ cost, median }) => ({ value: [cost, shown(median)], tip: `${number(cost)}: ${number(median)}` })), colour(k)),
      band(curve.map(({ cost, low, high }) => [cost, shown(low), shown(high)]), colour(k), variants[k].name),
    ]),
  });
}

for (const { name, metric: chief, variants } of data.problems) {
  const box = section(main, name);
  const metrics = [...new Set(variants.flatMap((variant) => Object.keys(variant.metrics)))].sort((a, b) => (b === chief) - (a === chief));
  chooser(box, "Metric", metrics, (parent, index) => {
    const curved = variants.some((variant) => variant.curves[metrics[index]]);
    const place = curved ? add(parent, "div", "pair") : parent;
    drawSeeds(place, variants, metrics[index]);
    if (curved) drawCurves(place, variants, metrics[index]);
  });
  table(box, ["Median", ...metrics], variants.map((variant) => [variant.name, ...metrics.map((metric) => number(variant.metrics[metric]?.median, 3))]));
  const failures = variants.flatMap((variant) => variant.failures.map(({ seed, reason }) => [variant.name, seed, reason]));
  if (failures.length) table(box, ["Failed variant", "Seed", "Reason"], failures);
}
