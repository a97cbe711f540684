// Filled contours, painted into an image from values on a grid.

const PIXELS = 420;
const BANDS = 10;
const RAMPS = {
  value: ["#443983", "#31688e", "#21918c", "#35b779", "#90d743", "#f4e755"],
  doubt: ["#fff8ee", "#fdd9a8", "#f9a65a", "#e06c22", "#9c3d10"],
  chance: ["#86b5dd", "#f7f7f7", "#e8836a"],
};

/** Round values that cut these into bands: evenly spaced, or of equal area if they are skewed. */
function contourLevels(values) {
  const stride = Math.ceil(values.length / 4000);
  const sorted = values.filter((value, i) => i % stride === 0 && Number.isFinite(value)).sort((a, b) => a - b);
  const [low, high] = [sorted[0], sorted.at(-1)];
  if (!(high - low > 1e-13 * Math.abs(high))) return [];
  const quantile = (share) => sorted[Math.floor(share * sorted.length)];
  const cuts = Array.from({ length: 2 * BANDS }, (_, i) => i);
  const middle = (quantile(0.5) - low) / (high - low);
  if (middle < 0.08 || middle > 0.92) {
    const digits = Math.min(15, 2 + Math.max(0, Math.floor(Math.log10(Math.abs(quantile(0.5)) / (high - low)))));
    return [...new Set(cuts.slice(1, BANDS).map((i) => Number(quantile(i / BANDS).toPrecision(digits))))];
  }
  const decade = 10 ** Math.floor(Math.log10((high - low) / BANDS));
  const step = decade * [1, 2, 2.5, 5, 10].find((factor) => factor * decade >= (high - low) / (BANDS + 2));
  return cuts.map((i) => (Math.floor(low / step) + 1 + i) * step).filter((level) => level < high);
}

const bandColours = (levels, ramp) =>
  [...levels, 0].map((_, i) => echarts.color.lerp(levels.length ? i / levels.length : 0.5, ramp));

/** For each pixel along an axis, the grid's cell and how far through it the pixel is. */
function cells(grid, log) {
  const at = log ? grid.map(Math.log) : grid;
  let cell = 0;
  return Array.from({ length: PIXELS }, (_, pixel) => {
    const position = at[0] + ((pixel + 0.5) / PIXELS) * (at.at(-1) - at[0]);
    while (cell < at.length - 2 && at[cell + 1] < position) cell++;
    return [cell, (position - at[cell]) / (at[cell + 1] - at[cell])];
  });
}

/** The values at every pixel, top row first, bilinear between the grid's. */
function interpolate(values, grids, logs) {
  const [columns, rows] = grids.map((grid, a) => cells(grid, logs[a]));
  const width = grids[0].length;
  const across = (start, u) => values[start] + u * (values[start + 1] - values[start]);
  const pixels = new Float64Array(PIXELS * PIXELS);
  rows.reverse().forEach(([row, v], y) => columns.forEach(([column, u], x) => {
    const below = across(row * width + column, u);
    pixels[y * PIXELS + x] = below + v * (across((row + 1) * width + column, u) - below);
  }));
  return pixels;
}

/** Paints the bands, and a dark line where `edge` changes sign. Missing values stay clear. */
function paint(pixels, levels, colours, edge) {
  const canvas = Object.assign(document.createElement("canvas"), { width: PIXELS, height: PIXELS });
  const image = new ImageData(PIXELS, PIXELS);
  const palette = [...colours, INK].map((text) => [...echarts.color.parse(text).slice(0, 3), 255]);
  pixels.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    let index = 0;
    while (index < levels.length && value >= levels[index]) index++;
    const x = i % PIXELS;
    const crosses = (j) => edge[i] * edge[j] < 0;
    const onEdge = edge && ((x > 0 && crosses(i - 1)) || (x < PIXELS - 1 && crosses(i + 1)) || crosses(i - PIXELS) || crosses(i + PIXELS));
    image.data.set(palette[onEdge ? colours.length : index], 4 * i);
  });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

/** The image across the plot, and a key to its colours on the right. */
function contourSeries(corner, image, levels, colours, format) {
  return shape([corner], (api, { coordSys: { x, y, width, height } }) => {
    const step = height / colours.length;
    const key = colours.map((fill, i) => ({ type: "rect", shape: { x: x + width + 10, y: y + height - (i + 1) * step, width: 12, height: step + 0.5 }, style: { fill } }));
    const labels = levels.map((level, i) => ({ type: "text", x: x + width + 27, y: y + height - (i + 1) * step, style: { text: format(level), fill: SOFT, fontSize: 11, verticalAlign: "middle" } }));
    return { type: "group", children: [{ type: "image", style: { image, x, y, width, height } }, ...key, ...labels] };
  }, { clip: false });
}
