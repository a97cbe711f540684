// Building blocks of a page. Text enters the document only as text nodes, never as markup.

const data = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");

function add(parent, tag, className, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (text !== undefined) element.textContent = text;
  return element;
}

function section(parent, title, hint) {
  const element = add(parent, "section");
  add(element, "h2", "", title);
  if (hint) add(element, "p", "hint", hint);
  return element;
}

function table(parent, headings, rows) {
  const element = add(add(parent, "div", "scroll"), "table");
  const row = (tag, cells) => {
    const line = add(element, "tr");
    cells.forEach((cell) => add(line, tag, "", cell));
  };
  if (headings.length) row("th", headings);
  rows.forEach((cells) => row("td", cells));
}

/** Draws one of the names into a box, and again whenever another is chosen. */
function chooser(parent, label, names, draw) {
  const select = names.length > 1 ? add(add(parent, "label", "chooser", label), "select") : null;
  const box = add(parent, "div");
  const show = (index) => {
    box.querySelectorAll(".chart").forEach((chart) => echarts.dispose(chart));
    box.replaceChildren();
    draw(box, index);
  };
  if (select) {
    names.forEach((name) => add(select, "option", "", name));
    select.addEventListener("change", () => show(select.selectedIndex));
  }
  if (names.length) show(0);
}

function number(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < 1e6);
  return (plain ? String(rounded) : rounded.toExponential().replace("e+", "e")).replace(/^-/, "−");
}

/** A format with enough digits to tell apart the values between two ends. */
function resolving([low, high], digits = 3) {
  const lost = high > low ? Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)) : 0;
  return (value) => number(value, Math.min(15, digits + Math.max(0, Math.ceil(lost))));
}

const percent = (share) => number(100 * share, 3) + "%";

function extent(values) {
  const finite = values.filter(Number.isFinite);
  return [finite.reduce((a, b) => Math.min(a, b), Infinity), finite.reduce((a, b) => Math.max(a, b), -Infinity)];
}

function duration(seconds) {
  if (seconds < 120) return number(seconds, 2) + " s";
  return seconds < 7200 ? number(seconds / 60, 3) + " min" : number(seconds / 3600, 3) + " h";
}

/** A tree of options on one line, much as a workflow writes it. */
function inline(value) {
  if (Array.isArray(value)) return "[" + value.map(inline).join(", ") + "]";
  if (value === null || typeof value !== "object") return String(value);
  return "{" + Object.entries(value).map(([key, item]) => key + ": " + inline(item)).join(", ") + "}";
}
