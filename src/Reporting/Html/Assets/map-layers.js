// What a map draws. Positions are shares of the world's width in Web Mercator, and `scale` is that width in pixels.
const $ = (selector, within = document) => within.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
const language = document.documentElement.lang;
const fill = (template, ...numbers) => template.replace(/\{(\d)\}/g, (_, i) => numbers[i].toLocaleString(language));
const fields = text => (text ?? '').split('\n').filter(Boolean).map(line => line.split('\t'));

const STYLES = ['p1', 'p2', 'p3', 'pw', 'ps', 'po'];
const TILE_PX = 256;
const EQUATOR_M = 40075017;
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const project = (lat, lon) => ({ x: lon / 360 + 0.5, y: 0.5 - Math.asinh(Math.tan(clamp(lat, -85, 85) * Math.PI / 180)) / (2 * Math.PI) });
const latitudeAt = y => Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180 / Math.PI;
const roundBelow = value => [5, 2, 1].map(step => step * 10 ** Math.floor(Math.log10(value))).find(step => step <= value) ?? value;
const LINES = { stream: ['water', 1], minor: ['edge', 0.8], main: ['edge', 1.6] };
const MOST_LABELS = 40;
const MOST_AVOIDED = 400;
const FEW_POINTS = 20;

function readPoints(text) {
  return fields(text).map(([lat, lon, priority, link, id, route]) =>
    ({ ...project(Number(lat), Number(lon)), lat: Number(lat), lon: Number(lon), priority: Number(priority), link, id, route }));
}

function readCells(text) {
  const [size, ...numbers] = (text ?? '').split(',').map(Number);
  return Array.from({ length: numbers.length / 5 }, (_, i) => {
    const [row, column, ...counts] = numbers.slice(5 * i, 5 * i + 5);
    return { from: project((row + 1) * size, column * 2 * size), to: project(row * size, (column + 1) * 2 * size), counts };
  });
}

function readLines(text) {
  return fields(text).map(([name, shape]) => {
    const [kind, ...steps] = shape.split(',');
    const vertices = [];
    for (let i = 0, north = 0, east = 0; i < steps.length; i += 2) {
      north += Number(steps[i]);
      east += Number(steps[i + 1]);
      vertices.push(project(north / 1e5, east / 1e5));
    }
    return { name, kind, vertices };
  });
}

function markSize(count) {
  if (count > 3500) return 0.5;
  return count > 400 ? 0.7 : 1.1;
}

// Gives the function that draws a scene in a view.
function createPainter(figure, view, redraw) {
  const canvas = $('canvas', figure);
  const pen = canvas.getContext('2d');
  const symbols = STYLES.map(style => new Path2D($('#' + style).getAttribute('d')));
  const tiles = new Map();
  const { left, top, worldAt, isInView } = view;

  function drawGraticule(colour) {
    const [from, to] = [worldAt(0, 0), worldAt(view.width, view.height)];
    const degrees = value => value.toLocaleString(language, { maximumFractionDigits: 5 }) + '°';
    const each = (low, high, action) => {
      const step = roundBelow((high - low) / 2.5);
      for (let i = Math.ceil(low / step); i * step < high; i++) action(i * step);
    };
    const rule = (x, y, width, height, text, textX, textY) => {
      pen.fillStyle = colour('line');
      pen.fillRect(x, y, width, height);
      pen.fillStyle = colour('muted');
      pen.fillText(text, textX, textY);
    };
    each((from.x - 0.5) * 360, (to.x - 0.5) * 360, lon => {
      const x = left(project(0, lon).x);
      rule(x, 0, 1, view.height, x < view.width - 75 ? degrees(lon) : '', x + 4, 12);
    });
    each(latitudeAt(to.y), latitudeAt(from.y), lat => {
      const y = top(project(lat, 0).y);
      rule(0, y, view.width, 1, y > 30 && y < view.height - 35 ? degrees(lat) : '', 4, y - 4);
    });
  }

  function drawRelief(relief) {
    const [north, west, south, east] = figure.dataset.reliefBounds.split(',').map(Number);
    const from = project(north, west);
    const to = project(south, east);
    pen.globalAlpha = matchMedia('screen and (prefers-color-scheme: dark)').matches ? 0.3 : 0.6;
    pen.drawImage(relief, left(from.x), top(from.y), (to.x - from.x) * view.scale, (to.y - from.y) * view.scale);
    pen.globalAlpha = 1;
  }

  function drawTiles() {
    const z = clamp(Math.round(Math.log2(view.scale / TILE_PX)), 0, 18);
    const count = 2 ** z;
    const [from, to] = [worldAt(0, 0), worldAt(view.width, view.height)];
    const index = share => clamp(Math.floor(share * count), 0, count - 1);
    if (tiles.size > 500) tiles.clear();
    pen.globalAlpha = 0.7;
    for (let x = index(from.x); x <= index(to.x); x++) {
      for (let y = index(from.y); y <= index(to.y); y++) {
        const url = figure.dataset.tiles.replace(/\{([zxy])\}/g, (_, axis) => ({ z, x, y })[axis]);
        if (!tiles.has(url)) tiles.set(url, Object.assign(new Image(), { onload: redraw, src: url }));
        const image = tiles.get(url);
        if (image.complete && image.naturalWidth) pen.drawImage(image, left(x / count), top(y / count), view.scale / count, view.scale / count);
      }
    }
    pen.globalAlpha = 1;
  }

  function drawLines(lines, colour) {
    for (const [kind, [name, width]] of Object.entries(LINES)) {
      pen.strokeStyle = colour(name);
      pen.lineWidth = width;
      pen.beginPath();
      for (const { vertices } of lines.filter(line => line.kind === kind)) {
        pen.moveTo(left(vertices[0].x), top(vertices[0].y));
        for (const { x, y } of vertices) pen.lineTo(left(x), top(y));
      }
      pen.stroke();
    }
  }

  function drawCells(cells, colour) {
    for (const [count, name, strength] of [[0, 'ps', 0.45], [1, 'p1', 0.4]]) {
      const most = cells.reduce((high, cell) => Math.max(high, cell.counts[count]), 1);
      pen.fillStyle = colour(name);
      for (const { from, to, counts } of cells.filter(cell => cell.counts[count])) {
        pen.globalAlpha = 0.08 + strength * counts[count] / most;
        pen.fillRect(left(from.x), top(from.y), (to.x - from.x) * view.scale, (to.y - from.y) * view.scale);
      }
    }
    pen.globalAlpha = 1;
  }

  function drawPoints(visible, marked, colour, ratio) {
    const size = markSize(visible.length);
    const colours = STYLES.map(colour);
    const halo = colour('map');
    const stamp = (point, scale) => {
      const isCross = STYLES[point.priority] === 'ps';
      pen.setTransform(ratio * scale, 0, 0, ratio * scale, ratio * left(point.x), ratio * top(point.y));
      pen.fillStyle = colours[point.priority];
      pen.strokeStyle = isCross ? pen.fillStyle : halo;
      pen.lineWidth = 1.4;
      if (isCross || point.priority < 3 || scale > 0.8) pen.stroke(symbols[point.priority]);
      if (!isCross) pen.fill(symbols[point.priority]);
    };
    const scaleOf = point => visible.length <= FEW_POINTS ? 1.5 : Math.min(1.3, size * [1.5, 1.1, 0.95, 0.7, 0.7, 0.7][point.priority]);
    [...visible].reverse().forEach(point => stamp(point, scaleOf(point)));
    if (marked) {
      stamp(marked, 1.5);
      pen.strokeStyle = colour('ink');
      pen.beginPath();
      pen.arc(0, 0, 10, 0, 2 * Math.PI);
      pen.stroke();
    }
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  }

  // Each name once, where there is room. A road that the network does not name takes its culverts' route.
  function drawLabels(lines, visible, colour) {
    // A name keeps clear of the marks, unless they are so many that there would be no room for any.
    const marks = visible.length > MOST_AVOIDED ? [] : visible.map(point => ({ x: left(point.x) - 6, y: top(point.y) - 7, width: 12 }));
    const taken = [];
    const named = new Set();
    const label = (text, at, ink) => {
      const box = { x: left(at.x) + 10, y: top(at.y) - 7, width: pen.measureText(text).width + 8 };
      const overlaps = other => Math.abs(other.y - box.y) < 13 && other.x < box.x + box.width && box.x < other.x + other.width;
      if (taken.length >= MOST_LABELS || named.has(text.toUpperCase()) || taken.some(overlaps) || marks.some(overlaps) || box.x + box.width > view.width) return;
      taken.push(box);
      named.add(text.toUpperCase());
      pen.fillStyle = colour(ink);
      pen.strokeText(text, box.x, box.y + 11);
      pen.fillText(text, box.x, box.y + 11);
    };
    Object.assign(pen, { strokeStyle: colour('map'), lineWidth: 3, lineJoin: 'round' });
    if (visible.length <= FEW_POINTS) visible.forEach(point => label(point.id, point, 'ink'));
    const middle = line => line.vertices[line.vertices.length >> 1];
    const roads = lines.filter(line => line.name && isInView(middle(line)));
    const aside = line => Math.hypot(middle(line).x - view.x, middle(line).y - view.y);
    roads.sort((a, b) => (b.kind === 'main') - (a.kind === 'main') || aside(a) - aside(b));
    roads.filter(line => line.kind === 'main' || roads.length <= MOST_AVOIDED / 2).forEach(line => label(line.name, middle(line), 'muted'));
    const below = point => ({ x: point.x, y: point.y + (visible.length <= FEW_POINTS ? 14 / view.scale : 0) });
    if (!roads.length) visible.filter(point => point.route).forEach(point => label(point.route, below(point), 'muted'));
  }

  function drawScale(colour) {
    const metresPerPx = EQUATOR_M * Math.cos(latitudeAt(view.y) * Math.PI / 180) / view.scale;
    const metres = roundBelow(110 * metresPerPx);
    pen.fillStyle = colour('ink');
    pen.fillRect(10, view.height - 12, metres / metresPerPx, 2);
    pen.fillText(metres >= 1000 ? metres / 1000 + ' km' : metres + ' m', 10, view.height - 17);
  }

  return ({ relief, lines, cells, shown, marked }) => {
    const style = getComputedStyle(figure);
    const colour = name => style.getPropertyValue('--' + name);
    const ratio = Math.max(2, devicePixelRatio);
    const visible = shown.filter(isInView);
    [canvas.width, canvas.height] = [view.width * ratio, view.height * ratio];
    pen.scale(ratio, ratio);
    pen.font = '10px ' + style.fontFamily;
    if (relief?.naturalWidth) drawRelief(relief);
    drawGraticule(colour);
    if (figure.dataset.tiles) drawTiles();
    drawLines(lines, colour);
    drawCells(cells, colour);
    drawPoints(visible, marked, colour, ratio);
    drawLabels(lines, visible, colour);
    drawScale(colour);
  };
}
