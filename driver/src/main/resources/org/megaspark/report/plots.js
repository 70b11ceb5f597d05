// The four kinds of plot, drawn by uPlot. A variable's numbers are places on its axis; see Axis.java.

const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();

const colour = (name, alpha = "") => {
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  return value + alpha;
};

/** A plot that is drawn once its element has a width, and follows that width. */
function plot(height, options, data) {
  const element = h("div");
  element.style.minHeight = `${height}px`;
  let chart;
  const observer = new ResizeObserver(() => {
    const width = element.clientWidth;
    if (!element.isConnected) {
      observer.disconnect();
      chart?.destroy();
    } else if (!chart) {
      requestAnimationFrame(() => (chart ??= new uPlot({ width, height, ...options }, data, element)));
    } else if (chart.width !== width) {
      chart.setSize({ width, height });
    }
  });
  observer.observe(element);
  return element;
}

function axis(options) {
  const line = { stroke: colour("line"), width: 1 };
  const font = "11px system-ui, sans-serif";
  return { stroke: colour("faint"), grid: line, ticks: line, font, labelFont: font, labelSize: 16, ...options };
}

const shortName = (name) => (name.length > 9 ? `${name.slice(0, 8)}…` : name).replace(/\s/g, " ");

function brief(number, maximumFractionDigits = 4) {
  if (Math.abs(number) < 1e7) return number.toLocaleString("en-US", { maximumFractionDigits });
  return Number(number.toPrecision(6)).toExponential().replace("e+", "e");
}

/** Its axes are both linear, so the slope is what one more row brings. */
function shapePlot(curve) {
  const value = (chart, number) => (number == null ? "–" : whole(number));
  const line = (label, name) => ({ label, value, stroke: colour(name), width: 2, points: { show: false } });
  const counts = (size) => axis({ size, space: 60, incrs: WHOLE_STEPS, values: (chart, ticks) => ticks.map(whole) });
  const options = {
    scales: { x: { time: false }, y: { range: () => [0, curve.at(-1).shapes * 1.1] } },
    cursor: { y: false, drag: { x: false } },
    padding: [12, 32, 0, 0],
    axes: [{ ...counts(30), space: 80 }, counts(68)],
    series: [{ label: "rows", value }, line("shapes", "accent"), line("paths", "box")],
  };
  return plot(288, options, ["rows", "shapes", "paths"].map((field) => [0, ...curve.map((step) => step[field])]));
}

function coveragePlot({ curve, coverage }, rows) {
  const last = curve.at(-1);
  const steps = curve.map((step) => step.rows);
  const exact = curve.map((step) => step.percent);
  const beyond = curve.map((step) => (step === last ? step.percent : null));
  if (rows > last.rows) {
    steps.push(rows);
    exact.push(null);
    beyond.push(coverage);
  }
  const line = (label, more) => ({
    label,
    stroke: colour("accent"),
    width: 2,
    points: { show: steps.length === 1 },
    value: (chart, value) => (value == null ? "–" : percent(value)),
    ...more,
  });
  const decades = () => Array.from({ length: 19 }, (_, power) => 10 ** power).filter((tick) => tick <= Math.max(rows, 10));
  const options = {
    scales: { x: { time: false, distr: 3, range: () => [1, Math.max(rows, 10)] }, y: { range: () => [0, Math.min(100, Math.max(1, coverage * 1.2))] } },
    cursor: { y: false, drag: { x: false } },
    axes: [
      axis({ size: 30, splits: decades, filter: (chart, ticks) => ticks, values: (chart, ticks) => ticks.map((tick) => (tick < 1e6 ? whole(tick) : tick.toExponential().replace("+", ""))) }),
      axis({ size: 48, values: (chart, ticks) => ticks.map((tick) => `${tick}%`) }),
    ],
    series: [
      { label: "rows", value: (chart, value) => (value == null ? "–" : whole(value)) },
      line("coverage", { fill: colour("accent", "1c") }),
    ],
  };
  const data = [steps, exact];
  if (rows > last.rows) {
    options.series.push(line("at least", { dash: [6, 4] }));
    data.push(beyond);
  }
  return plot(200, options, data);
}

function histogramPlot({ bins }) {
  const options = {
    legend: { show: false },
    cursor: { show: false },
    padding: [4, 0, 0, 0],
    axes: [{ show: false }, { show: false }],
    scales: { x: { time: false, range: () => [-0.5, bins.length - 0.5] }, y: { range: () => [0, 1] } },
    series: [{}, { fill: colour("accent", "c0"), width: 0, points: { show: false }, paths: uPlot.paths.bars({ size: [1, Infinity], gap: 1 }) }],
  };
  // A bin with a single value must not look empty.
  const tallest = Math.max(...bins);
  const heights = bins.map((values) => values && Math.max(values / tallest, 0.03));
  return plot(60, options, [bins.map((_, bin) => bin), heights]);
}

/** A variable's places, scaled down where uPlot, whose ticks stop at 17 digits, needs it. */
function scatterAxis(variable) {
  const largest = Math.max(...variable.ends.map(Math.abs));
  const inHex = variable.kind === "BIT_VECTOR" && !variable.logarithmic && !variable.exponent;
  const hidden = inHex && largest >= 2 ** 24 ? 4 * Math.floor(Math.log2(largest) / 4 - 4) : 0;
  const unit = inHex ? 2 ** hidden : largest > 1e9 ? 10 ** Math.floor(Math.log10(largest) - 6) : 1;
  // Half a step on an axis of integers, so that a box of one value has some width.
  const half = variable.logarithmic || variable.exponent || variable.kind === "REAL" ? 0 : 0.5 / unit;
  const [low, high] = variable.ends.map((place) => place / unit);
  const margin = half + (high - low) * 0.03;
  return {
    view: [low - margin, high + margin],
    points: variable.points.map((place) => place / unit),
    boxes: variable.boxes.map((place, i) => place / unit + (i % 2 ? half : -half)),
    options: inHex ? hexTickOptions(variable, hidden) : tickOptions(variable, unit),
  };
}

/** A bit-vector's ticks are round in hexadecimal, and leave out so many low bits. */
function hexTickOptions({ name, origin }, hidden) {
  const number = origin === "0" ? name : `${name} − ${origin}`;
  return {
    label: hidden ? `${origin === "0" ? number : `(${number})`} >> ${hidden}` : number,
    incrs: Array.from({ length: 25 }, (_, power) => 2 ** power),
    values: (chart, ticks) => ticks.map((tick) => (tick < 0 ? "" : `0x${tick.toString(16)}`)),
  };
}

function tickOptions({ name, kind, origin, exponent, decimals, logarithmic, names, ends }, unit) {
  let label = name;
  if (origin.length > 24) label += " − its least value";
  else if (origin !== "0") label += origin[0] === "-" ? ` + ${origin.slice(1)}` : ` − ${origin}`;
  // A Real's places count steps of 10^-decimals. Ticks show its value, unless that takes many digits.
  const inUnits = !logarithmic && (exponent || decimals > 8);
  if (inUnits) label += `, in units of 1e${exponent - decimals}`;
  let text = (tick) => (inUnits ? brief(tick * unit) : brief((tick * unit) / 10 ** decimals, Math.max(4, decimals)));
  if (kind === "BOOL") {
    text = (tick) => ["false", "true"][tick] ?? "";
  } else if (names.length) {
    text = (tick) => shortName(names[tick - ends[0]] ?? "");
  } else if (kind === "ENUMERATION") {
    label += " (constructor's position)";
  } else if (logarithmic) {
    label += " (by magnitude)";
    text = (tick) => (tick === 0 ? "0" : `${tick < 0 ? "-" : ""}1e${Math.abs(tick) - decimals}`);
  }
  const incrs = exponent ? [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, ...WHOLE_STEPS] : WHOLE_STEPS;
  return { label, incrs, values: (chart, ticks) => ticks.map(text) };
}

function scatterPlot(variables, showBoxes) {
  const [across, up] = variables.map(scatterAxis);
  const pixel = (chart, value, scale) => chart.valToPos(value, scale, true);
  function draw(chart) {
    const { ctx, bbox } = chart;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.lineWidth = devicePixelRatio;
    ctx.strokeStyle = colour("box", "70");
    ctx.fillStyle = colour("box", "08");
    for (let i = 0; showBoxes && i < across.boxes.length; i += 2) {
      const left = pixel(chart, across.boxes[i], "x");
      const right = pixel(chart, across.boxes[i + 1], "x");
      const top = pixel(chart, up.boxes[i + 1], "y");
      const bottom = pixel(chart, up.boxes[i], "y");
      const box = [left, top, Math.max(1, right - left), Math.max(1, bottom - top)];
      ctx.fillRect(...box);
      ctx.strokeRect(...box);
    }
    const few = across.points.length < 300;
    ctx.fillStyle = colour("accent", few ? "c0" : "70");
    across.points.forEach((place, i) => {
      ctx.beginPath();
      ctx.arc(pixel(chart, place, "x"), pixel(chart, up.points[i], "y"), (few ? 2.6 : 1.6) * devicePixelRatio, 0, 2 * Math.PI);
      ctx.fill();
    });
    ctx.restore();
  }
  const scale = { time: false, range: (chart, low, high) => [low, high] };
  const options = {
    legend: { show: false },
    cursor: { points: { show: false }, drag: { x: true, y: true } },
    scales: { x: scale, y: scale },
    axes: [axis({ size: 30, space: 70, ...across.options }), axis({ size: 68, ...up.options })],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw] },
  };
  // The data only spans the view, and gives a double click something to return to.
  return plot(316, options, [across.view, up.view]);
}
