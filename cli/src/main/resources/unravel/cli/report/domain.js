// A qubit's positivity domain: over time, and at one time beside its hull and the evolved Bloch ball.

const COMPONENTS = ['x', 'y', 'z'];
const PLANES = [{text: 'y = 0', u: 0, v: 2}, {text: 'x = 0', u: 1, v: 2}, {text: 'z = 0', u: 0, v: 1}];
const DOMAIN = {text: 'positivity domain', colour: VERMILION};
const BALL = {text: 'evolved ball', colour: BLUE, opacity: 0.5, icon: 'area'};
const STATE = {text: 'ρ(t)', colour: INK, icon: 'dot'};
const SAMPLES = spread(600);

const area = frame => SAMPLES.filter(r => jumpRate(frame, r) >= -NOISE).length / SAMPLES.length;

/** The least and the greatest w on the circle whose component k is h. */
function onLatitude(frame, k, h) {
  const radius = Math.sqrt(Math.max(0, 1 - h * h));
  const [u, v] = [AXES[(k + 1) % 3], AXES[(k + 2) % 3]];
  let [low, high] = [Infinity, -Infinity];
  for (let j = 0; j < 32; j++) {
    const w = jumpRate(frame, mix(h, AXES[k], radius, onCircle(u, v, j * Math.PI / 16)));
    [low, high] = [Math.min(low, w), Math.max(high, w)];
  }
  return [low, high];
}

/** The axis about which the domain is most nearly symmetric; z where it makes no difference. */
function bestComponent(frames) {
  const few = frames.filter((_, k) => k % 8 === 0);
  const unevenness = k => few.flatMap(frame => [-0.6, 0, 0.6].map(h => onLatitude(frame, k, h)))
    .reduce((sum, [low, high]) => sum + high - low, 0);
  return [2, 0, 1].reduce((best, k) => (unevenness(k) < unevenness(best) - 1e-6 ? k : best));
}

function domainChart({t, frames, initial}, trajectories = []) {
  const edges = [t[0], ...cellEdges(t).slice(1, -1), t.at(-1)], outsides = [];
  let k = bestComponent(frames);
  // The values of component k at which some states (side 0) or all (side 1) lie outside the domain.
  const outside = side => frames.flatMap((frame, j) => (frame.whole ? [] :
    intervals(h => -NOISE - onLatitude(frame, k, h)[side], -1, 1, 12)
      .map(([low, high]) => rectangle(edges[j], edges[j + 1], low, high))));
  const chart = new Chart({
    id: 'domain', title: 'Positivity domain over time', height: 420,
    caption: frames.every(frame => frame.whole) ? 'Every pure state is in the domain at all times.'
      : 'A pure state in the shaded region has a negative jump rate, whatever the strategy.',
    option(width) {
      const [some, all] = (outsides[k] ??= [outside(0), outside(1)]);
      const size = outlines => outlines.reduce((sum, [a, , c]) => sum + c[1] - a[1], 0);
      const key = legend([
        ...(all.length ? [{text: 'outside the domain', colour: GREY, icon: 'area', opacity: 0.7}] : []),
        ...(size(some) > 1.01 * size(all) ? [{text: 'partly outside', colour: GREY, icon: 'area', opacity: 0.28}] : []),
        {text: 'ρ(t), exact', colour: BLUE},
        ...(trajectories.length ? [{text: 'trajectories', colour: VERMILION, opacity: 0.6}] : []),
      ], width);
      return {
        legend: key.option, grid: {top: key.height, left: 70, right: 18, bottom: 48},
        xAxis: axis('time t', 28, {min: t[0], max: t.at(-1), splitLine: {show: false}}),
        yAxis: axis(`${COMPONENTS[k]} of the Bloch vector`, 52, {min: -1, max: 1}),
        tooltip: tooltip('axis', ([{dataIndex: j}]) => tip(`t = ${figure(t[j])}`, [{text: sizeInWords(frames[j])}])),
        series: [
          ...key.series,
          shapes(some, {fill: GREY, opacity: 0.28}), shapes(all, {fill: GREY, opacity: 0.58}),
          shapes(trajectories.map(one => one.t.map((time, j) => [time, one.bloch[j][k]])),
            {stroke: VERMILION, opacity: 0.6, lineWidth: 1.2}, 3),
          {type: 'line', z: 4, symbol: 'none', lineStyle: {color: BLUE, width: 2.2},
            data: frames.map((frame, j) => [t[j], evolved(frame, initial)[k]])},
        ],
      };
    },
  });
  chart.controls.append(menu('Component', COMPONENTS, k, chosen => { k = chosen; chart.draw(); }));
  return chart;
}

const sizeInWords = frame => (frame.whole ? 'The domain is the whole sphere.'
  : `The domain covers about ${Math.round(100 * area(frame))}% of the sphere.`);

/** The plane through the centre, the point where the ball is tightest and the hull's normal there. */
function tightPlane(frame, edge) {
  const {n, point} = tightest(frame, edge), sideways = mix(1, point, -dot(point, n), n);
  const u = length(sideways) > 1e-6 ? unit(sideways) : across(n)[0];
  const name = r => `along (${r.map(x => figure(Number(x.toFixed(2)))).join(', ')})`;
  return {u, v: n, names: [name(u), name(n)]};
}

/** The two views of one time, with a slider each. They open where the domain is smallest. */
function snapshotCharts({t, frames, initial}) {
  const areas = frames.map(frame => (frame.whole ? 2 : area(frame))), [least] = extent(areas);
  const smallest = range(t.length).filter(j => areas[j] <= least);
  const asked = Number.parseFloat(new URLSearchParams(location.search).get('t'));
  let now = Number.isFinite(asked) ? nearest(t, asked) : smallest[smallest.length >> 1];
  const symmetric = frames.every(({M, v, A, b}) => [M[0][2], M[1][2], M[2][0], M[2][1], v[0], v[1], b[0], b[1],
    A[0][0] - A[1][1], A[0][1], A[0][2], A[1][2], Math.hypot(...M[0]) - Math.hypot(...M[1])].every(x => Math.abs(x) < 1e-5));
  let plane = symmetric || least === 2 ? 0 : PLANES.length;
  const rims = [], edge = () => (rims[now] ??= rim(frames[now]));

  const cut = new Chart({id: 'hull', title: 'Domain, hull and evolved ball', height: 420, option(width, height) {
    const frame = frames[now], fixed = PLANES[plane];
    const {u, v, names} = fixed ? {u: AXES[fixed.u], v: AXES[fixed.v], names: [COMPONENTS[fixed.u], COMPONENTS[fixed.v]]}
      : tightPlane(frame, edge());
    const {domain, hull, ball} = section(frame, edge(), u, v), state = evolved(frame, initial);
    const inPlane = Math.abs(dot(state, cross(u, v))) < 0.01;
    const axes = names.map((name, k) => axis(name, k ? 38 : 28, {splitLine: {show: false}, interval: 0.1, axisTick: {show: false}}));
    axes.forEach(one => Object.assign(one.axisLabel, {formatter: x => (Math.round(10 * x) % 5 ? '' : figure(x, 2)), hideOverlap: false}));
    const keys = [DOMAIN, {text: 'its hull', colour: ORANGE, opacity: 0.35, icon: 'area'}, BALL, ...(inPlane ? [STATE] : [])];
    return squareOption(keys, [
      shapes([angles(120).map(angle => [Math.cos(angle), Math.sin(angle)])], {stroke: GREY, lineDash: [3, 3]}, 1),
      shapes([hull], {fill: ORANGE, stroke: ORANGE, lineWidth: 1.5, fillOpacity: 0.3}),
      shapes([ball], {fill: BLUE, stroke: BLUE, lineWidth: 1.5, fillOpacity: 0.45}, 3),
      shapes(domain, {stroke: VERMILION, lineWidth: 5, lineCap: 'round'}, 4),
      dots(inPlane ? [[dot(state, u), dot(state, v)]] : [], INK, 8),
      dots([[0.87, 1.02]], 'transparent', 1, {label: {show: true, formatter: () => `t = ${figure(t[now], 3)}`, color: INK, fontSize: 13}}),
    ], width, height, axes, 1.1);
  }, caption: 'A cut through the centre of the Bloch ball. Evolved states outside the hull have no positive unraveling.'});

  const whole = ballChart({id: 'sphere', title: 'The same in three dimensions', content(view) {
    const frame = frames[now], [p, q] = [view.right, view.up].map(n => times(transposed(frame.M), n));
    const shadow = angles(96).map(angle => view.flat(evolved(frame, unit(onCircle(p, q, angle)))));
    whole.caption.textContent = `${sizeInWords(frame)} Its far side is paler. Drag to turn the ball.`;
    return {keys: [{...DOMAIN, icon: 'area', opacity: 0.4}, BALL, STATE], series: [
      shapes(painted(frame, view, -1), {fill: VERMILION, opacity: 0.12}, 1),
      shapes([shadow], {fill: BLUE, stroke: BLUE, fillOpacity: 0.5}, 2),
      shapes(painted(frame, view, 1), {fill: VERMILION, opacity: 0.3}, 3),
      dots(edge().filter(r => dot(r, view.toward) >= 0).map(view.flat), VERMILION, 2.5),
      dots([view.flat(evolved(frame, initial))], INK, 8),
    ]};
  }});

  const sliders = [cut, whole].map(chart => {
    const input = element('input', {type: 'range', min: 0, max: t.length - 1, value: now, ariaLabel: 'time', oninput() {
      now = Number(input.value);
      sliders.forEach(show => show());
      [cut, whole].forEach(one => one.draw());
    }});
    const output = element('output', {}, `t = ${figure(t[now])}`);
    chart.controls.append(input, output);
    return () => { input.value = now; output.textContent = `t = ${figure(t[now])}`; };
  });
  cut.controls.append(menu('Plane', [...PLANES.map(({text}) => text), 'where it is tightest'], plane, chosen => {
    plane = chosen;
    cut.draw();
  }));
  return [cut, whole];
}

/** The domain on the near (side 1) or the far (−1) half of the sphere, as thin level strips. */
function painted(frame, {right, up, toward}, side, strips = 200) {
  return range(strips).flatMap(k => {
    const h = (2 * k + 1) / strips - 1, radius = Math.sqrt(1 - h * h);
    const at = angle => mix(h, up, radius, onCircle(right, toward, side * angle));
    return intervals(angle => jumpRate(frame, at(angle)) + NOISE, 0, Math.PI, 12).map(([from, to]) =>
      rectangle(radius * Math.cos(to), radius * Math.cos(from), h - 1 / strips, h + 1 / strips));
  });
}
