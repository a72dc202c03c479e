// A qubit at one time: the positivity domain, its convex hull and the evolved Bloch ball.

const PLANES = [{text: 'y = 0', u: 0, v: 2}, {text: 'x = 0', u: 1, v: 2}, {text: 'z = 0', u: 0, v: 1}];
const DOMAIN = {text: 'positivity domain', colour: VERMILION};
const HULL = {text: 'its hull', colour: ORANGE, opacity: 0.35, icon: 'area'};
const BALL = {text: 'evolved ball', colour: BLUE, opacity: 0.5, icon: 'area'};
const STATE = {text: 'ρ(t)', colour: INK, icon: 'dot'};

/** A cut and a view of the whole ball, with sliders that move together. */
function snapshotCharts(qubit) {
  const {t, frames, initial, axis: symmetry} = qubit;
  let now = openingFrame(qubit);
  let plane = Math.abs(symmetry?.[2]) > 1 - 1e-9 ? 0 : PLANES.length;
  const cut = new Chart({
    id: 'hull', title: 'Domain, hull and evolved ball', height: 420,
    caption: 'A cut through the centre of the ball. An evolved state outside the hull has no positive unraveling.',
    option(width, height) {
      const [u, v] = PLANES[plane] ? [AXES[PLANES[plane].u], AXES[PLANES[plane].v]] : tightPlane(frames[now], symmetry);
      return cutOption(frames[now], t[now], evolved(frames[now], initial), u, v, width, height);
    },
  });
  const whole = ballChart({id: 'sphere', title: 'The same in three dimensions', content(view) {
    whole.caption.textContent = `${sizeInWords(frames[now])} Its far side is paler. Drag to turn the ball.`;
    return sphereContent(frames[now], evolved(frames[now], initial), symmetry, view);
  }});
  const sliders = [cut, whole].map(chart => {
    const output = element('output', {}, `t = ${figure(t[now])}`);
    const input = element('input', {type: 'range', min: 0, max: t.length - 1, value: now, ariaLabel: 'time', oninput() {
      now = Number(input.value);
      sliders.forEach(follow => follow());
    }});
    chart.controls.append(input, output);
    return () => {
      input.value = now;
      output.textContent = `t = ${figure(t[now])}`;
      chart.draw();
    };
  });
  cut.controls.append(menu('Plane', [...PLANES.map(({text}) => text), 'where it is tightest'], plane, k => {
    plane = k;
    cut.draw();
  }));
  return [cut, whole];
}

/** The time that the address gives as ?t=…, else one at which the hull fails to cover, else the smallest domain's. */
function openingFrame({t, frames, uncoveredFrom}) {
  const asked = Number.parseFloat(new URLSearchParams(location.search).get('t'));
  if (Number.isFinite(asked)) return nearest(t, asked);
  const least = (indices, f) => {
    const values = indices.map(j => f(frames[j])), [low] = extent(values);
    const ties = indices.filter((_, k) => values[k] <= low + NOISE);
    return ties[ties.length >> 1];
  };
  const later = range(t.length).filter(j => t[j] > (uncoveredFrom ?? Infinity) && frames[j].share < 1);
  return least(later.filter((_, k) => k % Math.ceil(later.length / 30) === 0), frame => tightest(frame).depth)
    ?? least(range(t.length), frame => frame.share);
}

/** The plane through the centre and the tightest point that also holds the axis, or else the way out of the hull. */
function tightPlane(frame, symmetry) {
  const {point, outward} = frame.share >= 1 ? {point: shift(frame.map), outward: AXES[2]} : tightest(frame);
  const up = symmetry ?? outward, sideways = mix(1, point, -dot(point, up), up);
  return [length(sideways) > 1e-6 && !symmetry ? unit(sideways) : across(up)[0], up];
}

function cutOption(frame, time, state, u, v, width, height) {
  const {domain, hull, ball} = section(frame, u, v);
  const reach = Math.ceil(10.5 * Math.max(1, ...ball.flat().map(Math.abs))) / 10;
  const inPlane = Math.abs(dot(state, cross(u, v))) < 0.01;
  const axes = [axis(directionName(u), 28), axis(directionName(v), 44)].map(one => ({
    ...one, splitLine: {show: false}, axisLabel: {...one.axisLabel, showMinLabel: false, showMaxLabel: false},
  }));
  return squareOption([DOMAIN, HULL, BALL, ...(inPlane ? [STATE] : [])], [
    shapes([angles(120).map(angle => [Math.cos(angle), Math.sin(angle)])], {stroke: GREY, lineDash: [3, 3]}, 1),
    shapes([hull], {fill: ORANGE, stroke: ORANGE, lineWidth: 1.5, fillOpacity: 0.3}),
    shapes([ball], {fill: BLUE, stroke: BLUE, lineWidth: 1.5, fillOpacity: 0.45}, 3),
    shapes(domain, {stroke: VERMILION, lineWidth: 5, lineCap: 'round'}, 4),
    dots(domain.flatMap(arc => [arc[0], arc.at(-1)]), VERMILION, domain.every(arc => arc.length < 4) ? 9 : 5),
    dots(inPlane ? [[dot(state, u), dot(state, v)]] : [], INK, 8),
    dots([[0.8 * reach, 0.93 * reach]], 'transparent', 1,
      {label: {show: true, formatter: () => `t = ${figure(time, 3)}`, color: INK, fontSize: 13}}),
  ], width, height, axes, reach);
}

function sphereContent(frame, state, symmetry, view) {
  const [p, q] = [view.right, view.up].map(n => times(transposed(linear(frame.map)), n));
  const [first, second] = [unit(p), unit(cross(cross(p, q), p))];
  const shadow = angles(96).map(angle => view.flat(evolved(frame, onCircle(first, second, angle))));
  // A domain with no area can still hold points or circles, which great circles through the axis meet.
  const pole = symmetry ?? AXES[2];
  const specks = frame.share > 1e-3 ? [] : angles(90).flatMap(angle => arcs(frame, pole, onCircle(...across(pole), angle)));
  return {keys: [{...DOMAIN, icon: 'area', opacity: 0.45}, BALL, STATE], series: [
    ...painted(frame, view, -1, {fill: 0.1, edge: 0.3}),
    ...painted(frame, view, 1, {fill: 0.3, edge: 1}),
    shapes([shadow], {fill: BLUE, stroke: BLUE, fillOpacity: 0.6}, 4),
    dots(specks.flat().map(view.flat), VERMILION, 7),
    dots([view.flat(state)], INK, 8),
  ]};
}

/** The domain on the near (side 1) or the far (−1) half of the sphere: thin level strips, and their ends as its edge. */
function painted(frame, {right, up, toward, flat}, side, opacity) {
  const rate = domainOf(frame), strips = 400;
  const crossings = (along, normal) => range(strips).flatMap(k => {
    const h = (2 * k + 1) / strips - 1;
    const at = angle => mix(h, normal, Math.sqrt(1 - h * h), onCircle(along, toward, side * angle));
    return intervals(angle => rate(at(angle)), 0, Math.PI, 12).map(ends => ends.map(at));
  });
  const level = crossings(right, up);
  const area = level.map(ends => ends.map(flat)).map(([[x, y], [other]]) => rectangle(other, x, y - 1 / strips, y + 1 / strips));
  const edge = [...level, ...crossings(up, right)].flat().filter(r => Math.abs(dot(r, toward)) > 1e-6).map(flat)
    .map(([x, y]) => rectangle(x - 0.005, x + 0.005, y - 0.005, y + 0.005));
  return [shapes(area, {fill: VERMILION, opacity: opacity.fill}), shapes(edge, {fill: VERMILION, opacity: opacity.edge})];
}
