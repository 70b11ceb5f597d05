// Building blocks of the page. Strings only ever become text nodes, never markup.

/** An element: h("td.number", {title: "..."}, child, ...). The properties may be left out. */
function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (children[0]?.constructor === Object) Object.assign(element, children.shift());
  for (const child of children.flat()) if (child != null && child !== false) element.append(child);
  return element;
}

const whole = (number) => number.toLocaleString("en-US");
const count = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;
const percent = (number) => `${number.toFixed(1)}%`;
/** Rounded down, so that only a full score reads as 100%. */
const score = (number) => percent(Math.floor(number * 10) / 10);

function duration(seconds) {
  if (seconds < 100) return `${seconds.toFixed(1)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

const note = (text) => h("p.faint", text);
const figure = (value, label, level) => h(level ? `div.figure.${level}` : "div.figure", h("b", value), h("span.faint", label));
const section = (id, title, controls, ...body) =>
  h("section", { id }, h("header", h("h2", title), controls), ...body);

function badge({ status, level }) {
  return h(`span.badge.${level}`, status);
}

/**
 * A long list, a page at a time, with a box that filters it by `text`. `draw` makes one page's
 * element. Call `refresh` after reordering `items`.
 */
function pagedList(items, size, text, draw) {
  const body = h("div");
  const filter = h("input", { type: "search", placeholder: "Filter", ariaLabel: "Filter" });
  function show(start) {
    const wanted = filter.value.toLowerCase();
    const found = items.filter((item) => text(item).toLowerCase().includes(wanted));
    const end = Math.min(start + size, found.length);
    const turn = (label, to, disabled) => h("button", { disabled, onclick: () => show(to) }, label);
    body.replaceChildren(found.length ? draw(found.slice(start, end)) : note("Nothing matches."));
    if (found.length > size) {
      const place = h("span.faint", `${whole(start + 1)}–${whole(end)} of ${whole(found.length)}`);
      const back = turn("Previous", start - size, start === 0);
      body.append(h("div.pager", place, back, turn("Next", end, end === found.length)));
    }
  }
  filter.oninput = () => show(0);
  show(0);
  return { body, filter: items.length > Math.min(size, 12) && filter, refresh: () => show(0) };
}
