// A qubit's positivity domain over time, seen along one direction of the Bloch ball.

const COMPONENTS = ['x', 'y', 'z'];

const directionName = n => COMPONENTS[n.findIndex(x => x > 1 - 1e-9)]
  ?? `along (${n.map(x => figure(Number(x.toFixed(2)))).join(', ')})`;

function sizeInWords({share}) {
  const percent = share < 0.01 ? 'under 1' : share > 0.99 ? 'over 99' : Math.round(100 * share);
  return share >= 1 ? 'The domain is the whole sphere.' : `The domain covers ${percent}% of the sphere.`;
}

/** The least and the greatest value of f on the circle at the height h along n. */
function onLatitude(f, n, h) {
  const radius = Math.sqrt(Math.max(0, 1 - h * h)), [u, v] = across(n);
  let [low, high] = [Infinity, -Infinity];
  for (let j = 0; j < 32; j++) {
    const value = f(mix(h, n, radius, onCircle(u, v, j * Math.PI / 16)));
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return [low, high];
}

/** Of x, y and z, the one about which the domain is most nearly symmetric; z where it makes no difference. */
function bestComponent(frames) {
  const few = frames.filter((_, k) => k % 8 === 0).map(domainOf);
  const unevenness = k => few.flatMap(rate => [-0.6, 0, 0.6].map(h => onLatitude(rate, AXES[k], h)))
    .reduce((sum, [low, high]) => sum + high - low, 0);
  return [2, 0, 1].reduce((best, k) => (unevenness(k) < unevenness(best) - 1e-6 ? k : best));
}

/** Polygons that cover the given intervals at each time, and meet those of the next time half-way. */
function ribbons(t, intervalsAt) {
  return intervalsAt.flatMap((here, j) => here.map(([low, high], i) => {
    const [left, right] = [j - 1, j + 1].map(next => {
      const other = intervalsAt[next]?.length === here.length ? intervalsAt[next][i] : [low, high];
      const time = (t[j] + (t[next] ?? t[j])) / 2;
      return [[time, (low + other[0]) / 2], [time, (high + other[1]) / 2]];
    });
    return [left[0], [t[j], low], right[0], right[1], [t[j], high], left[1]];
  }));
}

/** The regions to shade along n, each with its legend key. */
function regions({t, frames, axis: symmetry}, n) {
  const [some, all] = [0, 1].map(side => ribbons(t, frames.map(frame => {
    const rate = domainOf(frame);
    return frame.share >= 1 ? [] : intervals(h => -onLatitude(rate, n, h)[side], -1, 1, 12);
  })));
  const size = outlines => outlines.reduce((sum, outline) => sum + outline[4][1] - outline[1][1], 0);
  const sign = symmetry ? dot(n, symmetry) : 0;
  const doomed = Math.abs(sign) < 1 - 1e-9 ? [] : ribbons(t, frames.map(({forbidden}) =>
    forbidden.map(heights => extent(heights.map(h => sign * h)))));
  return [
    {text: 'not viable', colour: '#fbe6b8', outlines: doomed},
    {text: 'partly outside the domain', colour: '#dde2e8', outlines: size(some) > 1.01 * size(all) ? some : []},
    {text: 'outside the domain', colour: '#b0b9c4', outlines: all},
  ].filter(region => region.outlines.length > 0).map(region => ({...region, icon: 'area'}));
}

function domainChart(qubit, trajectories = []) {
  const {t, frames, initial, axis: symmetry} = qubit;
  const own = symmetry?.findIndex(x => Math.abs(x) > 1 - 1e-9);
  const directions = own === -1 ? [...AXES, symmetry] : AXES, shaded = [];
  let chosen = own === -1 ? AXES.length : own ?? bestComponent(frames);
  // Along an axis of symmetry the shaded heights show the domain's area as well. Otherwise it needs its own curve.
  const sized = !symmetry && frames.some(frame => frame.share < 1);
  const chart = new Chart({id: 'domain', title: 'Positivity domain over time', wide: true, option(width) {
    const n = directions[chosen], parts = (shaded[chosen] ??= regions(qubit, n));
    chart.caption.textContent = (frames.every(frame => frame.share >= 1) ? 'Every pure state is in the domain at all times.'
      : 'A pure state outside the domain has a negative jump rate, whatever the strategy.')
      + (parts[0]?.text === 'not viable' ? ' One that is not viable cannot avoid such a rate later.' : '');
    const key = legend([
      ...parts, {text: 'ρ(t), exact', colour: BLUE},
      ...(trajectories.length ? [{text: 'trajectories', colour: VERMILION, opacity: 0.7}] : []),
      ...(sized ? [{text: 'area of the domain', colour: INK, icon: 'dashed'}] : []),
    ], width);
    const heights = one => withJumps(one.t.map((time, j) => [time, dot(one.bloch[j], n)]), one.jumps);
    return {
      legend: key.option, grid: {top: key.height, left: 70, right: sized ? 70 : 18, bottom: 48},
      xAxis: timeAxis('time t', [t[0], t.at(-1)]),
      yAxis: [
        axis(`Bloch vector, ${directionName(n)}`, 52, {min: -1, max: 1}),
        axis('area, % of the sphere', 44, {show: sized, min: 0, max: 100, interval: 25, splitLine: {show: false}}),
      ],
      tooltip: tooltip('axis', ([{dataIndex: j}]) => tip(`t = ${figure(t[j])}`, [{text: sizeInWords(frames[j])}])),
      series: [
        ...key.series,
        ...parts.map(({outlines, colour}) => shapes(outlines, {fill: colour, stroke: colour, lineWidth: 1})),
        shapes(trajectories.map(heights), {stroke: VERMILION, opacity: 0.7, lineWidth: 1.2}, 3),
        {type: 'line', z: 4, symbol: 'none', lineStyle: {color: BLUE, width: 2.2},
          data: frames.map((frame, j) => [t[j], frame.map ? dot(evolved(frame, initial), n) : null])},
        {type: 'line', z: 4, symbol: 'none', lineStyle: {color: INK, width: 1.4, type: [5, 4]}, yAxisIndex: 1,
          data: sized ? frames.map((frame, j) => [t[j], 100 * frame.share]) : []},
      ],
    };
  }});
  chart.controls.append(menu('Component', directions.map(directionName), chosen, k => { chosen = k; chart.draw(); }));
  return chart;
}
