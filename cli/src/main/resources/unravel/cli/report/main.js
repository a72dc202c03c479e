// Puts the page together from the data that Contents.java wrote into it.

const page = JSON.parse(document.getElementById('data').textContent);

/** The cards that `make` gives. If it fails, the page says so, and the other parts are still drawn. */
function part(title, make) {
  try {
    const cards = make().filter(Boolean).map(card => card.node ?? card);
    return cards.length ? [title && element('h2', {}, title), element('div', {className: 'cards'}, cards)] : [];
  } catch (error) {
    return [failure(error)];
  }
}

function failure(error) {
  console.error(error);
  return element('p', {className: 'warning'}, `A part of this report could not be drawn: ${error.message}`);
}

function modelPanel({file, text, dimension, channels}) {
  return panel(file,
    facts([['Dimension', dimension?.toLocaleString('en')], ['Channels', channels]]),
    element('pre', {}, text));
}

function build() {
  const {title, run, origin, check, scan, steady, correlations, model, rates, analysis} = page;
  const late = [steady, correlations].filter(Boolean);
  const qubit = analysis?.qubit, mapped = qubit?.frames.every(frame => frame.map);
  document.title = `${title} · Unravel`;
  document.getElementById('report').append(...[
    element('h1', {}, title),
    facts([...(run ? [...run.facts, ...originFacts(origin)] : []), ...(scan ? scanFacts(scan) : []), ...(check ? checkFacts(check) : []),
      ...(steady ? steadyFacts(steady) : []),
      ['With', model?.set.join(', ')], ['Unravel', page.version ?? (check ?? scan ?? late[0]).version]]),
    ...remarks([...new Set([...page.warnings, ...(check?.warnings ?? []), ...(scan ? scanWarnings(scan) : []),
      ...late.flatMap(study => study.warnings)])],
      [check?.trust && `Can you trust this equation? ${check.trust}`, check?.next && `Next: ${check.next}`, check?.conclusion,
        ...new Set([...page.notes, ...late.flatMap(study => study.notes)])].filter(Boolean)),
    ...part('', () => (run ? runCards(run) : [])),
    ...part('Steady state', () => (steady ? steadyCards(steady) : [])),
    ...part('Correlations', () => (correlations ? correlationCards(correlations) : [])),
    ...part(run || late.length ? 'Scan' : '', () => (scan ? scanCards(scan) : [])),
    ...part(run || scan ? 'Dynamics' : '', () => [
      check && checkPanel(check),
      rates?.length > 0 && rateChart(rates, check ? {...check, cp: check.cp_violations, p: check.p_violations} : analysis),
      mapped && blochChart(qubit.path, run?.trajectories, run?.unjumped),
    ]),
    ...part('Baths', () => (page.spectra ?? []).map(spectrumChart)),
    ...part('Positivity domain', () => [
      qubit && domainChart(qubit, run?.trajectories),
      ...(mapped ? snapshotCharts(qubit) : []),
      qubit && !mapped && panel('Evolved states', 'They are left out, because the dynamical map is too costly to follow.'),
    ]),
    ...part('Model', () => [model && modelPanel(model)]),
  ].filter(Boolean));
}

/** Draws every chart, or the one that the address names. */
function show() {
  const chosen = charts.find(chart => `#${chart.id}` === location.hash)?.node;
  document.body.classList.toggle('alone', Boolean(chosen));
  document.querySelectorAll('.card, .cards').forEach(node => node.classList.toggle('chosen', node.contains(chosen ?? null)));
  for (const chart of charts) {
    try {
      chart.draw();
    } catch (error) {
      chart.plot.replaceChildren(failure(error));
    }
  }
}

build();
document.body.classList.toggle('framed', top !== self);
show();
addEventListener('hashchange', show);
addEventListener('resize', show);
