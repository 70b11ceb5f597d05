// Shows the formula that the address names after its #, or else the suite.

const report = JSON.parse(document.getElementById("data").textContent);
const alone = report.formulas.length === 1;
let suite; // Kept, so that its order and filter survive a visit to a formula.

async function route() {
  const address = location.hash;
  const entry = report.formulas.find(({ id }) => alone || address === `#${encodeURIComponent(id)}`);
  const back = alone ? h("div.faint", "megaspark report") : h("a", { href: "#" }, `← ${report.corpus}`);
  const view = entry ? await formulaView(entry, back) : (suite ??= suiteView(report));
  if (address !== location.hash) return;
  document.title = `${entry ? entry.id : report.corpus} · megaspark report`;
  const footer = h("footer", `Written by megaspark ${report.version}; plots by uPlot.`);
  document.getElementById("view").replaceChildren(view, footer);
  if (entry) scrollTo(0, 0);
}

addEventListener("hashchange", route);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", route);
route();
