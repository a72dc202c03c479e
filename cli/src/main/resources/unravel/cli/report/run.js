// A run: its observables, how far they lie from the exact solution, and what its trajectories did.

/** What result.json says of the settings, and of the parts of a merge. */
function originFacts({settings = {}, runs}) {
  const number = value => value && figure(value);
  const seeds = new Set(runs?.map(({seed}) => seed));
  return [
    ['Shard', settings.shard], ['Merged from', runs && `${runs.length} ${runs.length > 1 ? 'parts' : 'part'}`],
    ['Seeds', seeds.size > 1 ? shorten([...seeds].join(', '), 60) : null],
    ['Target error', number(settings.target_error)], ['Tolerance', number(settings.rtol)],
    ['Largest step', number(settings.max_step)],
  ];
}

function runCards(run) {
  const {jumps, occupations, entropy, effectiveSamples, absoluteWeight, spectrum} = run;
  const observables = run.observables.map(item => ({
    ...item, paths: item.paths.map((path, k) => ({...path, jumps: run.trajectories[k].jumps})),
  }));
  const shown = liveliest(observables);
  return [
    observables.length > 0 && curveChart({
      id: 'observables', title: 'Observables', wide: true, height: 420, items: observables, shown,
      yName: observables.length === 1 ? `⟨${observables[0].name}⟩` : 'expectation value',
      caption: (run.weighted ? 'Single trajectories are drawn without their weights. ' : '')
        + 'Drag across a chart to zoom in, and double-click to zoom out.',
    }),
    ...families(observables).map(familyMap),
    observables.some(item => item.deviation) && deviationChart(observables, shown),
    jumps && curveChart({
      id: 'jumps', title: 'Jumps', yName: 'jumps so far, per trajectory', items: [{name: 'mean', curve: jumps}],
    }),
    occupations?.length > 0 && curveChart({
      id: 'occupations', title: 'Occupations', yName: 'share of the trajectories',
      items: occupations.map((item, k) => ({...item, dashed: k > 0 && k % 2 === 0})),
      yAxis: {min: 0}, caption: '“det” is the state that has not jumped yet. The others are the targets of the jumps.',
    }),
    entropy && curveChart({
      id: 'entropy', title: 'Entropy of the occupations', yName: 'Shannon entropy, bits',
      items: [{name: 'entropy', curve: entropy}],
    }),
    effectiveSamples && curveChart({
      id: 'samples', title: 'Effective samples', yName: 'effective samples', yAxis: {min: 0, nameGap: 56},
      items: [{name: 'effective samples', curve: effectiveSamples}],
      caption: 'How many trajectories without weights would be worth as much.',
    }),
    absoluteWeight && curveChart({
      id: 'absolute-weight', title: 'Sum of |w|', yName: 'sum of |w|, per replica',
      items: [{name: 'sum of |w|', curve: absoluteWeight}],
      caption: 'It stays near 1 while the rank covers the state, and grows when the signs no longer cancel.',
    }),
    spectrum?.length > 0 && curveChart({
      id: 'spectrum', title: 'Spectrum that was kept', yName: 'log₁₀ |w|', items: spectrum,
      caption: 'The weights of a replica’s state vectors, largest first, averaged over the replicas.',
    }),
  ];
}

/** The observables to open with: all of a few, or the three that change most. */
function liveliest(observables) {
  const change = new Map(observables.map(item => [item, extent(item.curve.y).reduce((low, high) => high - low)]));
  const most = observables.length <= MOST_AT_FIRST ? observables
    : [...observables].sort((a, b) => change.get(b) - change.get(a)).slice(0, 3);
  return observables.filter(item => most.includes(item));
}

function deviationChart(observables, shown) {
  const items = observables.map(({name, deviation}) => ({name, curve: deviation ?? {t: [], y: []}}));
  const times = extent(items.flatMap(({curve}) => curve.t));
  const reach = ({min, max}) => Math.max(4, Math.ceil(Math.max(-min, max)) || 0);
  return curveChart({
    id: 'deviation', title: 'Deviation from the exact solution', yName: '(mean − exact) / std. error',
    items, shown: items.filter((_, k) => shown.includes(observables[k])),
    yAxis: {min: values => -reach(values), max: reach},
    behind: () => [shapes([rectangle(...times, -BAND, BAND)], {fill: GREY, opacity: 0.16}, 1)],
    caption: 'Once many trajectories have jumped, about 95% of the values should lie in the grey band.',
  });
}

/** Observables whose names differ only in a number, such as z0 to z9, and are many enough to make a map. */
function families(observables) {
  const byStem = new Map();
  for (const item of observables) {
    const stem = item.name.replace(/\d+/g, '#');
    byStem.set(stem, [...(byStem.get(stem) ?? []), item]);
  }
  const large = [...byStem.values()].filter(members => members.length >= 4).slice(0, 6);
  return large.length === 0 && observables.length > 2 * MOST_AT_FIRST ? [observables] : large;
}

function familyMap(members, index) {
  const all = members[0].curve.t, stride = Math.ceil(all.length / Math.min(300, 30000 / members.length));
  const times = all.filter((_, k) => k % stride === 0);
  const columns = members.map(({curve}) => times.map(t => nearest(curve.t, t)));
  const value = (i, j) => members[j].curve.y[columns[j][i]];
  return mapChart({
    id: `map-${index + 1}`, wide: members.length > 20, height: members.length > 20 ? 420 : 320,
    title: `${shorten(members[0].name)} to ${shorten(members.at(-1).name)}`,
    describe: () => ({
      x: {name: 'time t', values: times},
      y: {name: 'observable', values: range(members.length), labels: members.map(item => item.name)},
      name: 'expectation value', value,
      explain: (i, j) => tip(`t = ${figure(times[i], 5)}`,
        [{text: `${shorten(members[j].name, 60)}: ${describe(members[j], times[i])}`}]),
    }),
  });
}
