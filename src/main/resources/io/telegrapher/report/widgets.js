// Parts of the page. Strings become text nodes here, so no name is ever read as markup.

/** An element from a tag such as "td.number", its children, and nothing for a false child. */
function el(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  element.append(...children.flat().filter((child) => child != null && child !== false));
  return element;
}

const link = (href, text) => Object.assign(el("a", text), { href });
const button = (text, onclick) => Object.assign(el("button", text), { onclick });
const folded = (summary, content) => el("details", el("summary.muted", summary), content);
const badge = (level, text) => el(`span.badge.${level}`, text);

function card(title, explanation, ...content) {
  return el("section.card", el("h2", title), explanation && el("p.muted", explanation), ...content);
}

function searchBox(placeholder, onQuery) {
  const search = Object.assign(el("input"), { type: "search", placeholder, ariaLabel: placeholder });
  search.oninput = () => onQuery(search.value);
  return search;
}

function hasWords(texts, query) {
  const text = texts.join(" ").toLowerCase();
  return query.toLowerCase().split(/\s+/).every((word) => text.includes(word));
}

/** A card of advice, each piece with a level, a label and a sentence. */
function recommendations(advice) {
  return el("section.card.recommendations", advice.flatMap((one) => [el("div", badge(one.level, one.label)), el("p", one.sentence)]));
}

function meter(share, level) {
  const fill = el("span");
  fill.style.width = `${100 * Math.min(1, share)}%`;
  return el(`span.meter.${level}`, fill);
}

// A column has a title, a cell for each row, a CSS class, and in a sortable table a key.
const textColumn = (title, cell, key) => ({ title, cell, key, style: "text" });
const numberColumn = (title, cell, key) => ({ title, cell, key, style: "number" });
const timeColumn = (title, name) => ({ title, cell: (row) => minute(row[name]), style: "time" });
const nameColumn = (title, name) => textColumn(title, (row) => row[name] || DASH);
const sdColumn = (title, name) => numberColumn(title, (row) => withSd(row[name], row[`${name}_sd`]));

const tableRow = (columns, row) => el("tr", columns.map((c) => el(`td.${c.style}`, c.cell(row))));

function tableOf(headings, body) {
  return el("div.scroll", el("table", el("thead", el("tr", headings)), body));
}

/** A table without those of the columns that hold only dashes. */
function table(offered, rows) {
  const columns = offered.filter((column) => rows.some((row) => column.cell(row) !== DASH));
  const headings = columns.map((column) => el(`th.${column.style}`, column.title));
  return tableOf(headings, el("tbody", rows.map((row) => tableRow(columns, row))));
}

/** A table that sorts by the heading clicked, with unknown values last, and can hide rows. */
function sortableTable(columns, rows, firstSortedBy) {
  const elements = new Map(rows.map((row) => [row, tableRow(columns, row)]));
  const body = el("tbody");
  const headings = new Map(
    columns.map((c) => [c, el(`th.${c.style}`, button(c.title, () => sortBy(c)))]),
  );

  function sortBy(column) {
    const heading = headings.get(column);
    const wasDescending = heading.ariaSort ? heading.ariaSort === "descending" : column.style !== "number";
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", wasDescending ? "ascending" : "descending");
    const sorted = [...rows].sort((one, other) => {
      const [a, b] = [column.key(one), column.key(other)];
      if (!known(a) || !known(b)) return known(b) - known(a);
      const order = typeof a === "string" ? a.localeCompare(b, "en", { numeric: true }) : a - b;
      return wasDescending ? order : -order;
    });
    body.replaceChildren(...sorted.map((row) => elements.get(row)));
  }

  sortBy(firstSortedBy);
  return {
    element: tableOf([...headings.values()], body),
    showOnly: (test) => elements.forEach((element, row) => (element.hidden = !test(row))),
  };
}
