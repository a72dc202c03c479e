// A steady state with its counters, and correlations with their spectra.

const CUMULANTS = ['current', 'noise', 'skewness'];

const steadyFacts = ({unique, error}) => [['Steady state', unique ? 'unique' : 'from the initial state'], ['Its error', figure(error, 1)]];

function steadyCards({observables, counters, populations}) {
  const values = Object.entries(observables).map(([name, {value, value_im: imaginary, error}]) =>
    [name, figure(value, 7), imaginary === undefined ? '' : figure(imaginary, 7), figure(error, 1)]);
  const counts = Object.entries(counters).map(([name, {cumulants}]) => [
    name, ...cumulants.map(value => (value === null ? '∞' : figure(value, 7))),
    figure(cumulants[1] === null ? NaN : cumulants[1] / Math.abs(cumulants[0])),
  ]);
  return [
    values.length > 0 && panel('Observables', table(['observable', 'value', 'imaginary part', 'error'], values)),
    counts.length > 0 && panel('Counters, per unit time', table(['counter', ...CUMULANTS, 'Fano factor'], counts)),
    curveChart({
      id: 'populations', title: 'Populations', xName: 'basis state', yName: 'population', yAxis: {scale: false},
      items: [{name: 'population', curve: {t: range(populations.length), y: populations}, marked: populations.length <= 130}],
      caption: 'The diagonal of the steady ρ. The first subsystem changes slowest along the axis.',
    }),
  ];
}

function correlationCards({from, times, correlations, frequencies, spectra = {}}) {
  const t = times.map(time => time - times[0]);
  const curves = Object.entries(correlations).flatMap(([name, {re, im}]) => (im.some(value => value !== 0)
    ? [{name: `Re ${name}`, curve: {t, y: re}}, {name: `Im ${name}`, curve: {t, y: im}, dashed: true}]
    : [{name, curve: {t, y: re}}]));
  const lines = Object.entries(spectra).map(([name, y]) => ({name, curve: {t: frequencies, y}, marked: y.length <= 30}));
  return [
    curveChart({id: 'correlations', title: `Correlations from the ${from} state`, xName: 'delay τ', yName: 'C(τ)', items: curves}),
    lines.length > 0 && curveChart({
      id: 'spectra', title: 'Spectra', xName: 'frequency ω', yName: 'S(ω)', yAxis: {scale: false}, items: lines,
      caption: 'S(ω) = 2 Re ∫ exp(−iωτ) (C(τ) − C(∞)) dτ, so the elastic peak is left out.',
    }),
  ];
}
