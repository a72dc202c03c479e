// What all charts share: colours, axes, legends, the card around a chart, and saving it as SVG.

// Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
const BLUE = '#0072b2', VERMILION = '#d55e00', GREEN = '#009e73', PURPLE = '#cc79a7';
const ORANGE = '#e69f00', SKY = '#56b4e9', INK = '#1d2733', GREY = '#8793a1', RULE = '#e6eaee';
const PALETTE = [BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, INK, GREY];
const FONT = 'Helvetica Neue, Helvetica, Arial, sans-serif';
const ICONS = {
  line: 'path://M0 0h20v2.5h-20z',
  dashed: 'path://M0 0h5v2h-5zM7.5 0h5v2h-5zM15 0h5v2h-5z',
  cross: 'path://M1 0L5 4L9 0L10 1L6 5L10 9L9 10L5 6L1 10L0 9L4 5L0 1z',
  dot: 'circle',
  area: 'rect',
};

const charts = [];

/** A figure with one chart. `option(width, height)` describes the chart, and is asked again at every `draw`. */
class Chart {
  constructor({id, title, caption, height = 320, wide = false, option}) {
    Object.assign(this, {id, option});
    this.plot = element('div', {className: 'plot', style: `min-height: ${height}px`});
    this.controls = element('div', {className: 'controls'});
    this.caption = element('figcaption', {}, caption);
    this.node = element('figure', {id, className: wide ? 'card wide' : 'card'},
      element('header', {},
        element('h3', {}, element('a', {href: `#${id}`, title: 'Show this chart alone'}, title)),
        element('button', {type: 'button', onclick: () => this.save()}, 'Save SVG')),
      this.plot, this.controls, this.caption);
    charts.push(this);
  }

  draw() {
    const {clientWidth: width, clientHeight: height} = this.plot;
    if (width === 0) return;
    this.view ??= echarts.init(this.plot, null, {renderer: 'svg'});
    this.view.resize({width, height});
    const common = {animation: false, backgroundColor: '#fff', textStyle: {fontFamily: FONT, color: INK}};
    const option = this.option(width, height);
    // Without a zlevel, this version of ECharts logs a warning when the mouse is over a line.
    this.view.setOption({...common, ...option, series: option.series.map(series => ({zlevel: 0, ...series}))}, true);
  }

  /** The browser serialises the drawing, because this version of ECharts does not escape text when it does so. */
  save() {
    const drawing = this.plot.querySelector('svg').cloneNode(true);
    drawing.removeAttribute('style');
    drawing.setAttribute('viewBox', `0 0 ${this.view.getWidth()} ${this.view.getHeight()}`);
    const notXml = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
    const text = new XMLSerializer().serializeToString(drawing).replace(notXml, '\ufffd');
    const href = URL.createObjectURL(new Blob([text], {type: 'image/svg+xml'}));
    element('a', {href, download: `${this.id}.svg`}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }
}

/** Text for ECharts. It caches text in plain objects, where a name such as "constructor" would be found already. */
function label(text, length) {
  const short = shorten(text.replace(/\s+/g, ' '), length);
  return short in Object.prototype ? `${short}\u200b` : short;
}

function axis(name, nameGap, more = {}) {
  return {
    type: 'value', name: label(name, 44), nameLocation: 'middle', nameGap, scale: true,
    nameTextStyle: {fontSize: 14, color: INK},
    axisLine: {show: true, onZero: false, lineStyle: {color: GREY}},
    axisTick: {show: true},
    axisLabel: {fontSize: 12, color: INK, hideOverlap: true, formatter: value => figure(value, 11)},
    splitLine: {lineStyle: {color: RULE}},
    ...more,
  };
}

function tooltip(trigger, formatter) {
  return {trigger, formatter, confine: true, transitionDuration: 0, axisPointer: {type: 'line', snap: false}};
}

/** A legend of {text, colour, icon, opacity}: its option, the empty series that it needs, and its height. */
function legend(keys, width) {
  const texts = keys.map(key => label(key.text, 34));
  let rows = 1, used = 0;
  for (const text of texts) {
    const needed = 39 + echarts.format.getTextRect(text, `13px ${FONT}`).width;
    if (used > 0 && used + needed > width) [rows, used] = [rows + 1, 0];
    used += needed;
  }
  return {
    height: keys.length ? 12 + 26 * rows : 14,
    series: keys.map((key, k) => ({type: 'scatter', name: `key ${k}`, data: []})),
    option: {
      top: 4, left: 'center', selectedMode: false, itemWidth: 20, itemHeight: 10, itemGap: 14,
      textStyle: {fontSize: 13, color: INK},
      formatter: name => texts[Number(name.slice(4))],
      data: keys.map((key, k) => ({
        name: `key ${k}`, icon: ICONS[key.icon ?? 'line'], itemStyle: {color: key.colour, opacity: key.opacity ?? 1},
      })),
    },
  };
}

/** Lines of [x, y] points as one shape, filled or stroked as the style says. They do not widen the axes. */
function shapes(lines, style, z = 2) {
  const drawn = lines.filter(line => line.length > 0);
  const pixel = (api, point) => api.coord(point).map(x => x.toFixed(2)).join(' ');
  return {
    type: 'custom', silent: true, clip: true, z, data: drawn.length ? [0] : [], encode: {x: -1, y: -1},
    tooltip: {show: false},
    renderItem: (_, api) => ({
      type: 'path',
      shape: {pathData: drawn.map(line => `M${line.map(p => pixel(api, p)).join('L')}${style.fill ? 'Z' : ''}`).join('')},
      style: {fill: 'none', lineJoin: 'round', ...style},
    }),
  };
}

const rectangle = (left, right, bottom, top) => [[left, bottom], [right, bottom], [right, top], [left, top]];

function dots(data, colour, symbolSize, more = {}) {
  return {type: 'scatter', silent: true, z: 6, data, symbolSize, itemStyle: {color: colour, opacity: 1}, ...more};
}
