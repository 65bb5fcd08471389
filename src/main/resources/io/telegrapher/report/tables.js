// The cards of a line's page that are mostly tables. Each is left out if it has nothing to show.

const QUANTITIES = [
  ["r1_ohm", "R1, Ω"], ["x1_ohm", "X1, Ω"], ["b1_us", "B1, µS"],
  ["r0_ohm", "R0, Ω"], ["x0_ohm", "X0, Ω"], ["b0_us", "B0, µS"],
];
const FLAGS_SHOWN = 8;
const EVIDENCE = { pmu: "PMU frames", faults: "fault records", "faults+pmu": "PMU frames and fault records" };

const shownOf = (shown, all) => (shown < all ? ` These are the latest ${shown} of ${whole(all)}.` : "");

function constantsCard({ values, evidence }, { changes }) {
  const since = changes.some((change) => change.kind !== "transformer") ? " since the line last changed" : "";
  const measured = ({ value, sd }) => (known(value) ? withSd(value, sd) : el("span.muted", "not determined"));
  const columns = [
    textColumn("Whole line", ([, title]) => title),
    numberColumn("Measured", ([name]) => measured(values[name])),
    numberColumn("Catalog", ([name]) => significant(values[name].catalog, 4)),
    numberColumn("Difference", ([name]) => departureText(values[name])),
    numberColumn("Departure", ([name]) => (known(values[name].sigmas) ? `${fixed(values[name].sigmas, 1)} σ` : DASH)),
    numberColumn("Equivalent pi", ([name]) => withSd(values[`pi_${name}`].value, values[`pi_${name}`].sd)),
  ];
  const explanation = `From ${EVIDENCE[evidence]}${since}. R is at the conductor's mean temperature.`;
  return evidence in EVIDENCE && card("Constants", explanation, table(columns, QUANTITIES));
}

function couplingCard({ values }, coupling) {
  const valueColumn = (title, prefix) =>
    numberColumn(title, ([name]) => withSd(coupling[`${prefix}_${name}`], coupling[`${prefix}_${name}_sd`]));
  const columns = [
    textColumn("Whole line", ([, title]) => title),
    numberColumn(coupling.separated ? "Own" : "Own, not separated", ([name]) => withSd(values[name].value, values[name].sd)),
    valueColumn("Mutual", "mutual"),
    valueColumn("With both in service", "both"),
  ];
  const explanation = [
    "It runs beside ",
    link(hashOf({ id: coupling.neighbour }), coupling.neighbour),
    coupling.separated
      ? ". The data tell its own reactance from the mutual."
      : ". The data do not tell its own reactance from the mutual, so X includes it, with a wide interval.",
    " A dash is a value that they do not determine.",
  ];
  return card("Coupled circuit", explanation, table(columns, QUANTITIES));
}

function flagsTable(flags) {
  const columns = [
    nameColumn("Flag", "kind"),
    nameColumn("Terminal", "terminal"),
    nameColumn("Channel", "channel"),
    numberColumn("Frames", (row) => whole(row.frames)),
    numberColumn("Runs", (row) => whole(row.runs)),
    timeColumn("First", "first"),
    timeColumn("Last", "last"),
  ];
  return table(columns, flags);
}

function flagsCard({ frames, frames_used: used }, { flags }) {
  const explanation = `${whole(used)} of ${counted(frames, "frame")} were used. These were kept out of the fit.`;
  const [large, small] = [flags.slice(0, FLAGS_SHOWN), flags.slice(FLAGS_SHOWN)];
  const others = small.length > 0 && folded(`${small.length} smaller`, flagsTable(small));
  return flags.length > 0 && card("Flagged data", explanation, flagsTable(large), others);
}

function findingsCard({ findings, finding_count: count }) {
  const columns = [
    textColumn("Finding", (row) => [row.kind, el("small", headline(row.message))]),
    nameColumn("Station", "station"),
    nameColumn("Terminal", "terminal"),
    nameColumn("Channel", "channel"),
    numberColumn("Size", (row) => (known(row.size) ? `${significant(row.size, 3)} ${unitOf(row)}` : DASH)),
    numberColumn("Trend", (row) => trendText(row) ?? DASH),
    timeColumn("First", "first"),
    timeColumn("Last", "last"),
  ];
  const faults = findings.filter((row) => row.kind !== "corona");
  const corona = findings.filter((row) => row.kind === "corona");
  return (
    findings.length > 0 &&
    card(
      "Findings",
      `Each time that something was seen. The advice above says what would help.${shownOf(findings.length, count)}`,
      faults.length > 0 && table(columns, faults),
      corona.length > 0 && folded(`${counted(corona.length, "spell")} of corona`, table(columns, corona)),
    )
  );
}

function changesCard({ changes }) {
  const columns = [
    timeColumn("Time", "time"),
    nameColumn("What stepped", "kind"),
    nameColumn("Terminal", "terminal"),
    nameColumn("Channel", "channel"),
    sdColumn("Step, %", "percent"),
  ];
  return changes.length > 0 && card("Changes", null, table(columns, changes));
}

function instrumentsCard({ instruments }) {
  if (!instruments.length) return null;
  const columns = [
    nameColumn("Terminal", "terminal"),
    nameColumn("Channel", "channel"),
    sdColumn("Ratio error, %", "ratio_percent"),
    sdColumn("Phase error, mrad", "phase_mrad"),
    sdColumn("Against the other end, %", "ratio_mismatch_percent"),
    sdColumn("and mrad", "phase_mismatch_mrad"),
    numberColumn("Verdict", ({ verdict: said }) => badge(said === "in-class" ? "ok" : "check", said.replaceAll("-", " "))),
  ];
  const [{ period_start: from, period_end: to }] = instruments;
  const explanation =
    `${day(from)} to ${day(to)}, the latest period. The data measure how the two ends differ; ` +
    "what all transformers share rests on their accuracy class.";
  return card("Transformer errors", explanation, table(columns, instruments));
}

function matrixTable(title, entries, part, factor) {
  const numbers = [...new Set(entries.map((entry) => entry.row))];
  const phase = (k) => "abc"[(k - 1) % 3] + (k > 3 ? "′" : "");
  const cell = (row, col) => {
    const entry = entries.find((e) => e.row === row && e.col === col) ?? {};
    const [value, sd] = [scaled(entry[part], factor), scaled(entry[`${part}_sd`], factor)];
    const decimals = decimalsWith(value, sd);
    return [fixed(value, decimals), known(sd) && el("small", `± ${fixed(sd, decimals)}`)];
  };
  const columns = numbers.map((col) => numberColumn(phase(col), (row) => cell(row, col)));
  return table([textColumn(title, phase), ...columns], numbers);
}

function matricesCard(line, { z, y }) {
  if (z.length < 9 || !z.some((entry) => known(entry.im))) return null;
  const per = known(line.km) ? "/km" : "";
  const matrices = [
    matrixTable(`R, Ω${per}`, z, "re", 1),
    matrixTable(`X, Ω${per}`, z, "im", 1),
    matrixTable(`B, µS${per}`, y, "im", 1e6),
  ];
  return card("Phase matrices", "A dash is an entry that the data do not determine.", el("div.columns", matrices));
}

function faultsCard(line, { faults, fault_count: count }) {
  const columns = [
    timeColumn("Time", "time"),
    nameColumn("Phases", "kind"),
    nameColumn("Place", "place"),
    sdColumn("Location, km", "location_km"),
    numberColumn("Resistance, Ω", (row) => fixed(row.resistance_ohm, 1)),
    numberColumn("Duration, ms", (row) => whole(scaled(row.duration_s, 1000))),
    textColumn("Status", (row) => [row.status, el("small", row.note)]),
  ];
  const explanation = `Located from ${line.sending}.${shownOf(faults.length, count)}`;
  return faults.length > 0 && card("Faults", explanation, table(columns, faults));
}

function seasonsCard({ months }) {
  const measured = months.filter((row) => known(row.conductor_p50_c));
  const figure = (title, name, decimals) => numberColumn(title, (row) => fixed(row[name], decimals));
  const columns = [
    textColumn("Month", (row) => month(row.month_start)),
    figure("Hours", "hours", 0),
    figure("Median, °C", "conductor_p50_c", 0),
    figure("Hottest, °C", "conductor_max_c", 0),
    figure("Hours too hot", "hours_above_max", 0),
    figure("Median sag, m", "sag_p50_m", 2),
    figure("Greatest sag, m", "sag_max_m", 2),
    figure("Ampacity, 5th percentile, A", "ampacity_p05_a", 0),
  ];
  const charts = [["Conductor, °C", "conductor_#_c"], ["Sag, m", "sag_#_m"]]
    .filter(([, pattern]) => measured.filter((row) => known(row[pattern.replace("#", "p50")])).length > 2)
    .map(([title, pattern]) => seasonChart(title, measured, (at) => pattern.replace("#", at)));
  return (
    measured.length > 0 &&
    card(
      "Temperature and sag by season",
      "From hourly means along the whole line; one span can be hotter." +
        (charts.length ? " The charts show the median, the 5th to 95th percentile, and in red the highest." : ""),
      charts.length > 0 && el("div.columns", charts),
      table(columns, measured),
    )
  );
}

function alarmsCard(line, { alarms }) {
  const judged = (isFalse) => (isFalse ? badge("check", "false alarm") : badge("ok", "labelled event"));
  const columns = [
    nameColumn("Rule", "rule"),
    timeColumn("Raised", "raised"),
    textColumn("Cleared", (row) => (known(row.cleared) ? minute(row.cleared) : badge("act", "still raised"))),
    numberColumn("Explained by", (row) => (known(row.false_alarm) ? judged(row.false_alarm) : DASH)),
  ];
  return alarms.length > 0 && card("Alarms", shownOf(alarms.length, line.alarms) || null, table(columns, alarms));
}
