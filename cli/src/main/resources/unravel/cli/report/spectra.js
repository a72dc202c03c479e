// The spectrum of a bath, with the gaps of the system at which the master equation reads it.

const EQUATIONS = {redfield: 'Redfield equation', secular: 'Secular equation', tcl2: 'TCL2 equation'};

function spectrumChart({name, equation, lambShift, temperature, curve, gaps, values, weights}, index) {
  const top = extent(curve.y)[1];
  const setting = `${EQUATIONS[equation]} ${lambShift ? 'with' : 'without'} the Lamb shift`
    + (temperature === null ? '' : `, at the temperature ${figure(temperature)}`);
  const marks = gaps.map((w, k) => ({w, s: values[k] ?? top, size: Math.sqrt(weights[k])}));
  const few = marks.length <= 40;
  return curveChart({
    id: `spectrum-${index + 1}`, title: `Spectrum of ${shorten(name, 50)}`,
    xName: 'frequency ω', yName: 'S(ω)', yAxis: {scale: false},
    items: [{name: 'S(ω)', curve, colour: BLUE}],
    keys: [{text: 'gaps of the system', colour: VERMILION, icon: 'dot'}],
    caption: `${setting}. A positive ω is energy given to the bath. The stronger the coupling across a gap, the bolder its mark.`,
    behind: () => [
      ...range(5).map(level => shapes(
        marks.filter(({size}) => Math.min(4, Math.floor(5 * size)) === level).map(({w, s}) => [[w, 0], [w, s]]),
        {stroke: VERMILION, lineWidth: few ? 1.4 : 0.8, opacity: 0.12 + 0.18 * level}, 1)),
      dots(marks.map(({w, s, size}) => ({value: [w, s], symbolSize: few ? 4 + 6 * size : 1 + 6 * size})), VERMILION, 6),
    ],
    explain(w) {
      const k = nearest(gaps, w);
      return gaps.length ? [{colour: VERMILION, text: `nearest gap ${figure(gaps[k], 5)}: S = ${figure(values[k], 5)}`}] : [];
    },
  });
}
