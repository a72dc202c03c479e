// The master equation itself: its rates, and what the positivity analysis found.

const VERDICTS = [
  ['positive', 'The map is positive'],
  ['completely_positive', 'The map is completely positive'],
  ['orthonormal_basis', 'The positivity domain holds an orthonormal basis'],
  ['convex_coverage', 'Its hull covers every evolved state'],
  ['initial_coverage', 'Its hull covers this model’s ρ(t)'],
];
const DIVISIBILITY = {'cp': 'CP-divisible', 'p': 'P-divisible, not CP', 'non-p': 'not P-divisible'};

function rateChart(rates, windows = {cp: [], p: []}) {
  const kinds = [
    {text: 'not CP-divisible', colour: ORANGE, opacity: 0.14, icon: 'area', spans: windows.cp},
    {text: 'not P-divisible', colour: VERMILION, opacity: 0.26, icon: 'area', spans: windows.p},
  ].filter(kind => kind.spans.length > 0);
  const times = extent(rates[0].curve.t);
  const colours = [BLUE, GREEN, INK, PURPLE, SKY, GREY];
  return curveChart({
    id: 'rates', title: 'Rates', yName: 'rate γ', yAxis: {scale: false},
    items: rates.map((rate, k) => ({...rate, colour: colours[k % colours.length], dashed: k % 2 === 1})),
    keys: kinds,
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
  const signs = {holds: '✓ holds', fails: '✗ fails', unknown: '? unknown'};
  const windows = (text, spans = []) => [text, spans.length ? signs.fails : signs.holds,
    spans.slice(0, 20).map(([from, to]) => `t = ${figure(from)} to ${figure(to)}`).join(', ')
      + (spans.length > 20 ? ` and ${spans.length - 20} more` : '')];
  const verdicts = VERDICTS.filter(([key]) => check[key]?.verdict).map(([key, text]) => {
    const {verdict, time, reason} = check[key];
    return [text, signs[verdict], [Number.isFinite(time) && `from t = ${figure(time)}`, reason].filter(Boolean).join(': ')];
  });
  const divisible = windows('The dynamics is P-divisible', check.p_violations);
  if (check.proved === false && !check.p_violations?.length) {
    divisible.splice(1, 2, signs.unknown, 'a search found no violation');
  }
  return panel('Positivity analysis', table(['Statement', 'Verdict', 'Details'],
    [windows('The dynamics is CP-divisible', check.cp_violations), divisible, ...verdicts]));
}
