// The view of all formulas. They arrive with the problems first, and that is the verdict's order.

function suiteView({ corpus, formulas }) {
  const number = (title, field, text) => ({
    title,
    kind: ".number",
    key: (entry) => entry[field] ?? -1,
    cell: (entry) => h("td.number", entry[field] == null ? "–" : text(entry[field])),
  });
  const rank = new Map(formulas.map((entry, position) => [entry, position]));
  const link = (entry) => h("a", { href: `#${encodeURIComponent(entry.id)}` }, entry.id);
  const columns = [
    { title: "Formula", key: (entry) => entry.id, cell: (entry) => h("td.id", link(entry)) },
    { title: "Status", key: (entry) => entry.status, cell: (entry) => h("td", badge(entry)) },
    number("Rows", "rows", whole),
    number("Combinations", "cross", score),
    number("Reachable bits", "bits", score),
    number("All bits", "coverage", percent),
    number("Time", "seconds", duration),
    { title: "Verdict", key: (entry) => rank.get(entry), cell: (entry) => h(`td.verdict.mark.${entry.level}`, entry.headline) },
  ];
  const entries = [...formulas];
  let order = { column: columns.at(-1), sign: 1 };

  function sortBy(column) {
    order = { column, sign: order.column === column ? -order.sign : 1 };
    const compare = (left, right) => (left < right ? -1 : left > right ? 1 : 0);
    entries.sort((left, right) => order.sign * compare(column.key(left), column.key(right)));
    list.refresh();
    list.body.querySelector("th[aria-sort] button")?.focus();
  }
  function heading(column) {
    const ariaSort = column !== order.column ? null : order.sign > 0 ? "ascending" : "descending";
    return h(`th${column.kind ?? ""}`, { ariaSort }, h("button", { onclick: () => sortBy(column) }, column.title));
  }
  const row = (entry) => h("tr", columns.map((column) => column.cell(entry)));
  const table = (page) => h("div.scroll", h("table", h("thead", h("tr", columns.map(heading))), h("tbody", page.map(row))));
  const list = pagedList(entries, 100, (entry) => `${entry.id} ${entry.status} ${entry.headline}`, table);

  return h(
    "div",
    h("div.faint", "megaspark report"),
    h("h1", corpus),
    suiteFigures(formulas),
    section("suite", "Formulas", list.filter, list.body),
  );
}

function suiteFigures(formulas) {
  const sum = (entries, field) => entries.reduce((total, entry) => total + entry[field], 0);
  const at = (level) => formulas.filter((entry) => entry.level === level).length;
  const covered = formulas.filter((entry) => entry.coverage != null);
  const missing = covered.filter((entry) => entry.cross < 100 || entry.bits < 100).length;
  return h(
    "div.figures",
    figure(whole(formulas.length), "formulas"),
    figure(whole(at("PROBLEM")), "with a problem"),
    figure(whole(at("SHORT")), "short of rows"),
    figure(whole(missing), "with misses", missing > 0 && "MISSED"),
    figure(whole(sum(formulas, "rows")), "rows in all"),
    figure(covered.length ? score(sum(covered, "cross") / covered.length) : "–", "mean cross coverage"),
  );
}
