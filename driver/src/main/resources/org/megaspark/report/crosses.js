// What the rows cover of what is reachable. The data is a Crosses; see Crosses.java.

const STANDINGS = { r: "missed", u: "undecided", h: "hit", i: "impossible" };
const MARKS = { r: "✕", u: "?", h: "", i: "·" };

/** The bin labels of each cell of a cross of these points. */
const cellsOf = (points) =>
  points.reduce((cells, { bins }) => cells.flatMap((cell) => bins.map((bin) => [...cell, bin])), [[]]);

function crossSection({ points, tables, count: all, tripled, read }, rows) {
  const title = "Cross coverage";
  if (!tables.length) return section("crosses", title, null, note("The formula has no open condition, and no symbol with few values."));
  const crosses = tables.map((table) => {
    const crossed = table.points.map((point) => points[point]);
    const tally = (letter) => table.cells.split(letter).length - 1;
    const name = crossed.map((point) => point.name).join(" × ");
    return { name, crossed, cells: table.cells, hit: tally("h"), undecided: tally("u"), missed: tally("r") + tally("u") };
  });
  const holder = h("div.grid");
  let shown = crosses[0];
  function choose(cross, line) {
    shown = cross;
    holder.replaceChildren(...crossGrid(cross));
    for (const other of line?.parentNode.children ?? []) other.classList.toggle("chosen", other === line);
  }
  function row(cross) {
    const button = h("button.code", { title: cross.name, onclick: () => choose(cross, line) }, cross.name);
    const line = h(cross === shown ? "tr.chosen" : "tr", h("td.cross", button, examples(cross)), crossScore(cross));
    return line;
  }
  choose(shown);
  const list = pagedList(crosses, 6, ({ name }) => name, (page) => h("table", page.map(row)));
  let explanation = `Each of ${count(points.length, "coverpoint")} alone and in pairs${tripled ? `, and ${whole(tripled)} symbols in triples` : ""}; crosses with a miss come first.`;
  if (read < rows) explanation += ` Of ${count(rows, "row")}, it counts the first ${whole(read)} and those in the plots.`;
  if (tables.length < all) explanation += ` This page has room for ${whole(tables.length)} of ${whole(all)} crosses.`;
  return section("crosses", title, list.filter, h("div.pair", list.body, holder), note(explanation));
}

function crossScore({ hit, missed, undecided }) {
  if (!missed) return h("td.number.mark.GOOD", `all ${whole(hit)} hit`);
  const doubt = undecided > 0 && h("div.faint", `${whole(undecided)} undecided`);
  return h("td.number.mark.MISSED", `${whole(missed)} of ${whole(hit + missed)} missed`, doubt);
}

/** The first missed cells, the surely reachable ones first. */
function examples({ crossed, cells, missed }) {
  const labels = cellsOf(crossed);
  const first = ["r", "u"].flatMap((letter) =>
    labels.filter((_, cell) => cells[cell] === letter).slice(0, 6).map((bins) => h(`span.chip.${STANDINGS[letter]}`, bins.join(", "))),
  );
  return missed > 0 && h("div.chips", first.slice(0, 6), missed > 6 && h("span.faint", "…"));
}

/** A cross as a matrix. Its point with the most bins runs across. */
function crossGrid({ name, crossed, cells }) {
  const sizes = crossed.map(({ bins }) => bins.length);
  const across = sizes.lastIndexOf(Math.max(...sizes));
  const others = (items) => items.filter((_, point) => point !== across);
  const lines = new Map();
  const stride = sizes.slice(across + 1).reduce((product, size) => product * size, 1);
  cellsOf(crossed).forEach((bins, cell) => {
    // A line is known by its first cell, since labels are the user's text, and may be cut.
    const key = cell - (Math.floor(cell / stride) % sizes[across]) * stride;
    if (!lines.has(key)) lines.set(key, h("tr", others(bins).map((bin) => h("th", bin))));
    const standing = STANDINGS[cells[cell]];
    const title = `${bins.map((bin, point) => `${crossed[point].name} = ${bin}`).join(", ")}: ${standing}`;
    lines.get(key).append(h(`td.${standing}`, { title }, MARKS[cells[cell]]));
  });
  const heading = (point, more) => h("th.point", { title: point.name, ...more }, h("div", point.name));
  const head = [
    h("tr", others(crossed).map((point) => heading(point, { rowSpan: 2 })), heading(crossed[across], { colSpan: sizes[across] })),
    h("tr", crossed[across].bins.map((bin) => h("th", bin))),
  ];
  const key = (letter, text) => h("span", h(`i.${STANDINGS[letter]}`, MARKS[letter]), text);
  return [
    h("div.scroll", h("table.matrix", { ariaLabel: name }, head, [...lines.values()])),
    h("div.key.faint", key("r", "missed, and reachable"), key("u", "missed, undecided"), key("h", "hit"), key("i", "proved impossible")),
  ];
}

function missedBitsSection({ missedBits, bits }) {
  if (!missedBits.length) return null;
  const row = ({ term, bits, state }) =>
    h("tr", h("td.code", term), h("td.code", bits), h("td.faint", state === "REACHABLE" ? "can vary" : "undecided"));
  const list = pagedList(missedBits, 8, ({ term }) => term, (page) => h("table", page.map(row)));
  const explanation = `The first terms with bits that kept one value, of ${count(bits.missed, "such bit")}. Bit 0 is the lowest, and a condition's only one.`;
  return section("missed-bits", "Missed bits", list.filter, list.body, note(explanation));
}

const EVENNESS = { EXACT: "exactly even", APPROXIMATE: "nearly even, unproved", CLUMPED: "clumped around seeds" };

function makerSection({ makers, moreMakers }) {
  if (!makers.length) return null;
  const strata = makers.some(({ stratum }) => stratum);
  const row = ({ stratum, symbols, method, evenness, evidence }) =>
    h(
      "tr",
      strata && h("td.code", stratum),
      h("td.code", symbols),
      h("td", method),
      h(`td.mark.${evenness === "EXACT" ? "GOOD" : "NOTE"}`, EVENNESS[evenness] ?? evenness),
      h("td.faint", evidence),
    );
  const head = () => h("tr.faint", [strata && "Stratum", "Symbols", "Made by", "Evenness", "Evidence"].map((title) => title && h("th", title)));
  const text = ({ stratum, symbols, method }) => `${stratum} ${symbols} ${method}`;
  const list = pagedList(makers, 8, text, (page) => h("table", head(), page.map(row)));
  const more = moreMakers > 0 && note(`This page has no room for ${whole(moreMakers)} more.`);
  return section("makers", "What made the rows", list.filter, list.body, more);
}
