// One line's page.

const TRACES = {
  x1_ohm: "X1, Ω",
  r1_ohm: "R1, Ω",
  b1_us: "B1, µS",
  current_a: "Current, A",
  conductor_c: "Conductor temperature, °C",
  change_k: "Change of conductor temperature, K",
  sag_m: "Sag, m",
  corona_kw: "Corona loss, kW",
  ratio_mismatch_percent: "Largest ratio mismatch between the ends, %",
  clock_offset_us: "Clock offset between the ends, µs",
};
const MODES = { sweep: "Sweep", aerial: "Positive sequence", ground: "Zero sequence" };

async function unpacked(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function linePage(line, detail) {
  const facts = [
    `${line.kv} kV`,
    `${line.hz} Hz`,
    known(line.km) && `${significant(line.km, 3)} km`,
    period([line]),
  ];
  const end = (station, terminal) => [stationLink(station), station.name !== terminal && ` (${terminal})`];
  const ends = [end(line.ends[0], line.sending), " to ", end(line.ends[1], line.receiving)];
  const ofStations = line.shared.map((found) => ({ ...found, sentence: ["At ", ...placeLinks(found), `: ${found.sentence}`] }));
  return [
    el("div", el("nav", link("#", "← All lines")), el("h1", line.id), el("p.lead", ...ends, ` · ${facts.filter(Boolean).join(" · ")}`)),
    recommendations([...line.advice, ...ofStations].sort(byLevel)),
    constantsCard(line, detail),
    ...detail.couplings.map((coupling) => couplingCard(line, coupling)),
    detail.series && seriesCard(line, detail),
    alarmsCard(line, detail),
    findingsCard(detail),
    changesCard(detail),
    flagsCard(line, detail),
    instrumentsCard(detail),
    matricesCard(line, detail),
    faultsCard(line, detail),
    responseCard(line, detail),
    seasonsCard(detail),
  ];
}

function seriesCard(line, { series, alarms }) {
  const timeline = new Timeline(series);
  const points =
    series.bin_s > series.window_s
      ? `Each point is the median of the ${duration(series.window_s)} windows in ${duration(series.bin_s)}, with their extremes in grey`
      : `Each point is a window of ${duration(series.window_s)}`;
  return el(
    "section.card",
    el("div.bar", el("h2", "Over time"), button("Show all", () => timeline.zoom(timeline.whole))),
    el("p.muted", `${points}. The band is a window's 95% interval, and the dashed line the catalog. Drag to zoom.`),
    flagsAndAlarms(timeline, alarms),
    Object.entries(TRACES)
      .filter(([name]) => name in series.traces)
      .map(([name, title]) => timeline.trace(title, series.traces[name], line.values[name]?.catalog)),
  );
}

function flagsAndAlarms(timeline, alarms) {
  const flagged = Object.entries(timeline.series.flagged_per_mille);
  const flagLanes = flagged.map(([name, perMille]) => ({
    name,
    colour: COLOURS.flag,
    spans: perMille
      .map((share, bin) => ({ from: timeline.binStart(bin), to: timeline.binStart(bin + 1), strength: share / 1000 }))
      .filter((span) => span.strength > 0),
  }));
  const alarmLanes = [...new Set(alarms.map((alarm) => alarm.rule))].map((rule) => ({
    name: `alarm: ${rule}`,
    colour: COLOURS.mark,
    spans: alarms
      .filter((alarm) => alarm.rule === rule)
      .map((alarm) => ({ from: alarm.raised, to: alarm.cleared ?? timeline.whole.max, strength: 0.6 })),
  }));
  const describe = (bin) => {
    const shares = flagged.filter(([, perMille]) => perMille[bin] > 0);
    const listed = shares.map(([kind, perMille]) => `${kind} ${percent(perMille[bin] / 1000, 1)}`);
    return `${minute(timeline.binStart(bin))}   ${listed.join(", ")}`;
  };
  const lanes = [...flagLanes, ...alarmLanes];
  return lanes.length > 0 && timeline.lanes("Flags and alarms", lanes, describe);
}

function responseCard(line, { response }) {
  const [per, suffix] = known(line.km) ? ["/km", "_per_km"] : ["", ""];
  const charts = Object.entries(MODES).flatMap(([mode, name]) => {
    const rows = response.filter((row) => row.mode === mode && row.hz > 0 && known(row[`l_mh${suffix}`]));
    return rows.length < 2
      ? []
      : el(
          "div.columns",
          frequencyChart(`${name}: R, Ω${per}`, rows, `r_ohm${suffix}`),
          frequencyChart(`${name}: L, mH${per}`, rows, `l_mh${suffix}`),
        );
  });
  return charts.length > 0 && card("Frequency response", "The rational fit, with its 95% interval.", charts);
}
