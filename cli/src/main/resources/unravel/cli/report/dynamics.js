// The master equation itself: its rates, and what the positivity analysis found.

const VERDICTS = [
  ['p_divisible', 'The dynamics is P-divisible'],
  ['positive', 'The map is positive'],
  ['completely_positive', 'The map is completely positive'],
  ['orthonormal_basis', 'The positivity domain holds an orthonormal basis'],
  ['convex_coverage', 'Its hull covers every evolved state'],
  ['initial_coverage', 'Its hull covers this model’s ρ(t)'],
];
const DIVISIBILITY = {'cp': 'CP-divisible', 'p': 'P-divisible, not CP', 'non-p': 'not P-divisible'};

function rateChart(rates, windows = {}) {
  const kinds = [
    {text: 'not CP-divisible', colour: ORANGE, opacity: 0.14, icon: 'area', spans: windows.cp},
    {text: 'not P-divisible', colour: VERMILION, opacity: 0.26, icon: 'area', spans: windows.p},
  ].filter(kind => kind.spans?.length > 0);
  const times = extent(rates[0].curve.t);
  const colours = [BLUE, GREEN, INK, PURPLE, SKY, GREY];
  return curveChart({
    id: 'rates', title: 'Rates', yName: 'rate γ', yAxis: {scale: false},
    items: rates.map((rate, k) => ({...rate, colour: colours[k % colours.length], dashed: k % 2 === 1})),
    keys: kinds,
    caption: windows.proved === false ? 'In this dimension, P-divisibility may fail at more times than a search finds.' : '',
    behind(low, high) {
      const far = 3 * Math.max(-low, high) || 1;
      const shade = ({spans, colour, opacity}) => shapes(spans.map(span => rectangle(...span, -far, far)),
        {fill: colour, stroke: colour, lineWidth: 0.7, opacity}, 1);
      return [...kinds.map(shade), shapes([times.map(t => [t, 0])], {stroke: GREY}, 1)];
    },
    explain: t => kinds.filter(kind => kind.spans.some(([from, to]) => from <= t && t <= to)),
  });
}

function checkFacts(check) {
  const proof = check.proved === false ? ' (not proved)' : '';
  return [
    ['Dynamics', (DIVISIBILITY[check.divisibility] ?? check.divisibility) + proof],
    ['Positive unraveling', check.positive_unraveling],
  ];
}

function checkPanel(check) {
  const signs = {holds: '✓\u00a0holds', fails: '✗\u00a0fails', unknown: 'unknown'};
  const unbroken = text => text.replaceAll(' ', '\u00a0');
  const spans = (name, list = []) => list.slice(0, 20)
    .map(ends => unbroken(`${name} = ${[...new Set(ends.map(end => figure(end)))].join(' to ')}`))
    .join(', ') + (list.length > 20 ? ` and ${list.length - 20} more` : '');
  const verdicts = VERDICTS.filter(([key]) => check[key]?.verdict).map(([key, text]) => {
    const {verdict, time, reason} = check[key];
    const when = key === 'p_divisible' ? spans('t', check.p_violations) : unbroken(`first at t = ${figure(time)}`);
    return [text, signs[verdict], verdict === 'fails' ? when : '', reason];
  });
  const notCp = check.cp_violations ?? [], viable = check.viable_states;
  const direction = check.axis && directionName(check.axis).replace('along', 'height along');
  return panel('Positivity analysis',
    table(['Statement', 'Verdict', 'When', 'Why'], [
      ['The dynamics is CP-divisible', notCp.length ? signs.fails : signs.holds, spans('t', notCp), ''], ...verdicts]),
    viable && element('p', {}, `Pure initial states with a positive unraveling: ${spans(direction, viable) || 'none'}.`),
    (check.skipped ?? []).map(text => element('p', {}, `Left out: ${text}`)));
}
