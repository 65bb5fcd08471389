// One station's page. It takes the details of the station's lines, in the order of its bays.

function stationPage(station, details) {
  const { name, bays, findings, doubts } = station;
  const levels = distinct(bays.map((bay) => bay.line.kv)).sort((one, other) => other - one);
  const facts = [`${levels.join(" and ")} kV`, counted(bays.length, "line"), period(bays.map((bay) => bay.line))];
  const advice = findings.length ? findings : [station.advice].filter(({ sentence }) => sentence);
  return [
    el("div", el("nav", link(STATIONS_HASH, "← All stations")), el("h1", name), el("p.lead", facts.filter(Boolean).join(" · "))),
    advice.length > 0 && recommendations(advice),
    equipmentCard(station, details),
    doubts.length > 0 && findingsList("Here or at the other end", null, doubts),
    baysCard(station),
    clockCard(station, details),
  ];
}

/** The station's clock, and each set of its VTs and CTs, with the bays that use it. */
function equipmentOf({ bays }) {
  const sets = (part, source) =>
    distinct(bays.map(source)).map((name) => ({ part, name, bays: bays.filter((bay) => source(bay) === name) }));
  return [{ part: "clock", bays }, ...sets("vt", (bay) => bay.vts), ...sets("ct", (bay) => bay.cts)];
}

/** Each channel's ratio error, from the line that tells it best. */
function ratioErrors(station, { part, bays }, details) {
  const rows = bays
    .flatMap((bay) => details[station.bays.indexOf(bay)].instruments.filter((row) => row.terminal === bay.terminal))
    .filter((row) => row.channel.startsWith({ vt: "v", ct: "i" }[part]) && known(row.ratio_percent))
    .sort((one, other) => other.period_end - one.period_end || one.ratio_percent_sd - other.ratio_percent_sd);
  const channels = distinct(rows.map((row) => row.channel)).sort();
  const cell = (channel) => {
    const row = rows.find((candidate) => candidate.channel === channel);
    return el("div", `${channel}  ${withSd(row.ratio_percent, row.ratio_percent_sd)}`);
  };
  return channels.length ? channels.map(cell) : DASH;
}

function equipmentCard(station, details) {
  const blaming = (findings, { part, bays }) =>
    findings.filter((finding) => finding.part === part && bays.some((bay) => finding.lines.includes(bay.line)));
  const columns = [
    textColumn("Equipment", ({ part, name }) => [el("strong", PARTS[part]), name && el("small", name)]),
    textColumn("Serves", ({ bays }) => lineLinks(bays.map((bay) => bay.line))),
    textColumn("Found", (set) => conditionCell(blaming(station.findings, set), blaming(station.doubts, set), set.bays)),
    numberColumn("Ratio error, %", (set) => ratioErrors(station, set, details)),
  ];
  const explanation = "Ratio errors are of the latest period. What all transformers share rests on their accuracy class.";
  return card("Equipment", explanation, table(columns, equipmentOf(station)));
}

function baysCard({ bays }) {
  const columns = [
    { title: "Line", style: "name", cell: ({ line }) => nameCell(line) },
    nameColumn("Terminal", "terminal"),
    textColumn("To", ({ line, end }) => stationLink(line.ends[1 - end])),
    { title: "What to do about the line", style: "advice", cell: ({ line }) => adviceCell(line) },
  ];
  return card("Lines", null, table(columns, bays));
}

/** A packed trace with the opposite sign. */
function negated({ origin, median, below, above, ...rest }) {
  return { ...rest, origin: -origin, median: median.map((steps) => scaled(steps, -1)), below: above, above: below };
}

function clockCard({ bays }, details) {
  const charts = bays.flatMap(({ line, end }, k) => {
    const { series } = details[k];
    const offset = series?.traces.clock_offset_us;
    const title = `Against ${line.ends[1 - end].name}, over ${line.id}, µs`;
    return offset ? new Timeline(series).trace(title, end ? offset : negated(offset), 0) : [];
  });
  const explanation =
    "By how much this station's phasors lead those at each line's other end. What shows on every line is this " +
    "station's clock. Sound transformers give up to about 10 µs.";
  return charts.length > 0 && card("Clock over time", explanation, el("div.columns.wide", charts));
}
