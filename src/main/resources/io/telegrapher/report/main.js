// Shows the page that the address names: the fleet, #stations, one line after #line=, or one station after #station=.

const report = JSON.parse(document.getElementById("data").textContent);
joinNetwork(report);

/** Built once, so that their search, order and zoom outlast a visit to another page. */
const fleet = fleetPage(report);
let stationsOnce = null;

const tabs = [link("#", "Lines"), link(STATIONS_HASH, "Stations and equipment")];

async function pageAt(hash) {
  const line = report.lines.find((candidate) => hashOf(candidate) === hash);
  if (line) {
    const detail = await unpacked(line.detail);
    return { title: line.id, tab: 0, build: () => linePage(line, detail) };
  }
  const station = report.stations.find((candidate) => stationHash(candidate) === hash);
  if (station) {
    const details = await Promise.all(station.bays.map((bay) => unpacked(bay.line.detail)));
    return { title: station.name, tab: 1, build: () => stationPage(station, details) };
  }
  return hash === STATIONS_HASH
    ? { title: "Stations and equipment", tab: 1, build: () => (stationsOnce ??= stationsPage(report)) }
    : { title: "Line constants", tab: 0, build: () => fleet };
}

async function show() {
  const { hash } = location;
  const { title, tab, build } = await pageAt(hash);
  if (hash !== location.hash) return;
  clearCharts();
  document.title = `${title} · ${report.study}`;
  tabs.forEach((element, k) => (element.ariaCurrent = k === tab ? "page" : null));
  document.getElementById("view").replaceChildren(...build().filter(Boolean));
  scrollTo(0, 0);
}

function frame() {
  const scope = [report.study, counted(report.lines.length, "line"), period(report.lines)];
  const methods = [...new Set(report.lines.map((line) => line.method).filter(Boolean))];
  document.getElementById("masthead").append(el("strong", "Telegrapher"), el("nav", tabs), el("span", scope.filter(Boolean).join(" · ")));
  document.getElementById("colophon").append(
    `Written on ${day(report.written_s)} by Telegrapher ${report.version}. `,
    methods.length ? `Method: ${methods.join(", ")}. ` : "",
    "Times are UTC.",
  );
}

frame();
addEventListener("hashchange", show);
show();
