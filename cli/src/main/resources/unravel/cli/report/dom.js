// Elements and numbers. Users' text reaches the page only as text nodes, which is why nothing here takes markup.

/** An element with these properties. Children that are strings become text; those that are absent are left out. */
function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat().filter(child => child || child === ''));
  return node;
}

/** A number to this many significant digits, without trailing zeros. */
function figure(value, digits = 4) {
  if (!Number.isFinite(value)) return '–';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size === 0 || (size >= 1e-4 && size < 1e7) ? String(rounded) : rounded.toExponential().replace('+', '');
  return text.replaceAll('-', '−');
}

/** A mean, to the second digit of its error. */
function estimate(mean, error) {
  if (!(error > 0)) return figure(mean, 6);
  const digits = 2 + Math.floor(Math.log10(Math.abs(mean))) - Math.floor(Math.log10(error));
  return `${figure(mean, Math.max(1, Math.min(10, digits)))}\u00a0±\u00a0${figure(error, 2)}`;
}

function shorten(text, length = 30) {
  const characters = [...text];
  return characters.length > length ? characters.slice(0, length - 1).join('') + '…' : text;
}

const range = count => Array.from({length: count}, (_, k) => k);

/** The least and the greatest of the finite values. */
function extent(values) {
  const finite = values.filter(Number.isFinite);
  return [finite.reduce((a, b) => Math.min(a, b), Infinity), finite.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** The index of the value that is nearest to x. */
function nearest(values, x) {
  return values.reduce((best, value, k) => (Math.abs(value - x) < Math.abs(values[best] - x) ? k : best), 0);
}

/** Headline figures, from pairs of a label and a value. */
function facts(pairs) {
  const known = pairs.filter(([, value]) => value !== undefined && value !== null && value !== '');
  return element('dl', {className: 'facts'}, known.map(([label, value]) =>
    element('div', {}, element('dt', {}, label), element('dd', {}, String(value)))));
}

function remarks(warnings = [], notes = []) {
  return [
    ...warnings.map(text => element('p', {className: 'warning'}, element('strong', {}, 'Warning: '), text)),
    ...notes.map(text => element('p', {className: 'note'}, text)),
  ];
}

function table(headings, rows) {
  const row = (tag, cells) => element('tr', {}, cells.map(cell => element(tag, {}, cell ?? '')));
  return element('div', {className: 'scroll'}, element('table', {},
    element('thead', {}, row('th', headings)), element('tbody', {}, rows.map(cells => row('td', cells)))));
}

/** A card that holds no chart. */
function panel(title, ...content) {
  return element('section', {className: 'card wide'}, element('h3', {}, title), ...content);
}

function checkbox(label, checked, changed) {
  const input = element('input', {type: 'checkbox', checked, onchange: () => changed(input.checked)});
  return element('label', {}, input, ' ', shorten(label));
}

/** A menu, which reports the index of the choice. */
function menu(label, choices, selectedIndex, changed) {
  const select = element('select', {onchange: () => changed(select.selectedIndex)},
    choices.map(choice => element('option', {}, choice)));
  select.selectedIndex = selectedIndex;
  return element('label', {}, label, ' ', select);
}

/** A tooltip: a heading, then lines of {text, colour}. */
function tip(heading, lines) {
  return element('div', {className: 'tip'}, element('strong', {}, heading), lines.map(({text, colour}) =>
    element('div', {}, colour && element('i', {style: `background: ${colour}`}), text)));
}
