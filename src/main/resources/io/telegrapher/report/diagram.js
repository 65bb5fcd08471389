// The network's diagram. Each level has a symbol and a stroke of its own as well as a colour.

/** A small network is spread to fill `FILLED_PX`, with a unit of the layout between these lengths. */
const FILLED_PX = { x: 860, y: 380 };
const LEAST_UNIT_PX = { x: 240, y: 140 };
const MOST_UNIT_PX = { x: 640, y: 320 };
const NODE_PX = { width: 136, height: 32 };
const MARGIN_PX = { x: 150, y: 56 };
const BETWEEN_CIRCUITS_PX = 28;
const MARK_RADIUS_PX = 10;
const MOST_LETTERS = 13;
const MOST_LINES_NAMED = 15;
const MOST_ZOOMED_TO = 10;
const ZOOM_STEP = 1.6;

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.flat().filter(Boolean));
  return element;
}

/** Gives each station its `centre` in pixels, and returns the drawing's size. */
function spread(stations) {
  const [x, y] = ["x", "y"].map((axis) => {
    const extent = Math.max(...stations.map((station) => station[axis]));
    const unit = Math.max(LEAST_UNIT_PX[axis], Math.min(MOST_UNIT_PX[axis], FILLED_PX[axis] / extent));
    return { at: (units) => MARGIN_PX[axis] + unit * units, length: 2 * MARGIN_PX[axis] + unit * extent };
  });
  stations.forEach((station) => (station.centre = { x: x.at(station.x), y: y.at(station.y) }));
  return { width: x.length, height: y.length };
}

/** Long names tend to differ at their ends, so the middle goes. */
function shortened(name, most) {
  const letters = [...name];
  const kept = (most - 1) / 2;
  return letters.length > most ? `${letters.slice(0, kept).join("")}…${letters.slice(-kept).join("")}` : name;
}

const ruler = Object.assign(document.createElement("canvas").getContext("2d"), {
  font: `600 13px ${getComputedStyle(document.body).fontFamily}`,
});
const textWidth = (text) => ruler.measureText(text).width;

function linkShape(kind, href, name, { level, label }, ...shapes) {
  const title = `${name}: ${label}`;
  return svg("a", { class: `${kind} ${level}`, href, "aria-label": title }, svg("title", {}, title), ...shapes);
}

function stationShape(station) {
  const { x, y } = station.centre;
  const { width, height } = NODE_PX;
  const { level } = station.advice;
  const box = { x: x - width / 2, y: y - height / 2, width, height, rx: 5 };
  const text = `${level === "ok" ? "" : `${SYMBOLS[level]} `}${shortened(station.name, MOST_LETTERS)}`;
  const fit = textWidth(text) > width - 14 ? { textLength: width - 14, lengthAdjust: "spacingAndGlyphs" } : {};
  const shapes = [svg("rect", box), svg("text", { x, y, ...fit }, text)];
  return linkShape("node", stationHash(station), station.name, station.advice, shapes);
}

function distanceToSegment(point, [a, b]) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.max(0, Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(a.x + t * dx - point.x, a.y + t * dy - point.y);
}

/** The share of the way along a corridor at which no other crosses it and no station covers it, as near its middle as may be. */
function clearShare(ends, corridors) {
  const [a, b] = ends;
  const isClear = (t) => {
    const point = { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
    const covers = (centre) =>
      Math.abs(centre.x - point.x) < NODE_PX.width / 2 + MARK_RADIUS_PX &&
      Math.abs(centre.y - point.y) < NODE_PX.height / 2 + MARK_RADIUS_PX;
    const crosses = (other) => other !== ends && distanceToSegment(point, other) < 3 * MARK_RADIUS_PX;
    return !corridors.some((other) => crosses(other) || other.some(covers));
  };
  return [0.5, 0.3, 0.7, 0.4, 0.6].find(isClear) ?? 0.5;
}

/** The path of the circuit at a place among those of a corridor, its mark's place, and the side on which its name goes. */
function route([a, b], t, place, circuits) {
  if (a === b) {
    const rise = 48 + 16 * place;
    const d = `M${a.x - 24} ${a.y} C${a.x - 48} ${a.y - rise} ${a.x + 48} ${a.y - rise} ${a.x + 24} ${a.y}`;
    return { d, x: a.x, y: a.y - 0.75 * rise, side: { x: 1, y: 0 } };
  }
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const normal = { x: -dy / Math.hypot(dx, dy), y: dx / Math.hypot(dx, dy) };
  const bow = 2 * BETWEEN_CIRCUITS_PX * (place - (circuits - 1) / 2);
  const outward = Math.sign(bow) || -1;
  return {
    d: `M${a.x} ${a.y} Q${a.x + dx / 2 + bow * normal.x} ${a.y + dy / 2 + bow * normal.y} ${b.x} ${b.y}`,
    x: a.x + t * dx + 2 * t * (1 - t) * bow * normal.x,
    y: a.y + t * dy + 2 * t * (1 - t) * bow * normal.y,
    side: { x: outward * normal.x, y: outward * normal.y },
  };
}

function strokeShapes(level, { d, x, y }) {
  const mark = [svg("circle", { cx: x, cy: y, r: MARK_RADIUS_PX }), svg("text", { x, y }, SYMBOLS[level])];
  return [svg("path", { class: "reach", d }), svg("path", { class: "wire", d }), ...(level === "ok" ? [] : mark)];
}

function nameShape(name, { x, y, side }) {
  const anchor = Math.abs(side.x) < 0.2 ? "middle" : side.x > 0 ? "start" : "end";
  const apart = MARK_RADIUS_PX + 6 + 4 * Math.abs(side.y);
  return svg("text", { class: `name ${anchor}`, x: x + apart * side.x, y: y + apart * side.y }, shortened(name, 19));
}

/** Each line with its shape, the most pressing first. */
function lineShapes(lines) {
  const corridors = new Map();
  for (const line of lines) {
    const ends = line.ends.map((station) => station.centre).sort((one, other) => one.x - other.x || one.y - other.y);
    const key = JSON.stringify(ends);
    corridors.set(key, { ends, circuits: [...(corridors.get(key)?.circuits ?? []), line] });
  }
  const segments = [...corridors.values()].map(({ ends }) => ends);
  const shape = (line, path) => {
    const name = lines.length <= MOST_LINES_NAMED && nameShape(line.id, path);
    return linkShape("edge", hashOf(line), line.id, line.advice[0], strokeShapes(levelOf(line), path), name);
  };
  return [...corridors.values()]
    .flatMap(({ ends, circuits }) => {
      const t = clearShare(ends, segments);
      return circuits.map((line, place) => [line, shape(line, route(ends, t, place, circuits.length))]);
    })
    .sort(([one], [other]) => byLevel(one.advice[0], other.advice[0]));
}

function legend() {
  const entry = ([level, caption]) => {
    const sample = svg(
      "svg",
      { width: 104, height: 24, "aria-hidden": true },
      svg("g", { class: `edge ${level}` }, strokeShapes(level, { d: "M30 12 H104", x: 68, y: 12 })),
      svg("g", { class: `node ${level}` }, svg("rect", { x: 2, y: 2, width: 30, height: 20, rx: 4 })),
    );
    if (level !== "ok") sample.lastChild.append(svg("text", { x: 17, y: 12 }, SYMBOLS[level]));
    return el("li", sample, caption);
  };
  return el("ul.legend", Object.entries(LEVELS).map(entry));
}

/** Buttons, and a function, that scale the drawing about the middle of its frame, from what fits there up to its full size. */
function zoomControls(frame, drawing, size) {
  const fitting = () => Math.min(1, (frame.clientWidth - 2) / size.width, Math.max(420, 0.7 * innerHeight) / size.height);
  let zoom = 1;
  function apply(wanted) {
    zoom = Math.max(1, Math.min(1 / fitting(), wanted));
    const across = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
    const down = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
    const scale = zoom * fitting();
    drawing.style.width = `${Math.floor(scale * size.width)}px`;
    drawing.style.setProperty("--scale", scale);
    frame.scrollTo(across * frame.scrollWidth - frame.clientWidth / 2, down * frame.scrollHeight - frame.clientHeight / 2);
    larger.hidden = smaller.hidden = fitting() === 1;
    larger.ariaDisabled = zoom >= 1 / fitting();
    smaller.ariaDisabled = zoom <= 1;
  }
  const larger = button("Zoom in", () => apply(zoom * ZOOM_STEP));
  const smaller = button("Zoom out", () => apply(zoom / ZOOM_STEP));
  new ResizeObserver(() => frame.isConnected && apply(zoom)).observe(frame.parentNode);
  return { buttons: [larger, smaller], toFullSize: () => apply(Infinity) };
}

/** The diagram, and a function that dims all but some stations and their lines and brings the first into view. */
function networkDiagram({ lines, stations }) {
  const size = spread(stations);
  const nodes = new Map(stations.map((station) => [station, stationShape(station)]));
  const edges = new Map(lineShapes(lines));
  const attributes = { viewBox: `0 0 ${size.width} ${size.height}`, role: "group", "aria-label": "Diagram of the network" };
  const drawing = svg("svg", attributes, [...edges.values()], [...nodes.values()]);
  const frame = el("div.frame", drawing);

  const hint = "Point at a station or a line, or reach it with the Tab key, to read its advice. Click or Enter opens its page.";
  const readout = el("p.readout", hint);
  function describe(shape, name, { level, label, sentence }) {
    shape.onmouseenter = shape.onfocus = () => readout.replaceChildren(el("strong", name), badge(level, label), sentence);
  }
  nodes.forEach((shape, station) => describe(shape, station.name, station.advice));
  edges.forEach((shape, line) => describe(shape, line.id, line.advice[0]));

  const skip = button("Skip the diagram", () => element.nextElementSibling.querySelector("a, button").focus());
  skip.className = "skip";
  const body = el("div", frame);
  const zoom = zoomControls(frame, drawing, size);
  const controls = el("div.controls", zoom.buttons, skip);
  const element = el("section.card.diagram", el("div.bar", el("h2", "Network"), legend(), controls), body, readout);

  function showOnly(test) {
    const shown = new Set(stations.filter(test));
    nodes.forEach((shape, station) => shape.classList.toggle("dimmed", !shown.has(station)));
    edges.forEach((shape, line) => shape.classList.toggle("dimmed", !line.ends.some((end) => shown.has(end))));
    const [first] = shown;
    if (!first) return;
    if (shown.size <= MOST_ZOOMED_TO && shown.size < stations.length) zoom.toFullSize();
    const scale = drawing.clientWidth / size.width;
    const { x, y } = first.centre;
    frame.scrollTo(scale * x - frame.clientWidth / 2, scale * y - frame.clientHeight / 2);
  }
  return { element, showOnly };
}
