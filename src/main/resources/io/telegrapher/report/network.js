// The report's lines, stations and findings, joined to each other.

const PARTS = { clock: "Clock", vt: "VTs", ct: "CTs", setup: "Wiring and setup" };
const SYMBOLS = { act: "▲", check: "◆", unknown: "?", ok: "✓" };

const stationHash = (station) => `#station=${encodeURIComponent(station.name)}`;
const byLevel = (one, other) => Object.keys(LEVELS).indexOf(one.level) - Object.keys(LEVELS).indexOf(other.level);

/**
 * Gives each line its `ends`, each station its `findings`, its `doubts` (findings that may be there or at a line's
 * other end) and its `advice`, and each finding its lines and station. Findings come most pressing first, and the
 * stations are put in that order.
 */
function joinNetwork({ lines, stations, findings }) {
  const lineById = new Map(lines.map((line) => [line.id, Object.assign(line, { ends: [], shared: [] })]));
  const stationByName = new Map(stations.map((station) => [station.name, station]));
  for (const station of stations) {
    Object.assign(station, { findings: [], doubts: [] });
    for (const bay of station.bays) {
      bay.line = lineById.get(bay.line);
      bay.end = bay.terminal === bay.line.sending ? 0 : 1;
      bay.line.ends[bay.end] = station;
    }
  }
  findings.forEach((finding, rank) => {
    finding.rank = rank;
    finding.lines = finding.lines.map((id) => lineById.get(id));
    finding.station = stationByName.get(finding.station);
    if (finding.shared) finding.lines.forEach((line) => line.shared.push(finding));
    if (finding.station) finding.station.findings.push(finding);
    else suspects(finding).forEach((station) => station.doubts.push(finding));
  });
  stations.forEach((station) => (station.advice = stationAdvice(station)));
  const rank = (station) => station.findings[0]?.rank ?? findings.length;
  stations.sort((one, other) => byLevel(one.advice, other.advice) || rank(one) - rank(other));
}

const suspects = (finding) => distinct(finding.lines.flatMap((line) => line.ends));
const isScreened = (bays) => bays.some((bay) => bay.line.screened);

function stationAdvice({ findings, doubts, bays }) {
  if (findings.length) return findings[0];
  if (doubts.length) {
    const sentence = "A line has a finding that may be here or at its other end.";
    return { level: "unknown", label: "Either end", sentence };
  }
  return isScreened(bays)
    ? { level: "ok", label: "Nothing found", sentence: "" }
    : { level: "unknown", label: "Not checked", sentence: "None of its lines was screened. See their pages, or run estimate." };
}

const unitOf = ({ unit }) => ({ us: "µs", ohm: "Ω" })[unit] ?? unit;
const amount = (value, unit) => `${signed(value, decimalsFor(value, 2))}\u00a0${unit}`;

function sizeText(finding) {
  return known(finding.size) ? (finding.times > 1 ? "up to " : "") + amount(finding.size, unitOf(finding)) : null;
}

function trendText(finding) {
  return known(finding.trend_per_day) ? `${amount(finding.trend_per_day, unitOf(finding))} a day` : null;
}

function whenText({ first, last, times, present }) {
  if (times > 1) return `${times} times, ${present ? "still there" : `last on ${day(last)}`}`;
  if (present) return `since ${day(first)}`;
  return day(first) === day(last) ? day(first) : `${day(first)} to ${day(last)}`;
}

const joined = (items, between) => items.flatMap((item, k) => (k ? [between, item] : [item]));
const lineLink = (line) => link(hashOf(line), line.id);
const lineLinks = (lines) => joined(lines.map(lineLink), ", ");
const stationLink = (station) => link(stationHash(station), station.name);

/** Its station, or all those that it may be at. */
function placeLinks(finding) {
  return finding.station ? [stationLink(finding.station)] : joined(suspects(finding).map(stationLink), " or ");
}
