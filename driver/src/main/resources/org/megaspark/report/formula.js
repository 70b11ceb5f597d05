// The view of one formula. Its data is a packed Entry.Details.

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(text).json();
}

async function formulaView(entry, back) {
  const { origin, findings, evidence } = await unpack(entry.details);
  const lines = findings.map(({ level, headline, advice }) =>
    h(`li.mark.${level}`, advice ? [headline, ". ", h("span", advice)] : headline),
  );
  return h(
    "div",
    back,
    h("h1", entry.id, badge(entry.level === "MISSED" ? { ...entry, status: `${entry.status}, with misses` } : entry)),
    h("div.faint", origin),
    evidence && formulaFigures(entry, evidence),
    section("findings", "Are these samples any good?", null, h("ul.findings", lines)),
    evidence && evidenceSections(entry, evidence),
  );
}

function formulaFigures(entry, { coverage, crosses: { read, cells, bits } }) {
  const scored = ({ percent, hit, missed, undecided }, label) =>
    figure(`${undecided || (missed && read < entry.rows) ? "≥ " : ""}${score(percent)}`, `${label}: ${whole(hit)} of ${whole(hit + missed)}`, missed ? "MISSED" : "GOOD");
  return h(
    "div.figures",
    figure(whole(entry.rows), read < entry.rows ? `rows; this page read the first ${whole(read)}` : "rows"),
    scored(cells, "combinations"),
    scored(bits, "reachable bits"),
    figure(percent(coverage), "of all bits, the paper's metric"),
    figure(duration(entry.seconds), "to search and draw"),
  );
}

function evidenceSections(entry, evidence) {
  const scope = evidence.read < entry.rows ? `the ${count(evidence.read, "row")} read` : "any row";
  const explanation =
    "The share of bits, over all terms of the formula, that took both values. " +
    `Constants and asserted atoms, ${percent(100 - evidence.bound)} of the bits here, never can; ` +
    "nor can the high bits of bounded values. So compare runs of one formula, not two formulas.";
  const shapes =
    "A path is the outcome of every condition and the value of every small symbol. " +
    "A shape adds the sign and number of hexadecimal digits of each other Int or bit-vector; a Real counts only by its conditions. Where the curve is flat, more rows repeat what is there.";
  return [
    crossSection(evidence.crosses, entry.rows),
    h(
      "div.pair",
      evidence.shapes.length > 0 && section("shapes", "New shapes as rows grow", null, shapePlot(evidence.shapes), note(shapes)),
      scatterSection(entry, evidence),
    ),
    makerSection(evidence),
    histogramSection(evidence),
    missedBitsSection(evidence.crosses),
    section("coverage", "The paper's coverage as rows grow", null, coveragePlot(evidence, entry.rows), note(explanation)),
    h(
      "div.pair",
      unchangedSection("stuck-variables", "Variables that never changed", evidence.variables, `Not in ${scope}.`),
      unchangedSection(
        "stuck-atoms",
        "Atoms that never flipped",
        evidence.atoms,
        `Not in ${scope}. Left out: ${count(evidence.atoms.fixed, "atom")} that the formula asserts or denies outright.`,
      ),
    ),
  ];
}

function scatterSection(entry, { plots: { variables, points, boxes }, typicalRegion, mixed }) {
  const title = boxes ? "Rows and regions" : "Rows";
  const scalars = variables.filter((variable) => variable.points.length);
  if (!scalars.length) return section("scatter", title, null, note("No scalar variable changed."));
  const richest = [...scalars].sort((left, right) => right.distinct - left.distinct).slice(0, 2);
  richest.sort((left, right) => scalars.indexOf(left) - scalars.indexOf(right));
  const holder = h("div");
  const redraw = () =>
    holder.replaceChildren(scatterPlot([across, up].map((select) => scalars[select.selectedIndex]), shown.checked));
  function chooser(ariaLabel, variable) {
    const select = h("select", { ariaLabel, onchange: redraw }, scalars.map(({ name }) => h("option", name)));
    select.selectedIndex = scalars.indexOf(variable);
    return select;
  }
  const across = chooser("Variable across", richest[0]);
  const up = chooser("Variable upwards", richest.at(-1));
  const shown = h("input", { type: "checkbox", checked: true, onchange: redraw });
  redraw();
  const role = mixed ? "They give the first rows, and a mix the rest" : `A typical one holds ${typicalRegion}`;
  const regions = boxes ? `, and the bounding boxes of ${whole(boxes)} of ${count(entry.regions, "region")}. ${role}` : "";
  const explanation = `${count(points, "row")}${regions}. Drag to zoom; double-click to go back.`;
  return section("scatter", title, [across, up, boxes > 0 && h("label", shown, "boxes")], holder, note(explanation));
}

function histogramSection({ read, plots: { variables, varying, rows } }) {
  if (!varying) return null;
  const list = pagedList(variables, 12, ({ name }) => name, (page) => h("div.histograms", page.map(histogram)));
  let explanation = `Ranges are those of ${count(read, "row")}, and histograms of ${whole(rows)}. For an array or function they show the cells' values.`;
  if (variables.length < varying) explanation += ` ${cutShort(variables.length, varying)}`;
  return section("variables", "Variables", list.filter, list.body, note(explanation));
}

function histogram(variable) {
  const { name, sort, kind, low, high, distinct, logarithmic, names, bins } = variable;
  const lead = {
    INT: "",
    BIT_VECTOR: `${count(Number(sort.match(/\d+/)?.[0]), "bit")} · `,
    REAL: "Real · ",
    ENUMERATION: "enumeration · ",
    DECLARED: "declared sort · ",
  }[kind];
  const summary = kind === "BOOL" ? sort : (lead ?? "table · ") + count(distinct, "value");
  const tallies = names.length === bins.length ? names.map((each, bin) => `${each}: ${whole(bins[bin])}`) : [];
  return h(
    "div.histogram",
    { title: tallies.join("\n") },
    h("div.ends", h("span.code", { title: `${name}: ${sort}` }, name), h("span.faint", summary, logarithmic && " · by magnitude")),
    histogramPlot(variable),
    h("div.ends.faint", h("span", low), h("span", high)),
  );
}

function cutShort(shown, all) {
  return `This page has room for ${whole(shown)} of ${whole(all)}; a report with --formula has room for more.`;
}

function unchangedSection(id, title, { stuck, lines }, explanation) {
  if (!lines.length) return section(id, title, null, h("p.mark.GOOD", "None"));
  const row = ({ text, value, fixed }) =>
    h("tr", h("td.code", text), h("td.code", value), fixed ? h("td.faint", "proved constant") : h("td"));
  const list = pagedList(lines, 12, ({ text }) => text, (page) => h("table", page.map(row)));
  const more = lines.length < stuck ? ` ${cutShort(lines.length, stuck)}` : "";
  return section(id, title, list.filter, list.body, note(explanation + more));
}
