// Puts the page together from the data that Report.java wrote into it.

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

function modelPanel({file, text, set, dimension, channels}) {
  return panel(file,
    facts([['Dimension', dimension?.toLocaleString('en')], ['Channels', channels], ['Overrides', set.join(', ')]]),
    element('pre', {}, text));
}

function build() {
  const {title, run, check, scan, model, rates, windows, qubit} = page;
  document.title = `${title} · Unravel`;
  const whole = qubit?.frames.every(frame => frame.whole);
  document.getElementById('report').append(...[
    element('h1', {}, title),
    facts([...(run?.facts ?? []), ...(scan ? scanFacts(scan) : []), ...(check ? checkFacts(check) : []),
      ['With', model?.set.join(', ')]]),
    ...remarks(page.warnings, page.notes),
    ...part('', () => (run ? runCards(run) : [])),
    ...part(run ? 'Scan' : '', () => (scan ? scanCards(scan) : [])),
    ...part(run || scan ? 'Dynamics' : '', () => [
      check && checkPanel(check),
      rates?.length > 0 && Object.assign(rateChart(rates, windows), qubit && {height: 420}),
      qubit && blochChart(qubit.path, run?.trajectories, run?.unjumped),
    ]),
    ...part(whole ? 'Positivity domain: the whole sphere' : 'Positivity domain', () => (qubit
      ? [wide(domainChart(qubit, run?.trajectories)), ...snapshotCharts(qubit)] : [])),
    ...part('Model', () => [model && modelPanel(model)]),
  ].filter(Boolean));
}

function wide(chart) {
  chart.node.classList.add('wide');
  return Object.assign(chart, {height: 320});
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
show();
addEventListener('hashchange', show);
addEventListener('resize', show);
