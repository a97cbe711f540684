// Charts in one style.

const COLOURS = ["#1f6fb2", "#e08214", "#2a9d78", "#9558b2", "#56b4e9", "#a6761d", "#e377a9", "#5b6876"];
const [BLUE, ORANGE] = COLOURS;
const [INK, SOFT, RULE, RED] = ["#1c2733", "#5b6876", "#e9edf1", "#c9352b"];
const CROSS = "path://M1,0L5,4L9,0L10,1L6,5L10,9L9,10L5,6L1,10L0,9L4,5L0,1Z";
const colour = (index) => COLOURS[index % COLOURS.length];

const resizer = new ResizeObserver((entries) =>
  entries.forEach(({ target }) => {
    const chart = echarts.getInstanceByDom(target);
    if (chart && Math.abs(chart.getWidth() - target.clientWidth) > 1) chart.resize();
  }));

/** The library would read a string as markup, so it gets an element. */
const tooltip = (trigger, text) =>
  ({ trigger, confine: true, padding: [4, 8], formatter: (item) => Object.assign(document.createElement("span"), { textContent: text(item) }) });

/** Adds a captioned figure, and returns a function that draws options into it. */
function figure(parent, title, caption, className = "") {
  const element = add(parent, "figure");
  if (title) {
    const heading = add(element, "figcaption");
    add(heading, "h3", "", title);
    add(heading, "p", "", caption);
  }
  const box = add(element, "div", "chart " + className);
  box.setAttribute("role", "img");
  box.setAttribute("aria-label", title || caption);
  resizer.observe(box);
  const draw = ({ legendAlways, ...options }) => {
    const names = [...new Set(options.series.filter((series) => series.name && series.data.length).map((series) => series.name))];
    const legend = legendAlways || names.length > 1;
    (echarts.getInstanceByDom(box) || echarts.init(box)).setOption({
      animation: false,
      textStyle: { fontFamily: getComputedStyle(box).fontFamily },
      legend: { show: legend, type: "scroll", data: names, top: 6, right: 8, itemWidth: 16, itemHeight: 9, textStyle: { color: SOFT } },
      tooltip: tooltip("item", (item) => item.data.tip || [].concat(item.value).map((v) => number(v, 6)).join(", ")),
      ...options,
      grid: { left: 68, right: 18, top: legend ? 34 : 14, bottom: 46, ...options.grid },
    }, true);
  };
  return Object.assign(draw, { element });
}

function axis(name, more = {}) {
  const { format = (value) => number(value, 12), ...rest } = more;
  return {
    type: "value", name, scale: true, nameLocation: "middle", nameGap: 28,
    nameTextStyle: { color: INK, fontSize: 13 },
    axisLine: { show: true, onZero: false, lineStyle: { color: "#b8c1ca" } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: RULE } },
    axisLabel: { color: SOFT, hideOverlap: true, padding: [0, 3], formatter: format },
    ...rest,
  };
}

const upright = (name, more) => axis(name, { nameGap: 52, ...more });

/** An axis that ends exactly at the ends, which are labelled only if they are round. */
function spanning(name, ends, more = {}) {
  const format = resolving(ends);
  const round = (value) => format(value) === number(value, 12) && resolving(ends, 2)(value) === format(value);
  return axis(name, { min: ends[0], max: ends[1], format: (value) => (ends.includes(value) && !round(value) ? "" : format(value)), ...more });
}

/** A logarithmic axis suits positive values that span this factor or more. */
function scaleFor(values, factor = 30) {
  const [low, high] = extent(values);
  return low > 0 && high / low >= factor
    ? { type: "log", min: 10 ** Math.floor(Math.log10(low)), max: 10 ** Math.ceil(Math.log10(high)), format: (value) => (value >= 1e4 ? "1e" + Math.round(Math.log10(value)) : number(value, 3)) }
    : {};
}

// Without a zlevel, ECharts 5.3.1 warns when the pointer meets a line that hides its symbols.
const line = (name, points, color, more) =>
  ({ type: "line", name, data: points, color, zlevel: 0, symbol: "circle", symbolSize: 6, lineStyle: { width: 2 }, ...more });

const dots = (name, points, color, more) =>
  ({ type: "scatter", name, data: points, color, symbolSize: points.length > 500 ? 3 : 7, progressive: 0, itemStyle: { opacity: 0.85 }, ...more });

const guide = (points, color = SOFT, name) =>
  line(name, points, color, { symbol: "none", silent: true, lineStyle: { width: 1.2, type: "dashed" } });

/** One custom shape that the axes make room for. */
const shape = (reach, render, more) =>
  ({ type: "custom", silent: true, clip: true, progressive: 0, z: 1, data: reach, renderItem: (item, api) => (item.dataIndexInside ? null : render(api, item)), ...more });

/** Shades between the ends in rows of [x, low, high], with a gap wherever one is missing. */
function band(rows, color, name) {
  const stretches = [[]];
  rows.forEach((row) => (row.every(Number.isFinite) ? stretches.at(-1).push(row) : stretches.push([])));
  const outline = (part) => [...part.map(([x, low]) => [x, low]), ...part.map(([x, , high]) => [x, high]).reverse()];
  return shape(outline(stretches.flat()), (api) => ({
    type: "group",
    children: stretches.map((part) => ({ type: "polygon", shape: { points: outline(part).map((point) => api.coord(point)) }, style: { fill: color, opacity: 0.17 } })),
  }), { name, color });
}

/** Straight strokes, each between two points. */
function strokes(pairs, color, style = {}, offset = 0) {
  return shape(pairs.flat(), (api) => ({
    type: "group",
    children: pairs.map((pair) => ({
      type: "polyline",
      shape: { points: pair.map((point) => api.coord(point)).map(([x, y]) => [x, y + offset]) },
      style: { stroke: color, fill: "none", ...style },
    })),
  }), { z: style.opacity ? 1 : 3 });
}

const categories = (names) =>
  axis("", { type: "category", data: names, inverse: true, splitLine: { show: false }, axisLabel: { color: INK, interval: 0, width: 130, overflow: "truncate" } });

const labelRoom = (names) => Math.min(145, 24 + 7.5 * Math.max(...names.map((name) => name.length)));
