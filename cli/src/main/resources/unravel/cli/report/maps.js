// Heat maps. Cells of one colour are drawn as one shape, so that a large map stays quick and its SVG small.

const SEQUENTIAL = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];
const DIVERGING = ['#08457e', '#4393c3', '#f7f7f7', '#e8853a', '#8c3300'];
const SHADES = 96;

/** The edges of cells centred on these values, which rise. */
function cellEdges(values) {
  const [first, last] = [values[0], values.at(-1)];
  if (first === last) return range(values.length + 1).map(k => first + (k - 0.5) * (Math.abs(first) || 1));
  const middles = values.slice(1).map((value, k) => (value + values[k]) / 2);
  return [2 * first - middles[0], ...middles, 2 * last - middles.at(-1)];
}

/**
 * The option of a heat map. `x` and `y` are {name, values}, and `y.labels` may name the rows. `value(i, j)` is a
 * number, which a colour bar called `name` explains, or else one of the `classes`, which are {text, colour, crossed}.
 */
function heatMap({x, y, name, value, classes = [], explain}, width, height) {
  const [xEdges, yEdges] = [cellEdges(x.values), cellEdges(y.values)];
  const cells = range(x.values.length).flatMap(i => range(y.values.length).map(j => ({
    value: value(i, j), outline: rectangle(xEdges[i], xEdges[i + 1], yEdges[j], yEdges[j + 1]),
  })));
  const scale = colourScale(cells.map(cell => cell.value));
  const byColour = new Map();
  for (const cell of cells.filter(({value}) => value || value === 0)) {
    const colour = cell.value.colour ?? scale.colour(cell.value);
    if (!byColour.has(colour)) byColour.set(colour, []);
    byColour.get(colour).push(cell.outline);
  }
  const crosses = cells.length > 4000 ? [] : cells.filter(cell => cell.value?.crossed)
    .flatMap(({outline: [a, b, c, d]}) => [[a, c], [b, d]]);
  const key = legend(classes.filter(kind => cells.some(cell => cell.value === kind))
    .map(kind => ({icon: 'area', ...kind})), width);
  const grid = {top: key.height, left: y.labels ? 96 : 70, right: scale.used ? 104 : 18, bottom: 48};
  const [xAxis, yAxis] = [cellAxis(x.name, 28, xEdges), cellAxis(y.name, grid.left - 18, yEdges)];
  if (y.labels) nameRows(yAxis, y.labels, height - grid.top - grid.bottom);
  return {
    legend: key.option, grid, xAxis, yAxis,
    graphic: scale.used ? colourBar(scale, name, width - 90, grid.top, height - grid.top - grid.bottom) : [],
    tooltip: {...tooltip('item', ({value: [i, j]}) => explain(i, j)), triggerOn: 'none'},
    series: [
      ...key.series,
      ...[...byColour].map(([fill, outlines]) => shapes(outlines, {fill, stroke: fill, lineWidth: 0.6})),
      shapes(crosses, {stroke: '#fff', lineWidth: 0.8}, 3),
    ],
  };
}

/** A chart of the heat map that `describe()` gives. Its `explain(i, j)` gives the tooltip of a cell. */
function mapChart({describe, ...card}) {
  const chart = new Chart({...card, option: (width, height) => heatMap(describe(), width, height)});
  chart.plot.onmousemove = event => {
    const {left, top} = chart.plot.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top];
    if (!chart.view.containPixel('grid', [x, y])) return chart.view.dispatchAction({type: 'hideTip'});
    const at = chart.view.convertFromPixel('grid', [x, y]), map = describe();
    const content = map.explain(nearest(map.x.values, at[0]), nearest(map.y.values, at[1]));
    chart.view.dispatchAction({type: 'showTip', x, y, tooltip: {formatter: () => content}});
  };
  chart.plot.onmouseleave = () => chart.view.dispatchAction({type: 'hideTip'});
  return chart;
}

function cellAxis(name, gap, edges) {
  const [min, max] = extent(edges);
  const option = axis(name, gap, {min, max, splitLine: {show: false}, z: 5});
  Object.assign(option.axisLabel, {showMinLabel: false, showMaxLabel: false});
  return option;
}

/** Turns the axis of rows 0, 1, 2, … into one of names, as many as fit. Ticks lie on the edges and the middles. */
function nameRows(option, labels, pixels) {
  const every = Math.ceil(15 * labels.length / pixels);
  Object.assign(option, {interval: 0.5, inverse: true, axisTick: {show: false}});
  Object.assign(option.axisLabel, {hideOverlap: false, formatter: j => (j % every === 0 ? label(labels[j], 10) : '')});
}

/** Values of both signs get a scale that is white at zero. A few outliers share its end, so as not to flatten the rest. */
function colourScale(values) {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort(), outliers = Math.floor(sorted.length / 200);
  const [least, most] = [sorted[0], sorted.at(-1)], bulk = [sorted[outliers], sorted.at(-1 - outliers)];
  let [low, high] = bulk[0] < bulk[1] && 3 * (bulk[1] - bulk[0]) < most - least ? bulk : [least, most];
  const size = Math.max(-low, high), diverging = Math.min(-low, high) > 0.1 * size;
  if (diverging) [low, high] = [-size, size];
  const stops = diverging ? DIVERGING : SEQUENTIAL;
  const shades = range(SHADES + 1).map(k => echarts.color.lerp(k / SHADES, stops));
  const margin = (high - low) / SHADES;
  const digits = 3 + Math.max(0, Math.min(9, Math.floor(Math.log10(size / (high - low) || 1))));
  return {
    stops, used: sorted.length > 0,
    marks: [(least < low - margin ? '≤' : '') + figure(low, digits), figure((low + high) / 2, digits),
      (most > high + margin ? '≥' : '') + figure(high, digits)],
    colour: value => shades[Math.max(0, Math.min(SHADES, Math.round((value - low) / (margin || 1))))],
  };
}

function colourBar({marks, stops}, name, x, y, height) {
  const colorStops = stops.map((color, k) => ({offset: k / (stops.length - 1), color}));
  const text = (words, size, style) => ({text: words, font: `${size}px ${FONT}`, fill: INK, verticalAlign: 'middle', ...style});
  return [
    {type: 'rect', shape: {x, y, width: 14, height}, style: {fill: {type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops}}},
    ...marks.map((mark, k) => ({type: 'text', x: x + 19, y: y + height * (1 - k / 2), style: text(mark, 12)})),
    {type: 'text', x: x + 80, y: y + height / 2, rotation: Math.PI / 2, style: text(label(name), 14, {align: 'center'})},
  ].map(shape => ({silent: true, ...shape}));
}
