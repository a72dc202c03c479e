// A scan: lines over one parameter, or maps over two. A point that failed is drawn as such, never left out.

const OUTCOMES = {
  positive: {text: 'positive', colour: BLUE},
  unique: {text: 'one steady state', colour: BLUE},
  several: {text: 'several steady states', colour: ORANGE},
  negative: {text: 'ran with negative rates', colour: ORANGE},
  refused: {text: 'refused', colour: '#c3cad3', crossed: true},
  invalid: {text: 'invalid input', colour: GREY, crossed: true},
  failed: {text: 'failed', colour: INK, crossed: true},
  skipped: {text: 'not run', colour: RULE, crossed: true},
};
const MOST_LINES = 8, MOST_ROWS = 1000;

function outcome(point) {
  if (point.status !== 'ok') return OUTCOMES[point.status] ?? OUTCOMES.failed;
  if ('unique' in point) return point.unique ? OUTCOMES.unique : OUTCOMES.several;
  return point.positive === false ? OUTCOMES.negative : OUTCOMES.positive;
}

/** Those that this kind of scan can have. */
const outcomes = ({steady}) => Object.entries(OUTCOMES)
  .filter(([key]) => !(steady ? ['positive', 'negative'] : ['unique', 'several']).includes(key)).map(([, kind]) => kind);

const method = ({strategy, options = {}}) => [strategy, ...Object.entries(options).map(pair => pair.join('='))].join(' ');

function scanFacts(scan) {
  const {trajectories, seed, stop, points} = scan;
  const count = kind => points.filter(point => outcome(point) === kind).length;
  const methods = new Set(points.filter(point => point.strategy === scan.strategy).map(method));
  return [
    ['Strategy', scan.steady ? null : methods.size === 1 ? [...methods][0] : method(scan)],
    ['Trajectories a point', trajectories === null ? '∞' : trajectories?.toLocaleString('en')], ['Seed', trajectories === null ? null : seed],
    ['Points', points.length], ...Object.values(OUTCOMES).map(kind => [kind.text, count(kind) || null]),
    ['Stop', stop === 'completed' ? null : stop],
  ];
}

function scanWarnings({points}) {
  const warned = points.filter(point => point.warnings?.length);
  return warned.length ? [`${warned.length} of the points have warnings, such as: ${warned[0].warnings[0]}`] : [];
}

/** What auto chose at a point and what the run warned of, or why there was none. */
const remarksOn = (scan, point) => [
  point.strategy && point.strategy !== scan.strategy && method(point), point.stop === 'timeout' && 'stopped by the timeout',
  point.message, ...(point.warnings ?? []),
].filter(Boolean);

/** What a scan measured, as {id, title, name, value(point)} and for an observable error(point). */
function quantities(scan) {
  const parts = (name, suffix, text) => ({
    name: text, value: point => point.observables?.[name]?.[`${scan.steady ? 'value' : 'mean'}${suffix}`],
    error: point => point.observables?.[name]?.[`stderr${suffix}`],
  });
  const measured = quantity => scan.points.some(point => Number.isFinite(quantity.value(point)));
  const names = new Set(scan.points.flatMap(point => Object.keys(point.observables ?? {})));
  const last = [...names].flatMap(name => (measured(parts(name, '_im'))
    ? [parts(name, '', `Re ${name}`), parts(name, '_im', `Im ${name}`)] : [parts(name, '', name)]));
  const weighted = scan.points.some(point => point.effective_samples < 0.999 * point.trajectories);
  // Short times measure the warming up of the program, not the model.
  const slow = scan.points.filter(point => point.seconds > 0.5).length > scan.points.length / 2;
  const counters = new Set(scan.points.flatMap(point => Object.keys(point.counters ?? {})));
  const others = [
    ...[...counters].flatMap((name, j) => CUMULANTS.map((word, k) => ({
      id: `scan-counter-${j + 1}-${word}`, title: `The ${word} of ${shorten(name)}`, name: `${name}: ${word}`,
      value: point => point.counters?.[name]?.cumulants[k],
    }))),
    {id: 'scan-jumps', title: 'Jumps', name: 'jumps per trajectory', value: point => point.jumps},
    {id: 'scan-entropy', title: 'Entropy of the occupations', name: 'entropy, bits', value: point => point.entropy},
    {id: 'scan-samples', title: 'Effective samples', name: 'effective samples',
      value: point => (weighted ? point.effective_samples : null)},
    {id: 'scan-seconds', title: 'Computing time', name: 'seconds',
      value: point => (slow && point.status === 'ok' ? point.seconds : null)},
  ];
  return {last: last.filter(measured), others: others.filter(measured)};
}

/** The scan with each parameter's values rising, in whatever order they were given. */
function rising(scan) {
  const orders = scan.axes.map(({values}) => range(values.length).sort((a, b) => values[a] - values[b]));
  return {
    ...scan,
    axes: scan.axes.map(({name, values}, k) => ({name, values: orders[k].map(i => values[i])})),
    points: orders[0].flatMap(i => (orders[1] ?? [0]).map(j => pointAt(scan, i, j))),
  };
}

function scanCards(given) {
  const scan = rising(given);
  const {last, others} = quantities(scan);
  const [first, second] = scan.axes;
  const final = {id: 'scan-observables', title: scan.steady ? 'Steady values' : 'Observables at the last time'};
  const lined = !second || Math.min(first.values.length, second.values.length) <= MOST_LINES;
  const draw = lined ? scanLines : scanMap;
  return [
    outcomeMap(scan, !second),
    last.length > 0 && draw(scan, final, last),
    ...others.map(quantity => draw(scan, quantity, [quantity])),
    scanTable(scan, [...others, ...last.slice(0, 12)]),
  ];
}

const pointAt = ({axes, points}, i, j) => points[axes.length > 1 ? i * axes[1].values.length + j : i];

function pointTip(scan, point, quantity) {
  const place = scan.axes.map(({name}) => `${name} = ${figure(point.at[name], 6)}`).join(', ');
  const lines = [outcome(point), ...remarksOn(scan, point).map(text => ({text}))];
  if (quantity && point.status === 'ok') {
    lines.push({text: `${quantity.name}: ${estimate(quantity.value(point), quantity.error?.(point))}`});
  }
  return tip(place, lines);
}

function outcomeMap(scan, strip) {
  return mapChart({
    id: 'scan-outcome', title: scan.steady ? 'Where the steady state is unique' : 'Where the unraveling stays positive',
    wide: strip, height: strip ? 130 : 380,
    describe: () => ({
      x: scan.axes[0], y: scan.axes[1] ?? {name: '', values: [0], labels: ['outcome']},
      classes: outcomes(scan), value: (i, j) => outcome(pointAt(scan, i, j)),
      explain: (i, j) => pointTip(scan, pointAt(scan, i, j)),
    }),
  });
}

function scanMap(scan, {id, title}, choices) {
  let quantity = choices[0];
  const chart = mapChart({id, title, height: 380, describe: () => ({
    x: scan.axes[0], y: scan.axes[1], name: quantity.name, classes: outcomes(scan),
    value: (i, j) => (point => (point.status === 'ok' ? quantity.value(point) : outcome(point)))(pointAt(scan, i, j)),
    explain: (i, j) => pointTip(scan, pointAt(scan, i, j), quantity),
  })});
  if (choices.length > 1) {
    chart.controls.append(menu('Observable', choices.map(choice => shorten(choice.name)), 0, k => {
      quantity = choices[k];
      chart.draw();
    }));
  }
  return chart;
}

/** Lines along the parameter with more values, one for each quantity and each value of the other parameter. */
function scanLines(scan, {id, title}, choices) {
  const along = scan.axes[1]?.values.length > scan.axes[0].values.length ? 1 : 0;
  const [{name: xName, values: t}, other] = [scan.axes[along], scan.axes[1 - along]];
  const rows = range(other?.values.length ?? 1)
    .map(j => range(t.length).map(i => (along ? pointAt(scan, j, i) : pointAt(scan, i, j))));
  const items = choices.flatMap(quantity => rows.map((points, j) => ({
    name: [(choices.length > 1 || !other) && quantity.name, other && `${other.name} = ${figure(other.values[j])}`]
      .filter(Boolean).join(', '),
    curve: {t, y: points.map(point => quantity.value(point) ?? null), e: points.map(point => quantity.error?.(point))},
    marked: t.length <= 30 || points.some(point => point.status !== 'ok'),
  })));
  const failures = k => rows.map(points => points[k]).filter(point => point.status !== 'ok');
  const failed = range(t.length).filter(k => failures(k).length > 0), edges = cellEdges(t);
  return curveChart({
    id, title, items, xName, yName: choices.length > 1 ? 'expectation value' : choices[0].name,
    shown: other && items.slice(0, rows.length),
    keys: failed.length ? [{text: 'no result', colour: GREY, opacity: 0.25, icon: 'area'}] : [],
    behind(low, high) {
      const far = 3 * Math.max(-low, high) || 1;
      return [shapes(failed.map(k => rectangle(edges[k], edges[k + 1], -far, far)), {fill: GREY, opacity: 0.25}, 1)];
    },
    explain: x => failures(nearest(t, x)).slice(0, 1).map(point => ({text: point.message ?? outcome(point).text})),
  });
}

function scanTable(scan, columns) {
  const rows = scan.points.slice(0, MOST_ROWS).map(point => [
    ...scan.axes.map(({name}) => figure(point.at[name], 6)), outcome(point).text,
    ...columns.map(quantity => estimate(quantity.value(point), quantity.error?.(point))),
    remarksOn(scan, point).join('; '),
  ]);
  const headings = [...scan.axes.map(({name}) => name), 'outcome', ...columns.map(({name}) => shorten(name)), 'remark'];
  const cut = scan.points.length > MOST_ROWS;
  return panel(cut ? `The first ${MOST_ROWS} points (scan.json has them all)` : 'All points', table(headings, rows));
}
