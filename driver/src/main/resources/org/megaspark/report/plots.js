// The three kinds of plot, drawn by uPlot. A variable's numbers are places on its axis; see Axis.java.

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

function brief(number) {
  if (Math.abs(number) < 1e7) return number.toLocaleString("en-US", { maximumFractionDigits: 4 });
  return Number(number.toPrecision(6)).toExponential().replace("e+", "e");
}

function coveragePlot({ curve, coverage, bound }, rows) {
  const last = curve.at(-1);
  const steps = curve.map((step) => step.rows);
  const exact = curve.map((step) => step.percent);
  const beyond = curve.map((step) => (step === last ? step.percent : null));
  if (rows > last.rows) {
    steps.push(rows);
    exact.push(null);
    beyond.push(coverage);
  }
  const line = (label, name, more) => ({
    label,
    stroke: colour(name),
    width: 2,
    points: { show: steps.length === 1 },
    value: (chart, value) => (value == null ? "–" : percent(value)),
    ...more,
  });
  const decades = () => Array.from({ length: 19 }, (_, power) => 10 ** power).filter((tick) => tick <= Math.max(rows, 10));
  const options = {
    scales: { x: { time: false, distr: 3, range: () => [1, Math.max(rows, 10)] }, y: { range: [0, 100] } },
    cursor: { y: false, drag: { x: false } },
    axes: [
      axis({ size: 30, splits: decades, filter: (chart, ticks) => ticks, values: (chart, ticks) => ticks.map((tick) => (tick < 1e6 ? whole(tick) : tick.toExponential().replace("+", ""))) }),
      axis({ size: 48, values: (chart, ticks) => ticks.map((tick) => `${tick}%`) }),
    ],
    series: [
      { label: "rows", value: (chart, value) => (value == null ? "–" : whole(value)) },
      line("coverage", "accent", { fill: colour("accent", "1c") }),
      line("upper bound", "faint", { width: 1, dash: [2, 3] }),
    ],
  };
  const data = [steps, exact, steps.map(() => bound)];
  if (rows > last.rows) {
    options.series.push(line("at least", "accent", { dash: [6, 4] }));
    data.push(beyond);
  }
  return plot(290, options, data);
}

function histogramPlot({ bins }) {
  const options = {
    legend: { show: false },
    cursor: { show: false },
    padding: [4, 0, 0, 0],
    axes: [{ show: false }, { show: false }],
    scales: { x: { time: false, range: () => [-0.5, bins.length - 0.5] }, y: { range: () => [0, 1] } },
    series: [{}, { fill: colour("accent", "c0"), width: 0, points: { show: false }, paths: uPlot.paths.bars({ size: [0.88, Infinity] }) }],
  };
  // A bin with a single value must not look empty.
  const tallest = Math.max(...bins);
  const heights = bins.map((values) => values && Math.max(values / tallest, 0.03));
  return plot(60, options, [bins.map((_, bin) => bin), heights]);
}

/** Half a step on an axis of integers, so that a box of one value has some width. */
const halfStep = (variable) => (variable.logarithmic || variable.exponent ? 0 : 0.5);

function variableAxis(variable, options) {
  let label = variable.name;
  if (variable.origin !== "0") label += variable.origin[0] === "-" ? ` + ${variable.origin.slice(1)}` : ` − ${variable.origin}`;
  if (variable.exponent) label += `, in units of 1e${variable.exponent}`;
  const steps = Array.from({ length: 38 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();
  let text = brief;
  if (variable.sort === "Bool") {
    text = (tick) => ["false", "true"][tick] ?? "";
  } else if (variable.logarithmic) {
    label += " (by magnitude)";
    text = (tick) => (tick === 0 ? "0" : `${tick < 0 ? "-" : ""}1e${Math.abs(tick)}`);
  }
  const incrs = variable.exponent ? [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, ...steps] : steps;
  // uPlot's own ticks stop at 17 digits.
  const splits = (chart, index, low, high) => {
    const step = incrs.find((size) => (high - low) / size <= 7);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step + 0);
  };
  return axis({ label, splits, values: (chart, ticks) => ticks.map(text), ...options });
}

function scatterPlot(across, up, showBoxes) {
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
      const left = pixel(chart, across.boxes[i] - halfStep(across), "x");
      const right = pixel(chart, across.boxes[i + 1] + halfStep(across), "x");
      const top = pixel(chart, up.boxes[i + 1] + halfStep(up), "y");
      const bottom = pixel(chart, up.boxes[i] - halfStep(up), "y");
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
  const padded = ({ ends: [low, high], ...variable }) => {
    const margin = halfStep(variable) + (high - low) * 0.03;
    return [low - margin, high + margin];
  };
  const scale = { time: false, range: (chart, low, high) => [low, high] };
  const options = {
    legend: { show: false },
    cursor: { points: { show: false }, drag: { x: true, y: true } },
    scales: { x: scale, y: scale },
    axes: [variableAxis(across, { size: 30 }), variableAxis(up, { size: 68 })],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw] },
  };
  // The data only spans the view, and gives a double click something to return to.
  return plot(316, options, [padded(across), padded(up)]);
}
