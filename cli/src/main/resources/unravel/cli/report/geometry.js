// The shapes that the qubit pictures draw. A frame is one time's {A, b, c, M, v}: the positivity domain is the part
// of the unit sphere where w(r) = r·Ar + b·r + c is not negative, and the evolved ball is {Mr + v : |r| ≤ 1}.
// The coefficients of w are scaled so that the largest is 1.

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
const jumpRate = ({A, b, c}, r) => dot(r, times(A, r)) + dot(b, r) + c;
const evolved = ({M, v}, r) => mix(1, times(M, r), 1, v);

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

/** The arcs of the great circle through u and v that lie in the domain, as pairs of angles. */
function arcs(frame, u, v) {
  return intervals(angle => jumpRate(frame, onCircle(u, v, angle)) + NOISE, 0, 2 * Math.PI, 48);
}

/** The points at which sign·w has a local maximum on the sphere, climbed to along great circles. */
function summits(frame, sign) {
  const height = r => sign * jumpRate(frame, r);
  return [...AXES, ...AXES.map(r => mix(-1, r, 0, r)), ...spread(8)].map(r => {
    let previous = r;
    for (let step = 0; step < 24; step++) {
      const start = r;
      // Uphill, then on along the line from the point before last, which follows a narrow ridge.
      for (const way of [mix(2 * sign, times(frame.A, r), sign, frame.b), null]) {
        const aim = way ?? mix(1, r, -1, previous), tangent = mix(1, aim, -dot(aim, r), r);
        if (length(tangent) < 1e-12) continue;
        const [from, along] = [r, unit(tangent)];
        const next = unit(onCircle(from, along, peak(angle => height(onCircle(from, along, angle)), 0, 1)));
        if (height(next) > height(r)) r = next;
      }
      previous = start;
    }
    return r;
  });
}

/** Points on the edge of the domain, its single points included. The flat parts of its hull are spanned by them. */
function rim(frame) {
  const [highs, lows] = [1, -1].map(sign => summits(frame, sign));
  const distinct = points => points.filter((r, k) => points.findIndex(s => dot(r, s) > 0.999) === k).slice(0, 2);
  const inside = r => jumpRate(frame, r) >= -NOISE;
  const outside = distinct(lows.filter(r => !inside(r))), tops = distinct(highs.filter(inside));
  if (outside.length === 0) return [];
  // Great circles through a summit cross the edge of its part of the domain, however small; likewise for a pit.
  const poles = [...tops, ...outside], count = Math.ceil(240 / poles.length);
  return [...tops.filter(r => jumpRate(frame, r) < NOISE), ...poles.flatMap(pole => {
    const [u, v] = across(pole);
    return range(count).flatMap(k => {
      const side = onCircle(u, v, Math.PI * k / count);
      return arcs(frame, pole, side).flat().filter(angle => angle > 0 && angle < 2 * Math.PI)
        .map(angle => onCircle(pole, side, angle));
    });
  })];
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

/**
 * The cut through a frame by the plane of u and v, in those coordinates: the domain's arcs, its hull and the evolved
 * ball. The hull is that of the whole domain, so chords that only pass through the plane count too.
 */
function section(frame, edge, u, v) {
  const n = cross(u, v), flat = r => [dot(r, u), dot(r, v)];
  const domain = arcs(frame, u, v).map(([from, to]) => {
    const count = Math.ceil(30 * (to - from)) + 1;
    return range(count + 1).map(k => flat(onCircle(u, v, from + (to - from) * k / count)));
  });
  const below = edge.filter(r => dot(r, n) < 0);
  const crossings = edge.filter(r => dot(r, n) >= 0).flatMap(a => planeHull(below.map(b => {
    const share = dot(a, n) / (dot(a, n) - dot(b, n));
    return flat(mix(1 - share, a, share, b));
  })));
  // |r| ≤ 1 and n·(Mr + v) = 0 is a disc, and its image an ellipse.
  const normal = times(transposed(frame.M), n), offset = -dot(n, frame.v) / (length(normal) || 1e-300);
  const [p, q] = across(length(normal) > 0 ? unit(normal) : n), radius = Math.sqrt(1 - offset * offset);
  const ball = Math.abs(offset) > 1 ? [] : angles(96)
    .map(angle => flat(evolved(frame, mix(offset, unit(normal), radius, onCircle(p, q, angle)))));
  return {domain, hull: planeHull([...domain.flat(), ...crossings]), ball};
}

/** The direction in which the evolved ball comes nearest to a flat side of the hull, or passes it furthest. */
function tightest(frame, edge) {
  const furthest = n => evolved(frame, unit(times(transposed(frame.M), n)));
  const gaps = [...AXES.flatMap(n => [n, mix(-1, n, 0, n)]), ...spread(1500)].map(n => {
    const reach = jumpRate(frame, n) >= -NOISE ? Infinity : edge.reduce((most, r) => Math.max(most, dot(r, n)), -1);
    return {n, point: furthest(n), gap: reach - dot(n, furthest(n))};
  });
  return gaps.reduce((best, one) => (one.gap < best.gap ? one : best));
}
