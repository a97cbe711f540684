// The emulator: maps over two inputs and a profile along each, at the sliders' setting.

const Z95 = 1.959964;
const CHANCES = [[0.025, -Z95], [0.16, -0.9945], [0.5, 0], [0.84, 0.9945], [0.975, Z95]];
const labelOf = ({ name, unit }) => (unit ? `${name} (${unit})` : name);
const inputAxis = (input, values, more) =>
  spanning(labelOf(input), extent(values), { type: input.log ? "log" : "value", ...more });
const valueText = (input, value, format = number) => input.choices[value] ?? format(value);
const sliderInput = (slider) => data.inputs[data.sliders.list[slider].input];

const bytesOf = (base64) => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));

function unpack({ offset, scale, floats }) {
  const bytes = new DataView(bytesOf(floats).buffer);
  return Array.from({ length: bytes.byteLength / 4 }, (_, i) => offset + scale * bytes.getFloat32(4 * i));
}

/** A slice's predictions, and a look-up of those for one setting of the sliders. */
function openSlice(slice) {
  const [mean, sd] = [unpack(slice.mean), unpack(slice.sd)];
  const size = mean.length / slice.settings.length;
  const bits = slice.region && bytesOf(slice.region.bits);
  const at = (setting) => {
    const page = slice.settings.findIndex((known) => known.every((stop, s) => stop === setting[s] || slice.axes.includes(s)));
    const own = (values) => values.slice(page * size, (page + 1) * size);
    return { mean: own(mean), sd: own(sd), inside: (u, v) => inside(page, u, v) };
  };
  // Whether the place that is these shares across and up the map lies in the region.
  const inside = (page, u, v) => {
    if (!bits) return true;
    const { side } = slice.region;
    const [column, row] = [u, v].map((share) => Math.min(side - 1, Math.floor(share * side)));
    const bit = (page * side + row) * side + column;
    return (bits[bit >> 3] >> (bit & 7)) & 1;
  };
  const [width, height] = slice.grids.map((grid) => grid.length);
  const inRegion = (values) =>
    values.filter((_, i) => inside(Math.floor(i / size), (i % width) / (width - 1), Math.floor((i % size) / width) / (height - 1)));
  return { grids: slice.grids, mean, sd, at, inRegion };
}

function drawEmulator(parent, output, index) {
  if (!output.slices) return;
  const { list, together } = data.sliders;
  const threshold = index === 0 ? data.threshold : null;
  const box = section(parent, threshold === null ? "The emulator" : "The excursion set", emulatorHint());
  const views = output.slices.map?.grids.every((grid) => grid.length > 1) ? mapViews(add(box, "div", "pair"), output, threshold) : [];

  const setting = list.map((slider) => slider.home);
  const slices = output.slices.lines.map(openSlice);
  const row = add(box, "div", "multiples" + (list.length > 4 ? " many" : ""));
  const redraw = () => views.forEach((view) => view(setting));
  const move = (moved, stop) => {
    list.forEach((slider, s) => (setting[s] = s === moved ? stop : together ? setting[s] : slider.home));
    redraw();
  };
  list.map((_, s) => s).sort((a, b) => list[a].input - list[b].input).forEach((s) => {
    const draw = figure(row, "", `${output.name} against ${sliderInput(s).name}`);
    views.push(profileView(draw, slices, s, output, index, threshold));
    if (list.length > 1) views.push(sliderView(draw.element, s, move));
  });
  redraw();
}

function emulatorHint() {
  const { list, together, start } = data.sliders;
  const held = data.inputs.map((input, k) => `${input.name} = ${valueText(input, start[k])}`).filter((_, k) => !list.some((slider) => slider.input === k));
  return [
    "The lines show the mean with its 95% band" + (list.length > 1 ? ", with the other inputs where the sliders put them." : "."),
    list.length > 1 && data.best ? "They start at the best run." : "",
    data.equalities ? "The inputs that a plot does not show then move as little as they must to meet the region's equalities." : "",
    together ? "" : "One slider moves at a time; the others then return to their start.",
    held.length ? `The inputs that matter least are held: ${held.join(", ")}.` : "",
  ].join(" ");
}

function sliderView(parent, s, move) {
  const { stops } = data.sliders.list[s];
  const { name, unit } = sliderInput(s);
  const label = add(parent, "label", "slider");
  const text = add(label, "span");
  const range = Object.assign(add(label, "input"), { type: "range", min: 0, max: stops.length - 1 });
  range.addEventListener("input", () => move(s, Number(range.value)));
  return (setting) => {
    range.value = setting[s];
    text.textContent = `${name} = ${valueText(sliderInput(s), stops[setting[s]], resolving(extent(stops)))} ${unit}`;
    range.setAttribute("aria-valuetext", text.textContent);
  };
}

function profileView(draw, slices, s, output, index, threshold) {
  const [grid] = slices[s].grids;
  const alone = data.inputs.length === 1;
  const runs = !alone ? [] : data.levels.map((level, l) =>
    dots(topLevel > 0 ? level.name : "runs", data.runs.filter((run) => run.level === l).map((run) => [run.at[0], run.values[index]]), l < topLevel ? levelColour(l) : INK, { z: 4 }));
  return (setting) => {
    const ends = ({ mean, sd }) => mean.flatMap((value, i) => [value - Z95 * sd[i], value + Z95 * sd[i]]);
    // Every profile gets the same vertical range, so that their slopes can be compared.
    const reach = extent([...slices.flatMap((slice) => ends(slice.at(setting))), threshold]);
    const { mean, sd } = slices[s].at(setting);
    const here = data.sliders.list[s].stops[setting[s]];
    const tip = (i) => `${valueText(sliderInput(s), grid[i])}: ${resolving(reach, 4)(mean[i])} ± ${number(Z95 * sd[i], 2)}`;
    if (sliderInput(s).choices.length) {
      const rows = grid.map((choice, i) => ({ name: sliderInput(s).choices[choice], mean: mean[i], sd: sd[i], tip: tip(i), chosen: choice === here }));
      return draw(byChoice(rows, labelOf(output), reach, threshold));
    }
    draw({
      grid: { left: 62, right: 22, bottom: alone ? 46 : 24 },
      xAxis: inputAxis(sliderInput(s), grid, alone ? {} : { name: "", splitNumber: 3 }),
      yAxis: upright(labelOf(output), { nameGap: 46, splitNumber: 4 }),
      tooltip: tooltip("axis", (items) => items.find((item) => item.data.tip)?.data.tip ?? number(items[0].value[1], 6)),
      series: [
        band(grid.map((x, i) => [x, mean[i] - Z95 * sd[i], mean[i] + Z95 * sd[i]]), BLUE),
        line("", grid.map((x, i) => ({ value: [x, Number.isNaN(mean[i]) ? null : mean[i]], tip: tip(i) })), BLUE, { showSymbol: false }),
        ...(alone ? runs : [cursor(here, reach)]),
        ...(threshold === null ? [] : [guide(extent(grid).map((x) => [x, threshold]), RED)]),
      ],
    });
  };
}

/** Choices have no order, so nothing joins their dots. */
function byChoice(rows, label, reach, threshold) {
  const marks = (test) => rows.flatMap((row, i) => (test(row) && Number.isFinite(row.mean) ? [{ value: [i, row.mean], tip: row.tip }] : []));
  const crowded = rows.reduce((length, row) => length + row.name.length + 2, 0) > 30;
  const whiskers = rows.flatMap(({ mean, sd }, i) => (Number.isFinite(mean) ? [[[i, mean - Z95 * sd], [i, mean + Z95 * sd]]] : []));
  return {
    grid: { left: 62, right: 22, bottom: crowded ? 58 : 24 },
    xAxis: { ...categories(rows.map((row) => row.name)), inverse: false, axisLabel: { color: SOFT, rotate: crowded ? 45 : 0, hideOverlap: true, interval: 0, width: 66, overflow: "truncate" } },
    yAxis: upright(label, { nameGap: 46, splitNumber: 4 }),
    series: [
      shape(reach.filter(Number.isFinite).map((y) => [0, y]), () => null),
      strokes(whiskers, BLUE, { lineWidth: 6, opacity: 0.25 }),
      dots("", marks((row) => !row.chosen), BLUE),
      dots("", marks((row) => row.chosen), INK, { symbolSize: 9 }),
      ...(threshold === null ? [] : [guide([[0, threshold], [rows.length - 1, threshold]], RED)]),
    ],
  };
}

/** A line up the whole plot, whose axis then reaches both ends. */
const cursor = (x, ends) =>
  shape(ends.filter(Number.isFinite).map((y) => [x, y]), (api, { coordSys: { y, height } }) => {
    const [at] = api.coord([x, ends[0]]);
    return { type: "line", shape: { x1: at, x2: at, y1: y, y2: y + height }, style: { stroke: SOFT, lineDash: [4, 3] } };
  });

function mapViews(parent, output, threshold) {
  const slice = openSlice(output.slices.map);
  const inputs = [0, 1].map(sliderInput);
  const smooth = (values) => interpolate(values, slice.grids, inputs.map((input) => input.log));
  const seen = `Dots are the runs${data.inputs.length > 2 ? ", whatever their other inputs" : ""}${topLevel > 0 ? "; white is the top level" : ""}.`;
  const view = (title, caption, ramp, levels, format, pixelsOf) => {
    const draw = figure(parent, title, caption, "tall");
    const colours = bandColours(levels, ramp);
    return (setting) => {
      const { mean, sd, inside } = slice.at(setting);
      const means = smooth(mean).map((value, i) => (inside((i % PIXELS) / PIXELS, 1 - i / PIXELS ** 2) ? value : NaN));
      const edge = threshold === null ? null : means.map((value) => value - threshold);
      const image = paint(pixelsOf(means, smooth(sd)), levels, colours, edge);
      const plain = { splitLine: { show: false } };
      draw({
        legend: { show: false },
        grid: { left: 62, right: 80, top: 12 },
        xAxis: inputAxis(inputs[0], slice.grids[0], plain),
        yAxis: inputAxis(inputs[1], slice.grids[1], { ...plain, nameGap: 46 }),
        series: [contourSeries(slice.grids.map((grid) => grid[0]), image, levels, colours, format), ...runMarks(output)],
      });
    };
  };
  const levels = contourLevels(slice.inRegion(slice.mean));
  const mean = view("Predicted " + labelOf(output), seen, RAMPS.value, levels, resolving(extent(levels)), (means) => means);
  const other = threshold === null
    ? view("Its standard deviation", "Darker is less sure.", RAMPS.doubt, contourLevels(slice.inRegion(slice.sd)), (level) => number(level, 3),
      (means, sds) => sds.map((sd, i) => (Number.isNaN(means[i]) ? NaN : sd)))
    : view(`Chance that it ${data.side < 0 ? "is below" : "exceeds"} ${number(threshold, 12)}`, "The dark line is the likeliest edge of the set.", RAMPS.chance, CHANCES.map(([, z]) => z),
      (level) => percent(CHANCES.find(([, z]) => z === level)[0]), (means, sds) => means.map((value, i) => data.side * (value - threshold) / (sds[i] || Number.MIN_VALUE)));
  return [mean, other];
}

function runMarks(output) {
  const index = data.outputs.indexOf(output);
  const lacks = (run) => run.values[index] === null;
  const marks = (test) => data.runs.filter(test).map((run) => ({
    value: run.at,
    tip: `run ${run.id}${topLevel > 0 ? ` (${data.levels[run.level].name})` : ""}: ${lacks(run) ? "no value" : number(run.values[index], 8)}`,
  }));
  const size = data.runs.length > 500 ? 2 : 6;
  return [
    dots("", marks((run) => !lacks(run) && run.level < topLevel), INK, { symbolSize: Math.min(3, size), itemStyle: { opacity: 0.5 } }),
    dots("", marks((run) => !lacks(run) && run.level === topLevel), "#fff", { symbolSize: size, itemStyle: { borderColor: INK, borderWidth: size / 6, opacity: 0.95 } }),
    dots("", marks(lacks), RED, { symbol: CROSS, symbolSize: size + 3 }),
    dots("", marks((run) => run.id === data.best), RED, { symbol: "diamond", symbolSize: 15, z: 5, itemStyle: { borderColor: "#fff", borderWidth: 1.5, opacity: 1 } }),
  ];
}
