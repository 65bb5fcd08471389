// The page of stations and equipment, and the stations' card on the opening page.

const STATIONS_HASH = "#stations";
const FINDINGS_SHOWN = 4;
const FINDINGS_IN_CELL = 2;

function stationsPage(report) {
  const { stations, findings } = report;
  const diagram = networkDiagram(report);
  const list = stationsTable(stations);
  const search = searchBox("Search stations, lines, advice", (query) => {
    const test = (station) => hasWords(stationWords(station), query);
    diagram.showOnly(test);
    list.showOnly(test);
  });
  const doubts = findings.filter((finding) => !finding.station);
  return [
    el("div.bar", el("div", el("h1", "Stations and equipment"), el("p.lead", stationsVerdict(stations))), search),
    undeclaredNotice(stations),
    diagram.element,
    el(
      "section.card.stations",
      el("h2", "Equipment"),
      el("p.muted", "The most urgent first. A plus in µs is a clock that leads, and in % a transformer that reads high."),
      list.element,
    ),
    doubts.length > 0 && findingsList("At either end", "The data cannot tell at which station these are.", doubts),
  ];
}

function undeclaredNotice(stations) {
  const count = stations.filter((station) => !station.declared).length;
  const which = count < stations.length ? `No station is declared for ${whole(count)} of these` : "The study declares no stations";
  const text =
    `${which}, so each is named after its bus or terminal. ` +
    "With the keys station and bus under terminals, lines that meet can tell whose clock or VT is wrong.";
  return count > 0 && el("p.notice", text);
}

function stationsVerdict(stations) {
  const phrases = {
    act: ["needs action", "need action"],
    check: ["needs a check", "need a check"],
    unknown: ["cannot be judged", "cannot be judged"],
    ok: ["shows nothing wrong", "show nothing wrong"],
  };
  const parts = Object.entries(phrases).flatMap(([level, [one, several]]) => {
    const count = stations.filter((station) => station.advice.level === level).length;
    return count ? `${whole(count)} ${count === 1 ? one : several}` : [];
  });
  return `Of ${counted(stations.length, "station")}, ${new Intl.ListFormat("en-GB").format(parts)}.`;
}

function stationWords({ name, bays, advice, findings }) {
  const names = bays.flatMap((bay) => [bay.terminal, bay.vts, bay.line.id]);
  return [name, ...names, ...[advice, ...findings].flatMap(({ label, sentence }) => [label, sentence])];
}

/** One finding in a few words: where, how large, its trend, and when. */
function findingBrief(finding) {
  const size = sizeText(finding);
  const what = size ? [finding.channel, size] : [headline(finding.message).replace(/:.*/s, ""), finding.channel && `(${finding.channel})`];
  return el(
    `div.brief.${finding.level}`,
    el("strong", `${SYMBOLS[finding.level]} ${what.filter(Boolean).join(" ")}`),
    trendText(finding) && el("div", trendText(finding)),
    finding.terminal && finding.terminal !== finding.station?.name && el("small", finding.terminal),
    el("small", whenText(finding)),
  );
}

/** What is known of some equipment, given the findings that blame it and those that may. */
function conditionCell(findings, doubts, bays) {
  const more = findings.length - FINDINGS_IN_CELL;
  if (findings.length) return [...findings.slice(0, FINDINGS_IN_CELL).map(findingBrief), more > 0 && el("small", `and ${more} more`)];
  if (doubts.length) return el("span.muted", `${SYMBOLS.unknown} here or at the other end`);
  return el("span.muted", isScreened(bays) ? `${SYMBOLS.ok} nothing found` : "not checked");
}

function stationsTable(stations) {
  const partColumn = ([part, title]) => {
    const of = (findings) => findings.filter((finding) => finding.part === part);
    const cell = ({ findings, doubts, bays }) => conditionCell(of(findings), of(doubts), bays);
    return textColumn(title, cell, ({ findings }) => of(findings)[0]?.rank);
  };
  const name = (station) => [stationLink(station), el("small", counted(station.bays.length, "line"))];
  const ranks = new Map(stations.map((station, rank) => [station, rank]));
  const advice = {
    title: "What to do",
    style: "advice",
    cell: ({ advice: first, findings }) => [
      badge(first.level, first.label),
      first.message ?? first.sentence,
      alsoNote(first, findings),
    ],
    key: (station) => ranks.get(station),
  };
  const columns = [
    { title: "Station", style: "name", cell: name, key: (station) => station.name },
    ...Object.entries(PARTS).map(partColumn),
    advice,
  ];
  return sortableTable(columns, stations, advice);
}

/** A card with one row for each finding, of which the less pressing are folded away. */
function findingsList(title, explanation, findings) {
  const columns = [
    { title: "Station", style: "name", cell: placeLinks },
    textColumn("Equipment", (finding) => PARTS[finding.part] ?? "Line"),
    textColumn("Seen", findingBrief),
    textColumn("On lines", (finding) => lineLinks(finding.lines)),
    { title: "What to do", style: "advice", cell: (finding) => [badge(finding.level, finding.label), finding.message] },
  ];
  const [first, rest] = [findings.slice(0, FINDINGS_SHOWN), findings.slice(FINDINGS_SHOWN)];
  const element = card(title, explanation, table(columns, first), rest.length > 0 && folded(`${whole(rest.length)} more`, table(columns, rest)));
  element.classList.add("findings");
  return element;
}

function sharedFindingsCard({ findings }) {
  const shared = findings.filter((finding) => finding.shared);
  const explanation = [
    "Each is listed here once, and not under the lines that it reaches. ",
    link(STATIONS_HASH, "See the network and all its equipment."),
  ];
  return shared.length > 0 && findingsList("Findings at stations", explanation, shared);
}
