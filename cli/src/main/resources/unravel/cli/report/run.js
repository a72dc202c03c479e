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
  const {observables, jumps, occupations, entropy, effectiveSamples} = run;
  const compared = observables.filter(item => item.deviation);
  return [
    observables.length > 0 && curveChart({
      id: 'observables', title: 'Observables', wide: true, height: 420,
      items: observables.map(item => ({
        ...item, paths: item.paths.map((path, k) => ({...path, jumps: run.trajectories[k].jumps})),
      })),
      yName: observables.length === 1 ? `⟨${observables[0].name}⟩` : 'expectation value',
      shown: observables.length > MOST_AT_FIRST ? 3 : undefined,
      caption: (run.weighted ? 'Single trajectories are drawn without their weights. ' : '')
        + 'Drag across a chart to zoom in, and double-click to zoom out.',
    }),
    ...families(observables).map(familyMap),
    compared.length > 0 && deviationChart(compared, observables),
    jumps && curveChart({
      id: 'jumps', title: 'Jumps', yName: 'jumps so far, per trajectory', items: [{name: 'mean', curve: jumps}],
    }),
    occupations?.length > 0 && curveChart({
      id: 'occupations', title: 'Occupations', yName: 'share of the trajectories', items: occupations,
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
  ];
}

function deviationChart(compared, observables) {
  const times = extent(compared.flatMap(({deviation}) => deviation.t));
  const colour = item => PALETTE[observables.indexOf(item) % PALETTE.length];
  const reach = ({min, max}) => Math.max(4, Math.ceil(Math.max(-min, max)) || 0);
  return curveChart({
    id: 'deviation', title: 'Deviation from the exact solution', yName: '(mean − exact) / std. error',
    items: compared.map(item => ({name: item.name, curve: item.deviation, colour: colour(item)})),
    shown: compared.length > MOST_AT_FIRST ? 3 : undefined,
    yAxis: {min: values => -reach(values), max: reach},
    behind: () => [shapes([rectangle(...times, -BAND, BAND)], {fill: GREY, opacity: 0.16}, 1)],
    caption: 'About 95% of the values should lie in the grey band. Neighbouring times are correlated.',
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
    id: `map-${index + 1}`, title: `${shorten(members[0].name)} to ${shorten(members.at(-1).name)}`,
    describe: () => ({
      x: {name: 'time t', values: times},
      y: {name: 'observable', values: range(members.length), labels: members.map(item => item.name)},
      name: 'expectation value', value,
      explain: (i, j) => tip(`t = ${figure(times[i], 5)}`,
        [{text: `${shorten(members[j].name, 60)}: ${describe(members[j], times[i])}`}]),
    }),
  });
}
