// The shapes that the qubit pictures draw. A frame holds one time's 4 × 4 matrices, which act on X = (1, x, y, z).
// The positivity domain is the part of the sphere where the quadratic form `rate` is not negative, its hull is the
// part of the ball where the form `hull` is not, and `map` takes X from the first time to this one.

const NOISE = 1e-9;
const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const mix = (s, a, t, b) => [s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]];
const times = (M, r) => [dot(M[0], r), dot(M[1], r), dot(M[2], r)];
const transposed = M => range(3).map(k => M.map(row => row[k]));
const length = a => Math.sqrt(dot(a, a));
const unit = a => mix(1 / (length(a) || 1), a, 0, a);
const angles = count => range(count + 1).map(k => 2 * Math.PI * k / count);
const onCircle = (u, v, angle) => mix(Math.cos(angle), u, Math.sin(angle), v);
const linear = matrix => matrix.slice(1).map(row => row.slice(1));
const shift = matrix => matrix.slice(1).map(row => row[0]);
const evolved = ({map}, r) => mix(1, times(linear(map), r), 1, shift(map));

/** The function r ↦ X·FX, scaled to the size 1 and raised by the rounding noise. */
function quadratic(F) {
  const [A, b, size] = [linear(F), mix(1, shift(F), 1, F[0].slice(1)), Math.max(...F.flat().map(Math.abs)) || 1];
  return r => (dot(r, times(A, r)) + dot(b, r) + F[0][0]) / size + NOISE;
}

/** A function that is not negative on the domain. */
const domainOf = frame => (frame.share >= 1 ? () => 1 : quadratic(frame.rate));

/** Two unit vectors that make an orthonormal basis with the unit vector n. */
function across(n) {
  const u = unit(cross(n, AXES[nearest(n.map(Math.abs), 0)]));
  return [u, cross(n, u)];
}

/** Unit vectors spread evenly over the sphere. */
function spread(count) {
  return range(count).map(k => {
    const z = 1 - (2 * k + 1) / count, angle = k * Math.PI * (3 - Math.sqrt(5));
    return mix(Math.sqrt(1 - z * z), onCircle(AXES[0], AXES[1], angle), z, AXES[2]);
  });
}

/** Where f is greatest between two ends, if it has one peak there. */
function peak(f, from, to) {
  for (let k = 0; k < 36; k++) {
    const [left, right] = [0.618 * from + 0.382 * to, 0.382 * from + 0.618 * to];
    if (f(left) < f(right)) from = left; else to = right;
  }
  return (from + to) / 2;
}

/**
 * The intervals of [from, to] on which f ≥ 0. Each peak and trough between the samples is looked at, so that single
 * points and narrow gaps are found too.
 */
function intervals(f, from, to, count) {
  const grid = range(count + 1).map(k => from + (to - from) * k / count), values = grid.map(f), places = [...grid];
  grid.forEach((_, k) => {
    const [before, after] = [Math.max(k - 1, 0), Math.min(k + 1, count)], sign = values[k] < 0 ? 1 : -1;
    const [a, b, c] = [before, k, after].map(j => sign * values[j]);
    if (b >= Math.max(a, c) && 2 * b - a - c > -b / 4) places.push(peak(x => sign * f(x), grid[before], grid[after]));
  });
  places.sort((a, b) => a - b);
  const ends = values[0] >= 0 ? [from] : [];
  for (let k = 1; k < places.length; k++) {
    let [low, high] = [places[k - 1], places[k]];
    const inside = ends.length % 2 === 1;
    if ((f(high) >= 0) === inside) continue;
    for (let step = 0; step < 24; step++) {
      if ((f((low + high) / 2) >= 0) === inside) low = (low + high) / 2; else high = (low + high) / 2;
    }
    ends.push(inside ? low : high);
  }
  return range(Math.ceil(ends.length / 2)).map(k => [ends[2 * k], ends[2 * k + 1] ?? to]);
}

/** The convex hull of points [x, y], anticlockwise. */
function planeHull(points) {
  const chain = sorted => sorted.reduce((kept, p) => {
    while (kept.length > 1) {
      const [a, b] = [kept[kept.length - 2], kept[kept.length - 1]];
      if ((b[0] - a[0]) * (p[1] - a[1]) > (b[1] - a[1]) * (p[0] - a[0])) break;
      kept.pop();
    }
    kept.push(p);
    return kept;
  }, []).slice(0, -1);
  const sorted = [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return points.length < 2 ? points : [...chain(sorted), ...chain(sorted.reverse())];
}

/** The arcs of the great circle through u and v that lie in the domain, as lines of points. */
function arcs(frame, u, v) {
  const rate = domainOf(frame);
  return intervals(angle => rate(onCircle(u, v, angle)), 0, 2 * Math.PI, 48).map(([from, to]) => {
    const count = Math.ceil(30 * (to - from)) + 1;
    return range(count + 1).map(k => onCircle(u, v, from + (to - from) * k / count));
  });
}

/**
 * The cut through a frame by the plane of u and v, in those coordinates: the domain's arcs, its hull and the evolved
 * ball. The hull is that of the whole domain, which can be larger than that of the arcs.
 */
function section(frame, u, v) {
  const n = cross(u, v), flat = r => [dot(r, u), dot(r, v)], inHull = quadratic(frame.hull);
  const domain = arcs(frame, u, v).map(arc => arc.map(flat));
  const chordEnds = [[u, v], [v, u]].flatMap(([along, up]) => range(201).flatMap(k => {
    const h = k / 100 - 1, half = Math.sqrt(Math.max(0, 1 - h * h)), at = x => mix(x, along, h, up);
    return intervals(x => inHull(at(x)), -half, half, 8).flat().map(x => flat(at(x)));
  }));
  // The r of the ball that the map takes into the plane are a disc, and its image is an ellipse.
  const normal = times(transposed(linear(frame.map)), n), offset = -dot(n, shift(frame.map)) / (length(normal) || 1e-300);
  const [p, q] = across(length(normal) > 0 ? unit(normal) : n), radius = Math.sqrt(1 - offset * offset);
  const ball = Math.abs(offset) > 1 ? [] : angles(96)
    .map(angle => flat(evolved(frame, mix(offset, unit(normal), radius, onCircle(p, q, angle)))));
  return {domain, hull: planeHull([...domain.flat(), ...chordEnds]), ball};
}

/** The evolved state that lies nearest to a side of the hull or furthest beyond it, and the way out of the hull there. */
function tightest(frame) {
  const inHull = quadratic(frame.hull), images = spread(2000).map(r => evolved(frame, r)), depths = images.map(inHull);
  const [depth] = extent(depths), point = images[depths.indexOf(depth)] ?? AXES[2];
  const outward = AXES.map(e => inHull(mix(1, point, -1, e)) - inHull(mix(1, point, 1, e)));
  return {point, depth, outward: length(outward) > 1e-9 ? unit(outward) : AXES[2]};
}
