// The opening page: the verdict on the fleet, its lines ranked, and how the rules did.

const LEVELS = { act: "Need action", check: "Need a check", unknown: "Cannot tell", ok: "In order" };
const FULL_METER_SIGMAS = 12;

const levelOf = (line) => line.advice[0].level;
const usedShare = (line) => (line.frames ? line.frames_used / line.frames : null);
const hashOf = (line) => `#line=${encodeURIComponent(line.id)}`;

function sigmasOf(line) {
  const all = Object.values(line.values).map((value) => value.sigmas).filter(known);
  return all.length ? Math.max(...all) : null;
}

function fleetPage(report) {
  const { lines } = report;
  return [
    el("div", el("h1", "Line constants: measured against the catalog"), el("p.lead", verdict(lines), stationsNote(report))),
    ...report.stale.map((command) =>
      el("p.notice", `The results of “${command}” are older than the constants and are left out. Run it again.`),
    ),
    tiles(lines),
    sharedFindingsCard(report),
    fleetTable(lines),
    report.scores.length > 0 && backtestCard(report),
  ];
}

function verdict(lines) {
  const compared = lines.filter((line) => known(sigmasOf(line)));
  if (!compared.length) return "No line has both an estimate and a catalog value to compare it with.";
  const departing = compared.filter((line) => Object.values(line.values).some((value) => value.significant));
  const how = departing.length === 1 ? "departs" : "depart";
  return `Of ${counted(compared.length, "line")} compared, ${departing.length || "none"} ${how} significantly from the planning model.`;
}

function stationsNote({ stations }) {
  const count = stations.filter((station) => station.declared && station.advice.level === "act").length;
  return count > 0 && ` The equipment of ${counted(count, "station")} needs action.`;
}

function tiles(lines) {
  const tile = (level, figure, caption) => el(`div.card.tile.${level}`, el("strong", figure), caption);
  const frames = sum(lines, (line) => line.frames);
  const used = sum(lines, (line) => line.frames_used);
  const compact = frames.toLocaleString("en-US", { notation: "compact" });
  return el(
    "div.tiles",
    Object.entries(LEVELS).map(([level, caption]) =>
      tile(level, whole(lines.filter((line) => levelOf(line) === level).length), caption),
    ),
    frames > 0 && tile("plain", percent(used / frames, 1), `of ${compact} frames used`),
  );
}

function departureText({ percent: departure, significant: isSignificant }) {
  return known(departure) ? el(isSignificant ? "span.significant" : "span", `${signed(departure, 1)}%`) : DASH;
}

function departureColumn(title, name, unit) {
  const cell = ({ values }) => [
    departureText(values[name]),
    el("small", known(values[name].value) ? `${withSd(values[name].value, values[name].sd)} ${unit}` : "not determined"),
  ];
  return numberColumn(title, cell, ({ values }) => values[name].percent);
}

function nameCell(line) {
  const size = [`${line.kv} kV`, known(line.km) && `${significant(line.km, 3)} km`];
  return [link(hashOf(line), line.id), el("small", size.filter(Boolean).join(" · "))];
}

function significanceCell(line) {
  const sigmas = sigmasOf(line);
  if (!known(sigmas)) return DASH;
  const departs = Object.values(line.values).some((value) => value.significant);
  return [`${fixed(sigmas, 1)} σ`, meter(sigmas / FULL_METER_SIGMAS, departs ? "act" : "unknown")];
}

function qualityCell(line) {
  const share = usedShare(line);
  return known(share) ? [percent(share, 1), meter(share, share < 0.9 ? "check" : "ok")] : DASH;
}

function alsoNote(first, all) {
  const pressing = all.filter(({ level, label }) => level !== "ok" && label !== first.label);
  const more = distinct(pressing.map(({ label }) => label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())));
  return more.length > 0 && el("small", `Also: ${more.join(", ")}`);
}

function adviceCell({ advice }) {
  return [badge(advice[0].level, advice[0].label), advice[0].sentence, alsoNote(advice[0], advice)];
}

function fleetTable(lines) {
  const significance = numberColumn("Departure", significanceCell, sigmasOf);
  const columns = [
    { title: "Line", style: "name", cell: nameCell, key: (line) => line.id },
    significance,
    departureColumn("R1", "r1_ohm", "Ω"),
    departureColumn("X1", "x1_ohm", "Ω"),
    departureColumn("B1", "b1_us", "µS"),
    numberColumn("Frames used", qualityCell, usedShare),
    { title: "What to do", style: "advice", cell: adviceCell, key: (l) => Object.keys(LEVELS).indexOf(levelOf(l)) },
  ];
  const { element, showOnly } = sortableTable(columns, lines, significance);
  const search = searchBox("Search lines, terminals, advice", (query) => showOnly((line) => hasWords(lineWords(line), query)));
  const explanation =
    "Percentages are against the catalog, and ± is one standard deviation. " +
    "A departure from 3 σ up is more than measurement, weather and sag explain.";
  return el("section.card.fleet", el("div.bar", el("h2", "Lines"), search), el("p.muted", explanation), element);
}

function lineWords(line) {
  const advice = line.advice.flatMap(({ label, sentence }) => [label, sentence]);
  return [line.id, line.sending, line.receiving, ...line.ends.map((end) => end.name), `${line.kv} kV`, ...advice];
}

const SCORE_COLUMNS = [
  numberColumn("Alarms", (row) => (row.windows_judged ? whole(row.alarms) : "no data")),
  numberColumn("Hits", (row) => whole(row.hits)),
  numberColumn("Misses", (row) => whole(row.misses)),
  numberColumn("False alarms", (row) => whole(row.false_alarms)),
  numberColumn("per line-year", (row) => fixed(row.false_alarms_per_line_year, 1)),
  numberColumn("Precision", (row) => percent(row.precision)),
  numberColumn("Recall", (row) => percent(row.recall)),
  numberColumn("Mean delay", (row) => duration(row.mean_delay_s)),
];

function backtestCard({ scores, tradeoffs }) {
  const rule = nameColumn("Rule", "rule");
  const mode = numberColumn("Data used", (row) => (row.causal ? "earlier only" : "with hindsight"));
  const trial = textColumn("Threshold", (row) => `${row.threshold} = ${row.value}`);
  return card(
    "Alarm rules",
    "How each rule would have done over this archive.",
    table([rule, ...SCORE_COLUMNS, mode], scores),
    tradeoffs.length > 0 && folded("Other thresholds", table([rule, trial, ...SCORE_COLUMNS], tradeoffs)),
  );
}
