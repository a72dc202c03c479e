// Charts of curves against time. A curve is {t, y} and perhaps the standard errors e; a null in y is a gap.

const BAND = 2;
const MOST_AT_FIRST = 6;
const MOST_PATHS = 10;

/**
 * A chart with one colour for each item, which is {name, curve} and perhaps `exact`, a curve, and `paths`, a list of
 * them. Check boxes choose among the items. Dragging zooms in, and a double click zooms out.
 *
 * `shown` are the items that are visible at first, `keys` adds to the legend, `behind(low, high)` gives series to draw
 * first, and `explain(t)` adds to the tooltip.
 */
function curveChart({items, yName, yAxis, xName = 'time t', keys = [], behind, explain, shown, ...card}) {
  const visible = new Set(shown ?? items.slice(0, MOST_AT_FIRST));
  const whole = extent(items.flatMap(({curve}) => [curve.t[0], curve.t.at(-1)]));
  // With more items than colours, those that are visible share the colours out.
  const colour = item => item.colour
    ?? PALETTE[(items.length > PALETTE.length ? [...visible] : items).indexOf(item) % PALETTE.length];
  let span = whole, withPaths = true;

  const chart = new Chart({...card, option(width) {
    const chosen = items.filter(item => visible.has(item));
    const named = items.length > 1 || keys.length || items[0].exact || items[0].paths?.length ? chosen.slice(0, 12) : [];
    const key = legend([
      ...named.map(item => ({text: item.name, colour: colour(item), icon: item.dashed ? 'dashed' : 'line'})),
      ...styleKeys(chosen, withPaths), ...keys], width);
    const paths = withPaths ? Math.ceil(MOST_PATHS / chosen.length) : 0;
    const series = chosen.flatMap(item => itemSeries(item, colour(item), span, paths));
    const [low, high] = extent(series.flatMap(one => one.data.map(point => point[1])));
    const line = (item, t) => ({colour: colour(item), text: `${shorten(item.name, 60)}: ${describe(item, t)}`});
    return {
      legend: key.option,
      grid: {top: key.height, left: 70, right: 18, bottom: 48},
      xAxis: timeAxis(xName, span),
      yAxis: axis(yName, 52, yAxis),
      tooltip: tooltip('axis', ([{axisValue: t}]) => tip(`${xName} = ${figure(t, 5)}`,
        [...chosen.slice(0, 12).map(item => line(item, t)), ...(explain?.(t) ?? [])])),
      series: [...key.series, ...(behind?.(low, high) ?? []), ...series],
    };
  }});

  if (items.length > 1) {
    chart.controls.append(...items.map(item => checkbox(item.name, visible.has(item), on => {
      visible[on ? 'add' : 'delete'](item);
      chart.draw();
    })));
  }
  if (items.some(item => item.paths?.length)) {
    chart.controls.prepend(checkbox('trajectories', true, on => { withPaths = on; chart.draw(); }));
  }
  zoomByDragging(chart, chosen => {
    span = chosen ? [Math.max(whole[0], chosen[0]), Math.min(whole[1], chosen[1])] : whole;
    if (!(span[0] < span[1])) span = whole;
    chart.draw();
  });
  return chart;
}

/** An axis that ends where the span does. An end is labelled only if it is a round number. */
function timeAxis(name, [min, max]) {
  const isRound = value => Math.abs(Number(value.toPrecision(2)) - value) <= 1e-9 * (max - min);
  const option = axis(name, 28, {min, max, splitLine: {show: false}});
  Object.assign(option.axisLabel, {showMinLabel: isRound(min), showMaxLabel: isRound(max)});
  return option;
}

const hasErrors = curve => curve.e?.some(error => error > 0);

/** Means are dots when they are few and an exact curve joins them. */
const isDotted = item => item.exact && item.curve.t.length <= 130;

function styleKeys(items, withPaths) {
  return [
    items.some(isDotted) && {text: 'mean', colour: GREY, icon: 'dot'},
    items.some(item => item.exact) && {text: 'exact', colour: INK, icon: items.some(isDotted) ? 'line' : 'dashed'},
    items.some(item => hasErrors(item.curve)) && {text: `±${BAND} std. errors`, colour: GREY, icon: 'area', opacity: 0.4},
    withPaths && items.some(item => item.paths?.length) && {text: 'trajectories', colour: GREY, opacity: 0.45},
  ].filter(Boolean);
}

function describe({curve, exact}, t) {
  const k = nearest(curve.t, t);
  const value = estimate(curve.y[k], curve.e?.[k]);
  return exact ? `${value} (exact ${figure(exact.y[nearest(exact.t, curve.t[k])], 5)})` : value;
}

/** The points [t, y + errors·e] within the span, and one beyond each end. */
function pointsOf({t, y, e}, [from, to], errors = 0) {
  return range(t.length)
    .filter(k => (t[k + 1] ?? t[k]) >= from && (t[k - 1] ?? t[k]) <= to)
    .map(k => [t[k], y[k] === null ? null : y[k] + errors * (e?.[k] ?? 0)]);
}

/** A trajectory's points, with an upright step at the first jump between each two. */
function withJumps(points, jumps) {
  let next = 0;
  return points.flatMap(([t, y], k) => {
    const first = jumps[next];
    while (jumps[next] <= t) next++;
    return k > 0 && first <= t ? [[first, points[k - 1][1]], [first, y], [t, y]] : [[t, y]];
  });
}

function itemSeries(item, colour, span, paths) {
  const line = (data, lineStyle, z, more) => ({
    type: 'line', data, z, showSymbol: false, symbol: 'none', emphasis: {disabled: true},
    lineStyle: {color: colour, ...lineStyle}, ...more,
  });
  const unseen = {tooltip: {show: false}, silent: true};
  const series = (item.paths ?? []).slice(0, paths)
    .map(path => line(withJumps(pointsOf(path, span), path.jumps), {width: 1, opacity: 0.25}, 2, unseen));
  if (hasErrors(item.curve)) {
    const outline = [...pointsOf(item.curve, span, BAND), ...pointsOf(item.curve, span, -BAND).reverse()];
    series.push(shapes(runsOf(outline, item.curve), {fill: colour, opacity: 0.25}, 3), line(outline, {width: 0}, 3, unseen));
  }
  const means = pointsOf(item.curve, span);
  if (isDotted(item)) {
    return [...series, line(pointsOf(item.exact, span), {width: 1.8}, 4, unseen),
      line(means, {width: 0}, 5, {showSymbol: true, symbol: 'circle', symbolSize: 5.5, itemStyle: {color: colour}})];
  }
  const marks = item.marked && {showSymbol: true, symbol: 'circle', symbolSize: 6, itemStyle: {color: colour}};
  series.push(line(means, {width: 2.2, type: item.dashed ? [7, 5] : 'solid'}, 4, marks));
  if (item.exact) series.push(line(pointsOf(item.exact, span), {width: 1.1, color: INK, type: [5, 4]}, 5, unseen));
  return series;
}

/** The outline of an error band, as one polygon for each stretch between the curve's gaps. */
function runsOf(outline, {t, y}) {
  const cuts = [-Infinity, ...t.filter((_, k) => y[k] === null), Infinity];
  return cuts.slice(1).map((to, k) => outline.filter(([x]) => x > cuts[k] && x < to));
}

/** Calls `zoom` with the span that the user drags over, or with nothing on a double click. */
function zoomByDragging(chart, zoom) {
  const position = event => event.clientX - chart.plot.getBoundingClientRect().left;
  const selection = element('div', {className: 'selection'});
  let start;
  chart.plot.ondblclick = () => zoom();
  chart.plot.onpointerdown = event => { start = position(event); };
  chart.plot.onpointermove = event => {
    if (start === undefined) return;
    selection.style.left = `${Math.min(start, position(event))}px`;
    selection.style.width = `${Math.abs(position(event) - start)}px`;
    if (!selection.isConnected) chart.plot.append(selection);
  };
  chart.plot.onpointerup = chart.plot.onpointerleave = event => {
    const ends = extent([start, position(event)]);
    start = undefined;
    selection.remove();
    if (ends[1] - ends[0] > 8) zoom(ends.map(x => chart.view.convertFromPixel({xAxisIndex: 0}, x)));
  };
}
