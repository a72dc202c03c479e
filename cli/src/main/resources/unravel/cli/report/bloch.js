// The Bloch ball, seen from a direction that the user can drag.

/** A chart of the ball. `content(view)` gives its legend `keys` and its `series`. */
function ballChart({content, ...card}) {
  let turn = 0.5, tilt = 0.32;
  const chart = new Chart({height: 420, ...card, option(width, height) {
    const right = [-Math.sin(turn), Math.cos(turn), 0];
    const toward = mix(Math.cos(tilt), [Math.cos(turn), Math.sin(turn), 0], Math.sin(tilt), AXES[2]);
    const up = cross(toward, right);
    const view = {right, up, toward, flat: r => [dot(r, right), dot(r, up)]};
    const {keys, series} = content(view);
    return squareOption(keys, [...wireframe(view), ...series], width, height, [{show: false}, {show: false}], 1.2);
  }});
  Object.assign(chart.plot.style, {cursor: 'grab', touchAction: 'pan-y'});
  chart.plot.onpointermove = event => {
    if (event.buttons !== 1) return;
    turn -= event.movementX / 120;
    tilt = Math.max(-1.5, Math.min(1.5, tilt + event.movementY / 120));
    chart.draw();
  };
  return chart;
}

/** The option of a chart whose two axes run from −reach to reach on the same scale. */
function squareOption(keys, series, width, height, [xAxis, yAxis], reach) {
  const key = legend(keys, width), margin = xAxis.show === false ? 0 : 48;
  const side = Math.min(width - 1.5 * margin, height - key.height - margin);
  return {
    legend: key.option,
    grid: {top: key.height, left: (width - side + margin / 2) / 2, width: side, height: side},
    xAxis: {...xAxis, min: -reach, max: reach},
    yAxis: {...yAxis, min: -reach, max: reach},
    series: [...key.series, ...series],
  };
}

function wireframe({flat, toward}) {
  const circles = range(3).map(k => angles(120).map(angle => onCircle(AXES[k], AXES[(k + 1) % 3], angle)));
  const halves = front => circles.flatMap(circle => stretches(circle, r => (dot(r, toward) >= 0) === front))
    .map(line => line.map(flat));
  const outline = angles(120).map(angle => [Math.cos(angle), Math.sin(angle)]);
  const names = [[[1.16, 0, 0], 'x'], [[0, 1.22, 0], 'y'], [[0, 0, 1.14], 'z, |1⟩'], [[0, 0, -1.14], '|0⟩']];
  return [
    shapes([outline], {fill: '#f6f8fa', stroke: GREY}, 0),
    shapes(halves(false), {stroke: GREY, opacity: 0.35, lineDash: [3, 3]}, 1),
    shapes([...halves(true), ...AXES.map(n => [flat(n), flat(mix(-1, n, 0, n))])], {stroke: GREY, opacity: 0.6}, 3),
    dots(names.map(([r, name]) => ({value: flat(r), name})), 'transparent', 1,
      {label: {show: true, formatter: ({name}) => name, color: INK, fontSize: 14}}),
  ];
}

/** The runs of neighbouring points that pass the test. */
function stretches(points, test) {
  const runs = [[]];
  points.forEach((point, k) => (test(point, k) ? runs.at(-1).push(point) : runs.at(-1).length && runs.push([])));
  return runs.filter(run => run.length > 0);
}

/** A kept trajectory, cut at its jumps into the pieces along which it drifts. */
function pieces({t, bloch, jumps}) {
  const cuts = [-Infinity, ...jumps, Infinity];
  return cuts.slice(1).map((to, j) => bloch.filter((_, k) => t[k] > cuts[j] && t[k] <= to)).filter(piece => piece.length);
}

/** ρ(t) in the ball, with the kept trajectories on its surface. */
function blochChart(path, trajectories = [], unjumped = []) {
  const drifts = trajectories.flatMap(pieces);
  return ballChart({
    id: 'bloch', title: 'Path in the Bloch ball', caption: 'Drag to turn the ball.',
    content: ({flat}) => ({
      keys: [
        {text: 'ρ(t), exact', colour: BLUE}, {text: 'start', colour: INK, icon: 'dot'},
        ...(unjumped.length > 1 ? [{text: 'before any jump', colour: VERMILION}] : []),
        ...(drifts.length ? [{text: 'trajectories', colour: GREY}] : []),
      ],
      series: [
        shapes(drifts.map(piece => piece.map(flat)), {stroke: GREY, opacity: 0.55}, 3),
        dots(drifts.map(piece => flat(piece[0])), GREY, 5, {z: 3}),
        shapes([unjumped.map(flat)], {stroke: VERMILION, lineWidth: 1.4}, 4),
        shapes([path.map(flat)], {stroke: BLUE, lineWidth: 2.2}, 5),
        dots([flat(path[0])], INK, 9), dots([flat(path.at(-1))], BLUE, 7),
      ],
    }),
  });
}
