// The map: Web Mercator on a canvas. Positions are shares of the world's width, and `scale` is that width in pixels.
const STYLES = ['p1', 'p2', 'p3', 'pw', 'ps', 'po'];
const TILE_PX = 256;
const EQUATOR_M = 40075017;
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
const project = (lat, lon) => ({ x: lon / 360 + 0.5, y: 0.5 - Math.asinh(Math.tan(clamp(lat, -85, 85) * Math.PI / 180)) / (2 * Math.PI) });
const latitudeAt = y => Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180 / Math.PI;
const roundBelow = value => [5, 2, 1].map(step => step * 10 ** Math.floor(Math.log10(value))).find(step => step <= value) ?? value;

$$('.map').forEach(createMap);

function readPoints(text) {
  return (text ?? '').split('\n').filter(Boolean).map(line => {
    const [lat, lon, priority, link, id] = line.split('\t');
    return { ...project(Number(lat), Number(lon)), priority: Number(priority), link, id };
  });
}

function readCells(text) {
  const [size, ...numbers] = (text ?? '').split(',').map(Number);
  return Array.from({ length: numbers.length / 5 }, (_, i) => {
    const [row, column, ...counts] = numbers.slice(5 * i, 5 * i + 5);
    return { from: project((row + 1) * size, column * 2 * size), to: project(row * size, (column + 1) * 2 * size), counts };
  });
}

function readRoads(text) {
  return (text ?? '').split(';').filter(Boolean).map(line => {
    const [width, ...steps] = line.split(',').map(Number);
    const vertices = [];
    for (let i = 0, north = 0, east = 0; i < steps.length; i += 2) {
      north += steps[i];
      east += steps[i + 1];
      vertices.push(project(north / 1e5, east / 1e5));
    }
    return { width, vertices };
  });
}

function markSize(count) {
  if (count > 3500) return 0.5;
  return count > 400 ? 0.7 : 1.1;
}

function createMap(figure) {
  const canvas = $('canvas', figure);
  const pen = canvas.getContext('2d');
  const tip = $('.map-tip', figure);
  const points = readPoints(figure.dataset.points);
  const cells = readCells(figure.dataset.cells);
  const roads = readRoads(figure.dataset.roads);
  const byLink = new Map(points.map(point => [point.link, point]));
  const symbols = STYLES.map(style => new Path2D($('#' + style).getAttribute('d')));
  const names = $$('figcaption .badge', figure).map(badge => badge.textContent);
  const tiles = new Map();
  const relief = figure.dataset.relief && Object.assign(new Image(), { onload: redraw, src: figure.dataset.relief });
  const pointers = new Map();
  const view = { x: 0.5, y: 0.5, scale: TILE_PX, width: 0, height: 0, isFitted: true };
  let shown = points;
  let marked = null;
  let dragged = 0;
  let isQueued = false;

  const left = x => (x - view.x) * view.scale + view.width / 2;
  const top = y => (y - view.y) * view.scale + view.height / 2;
  const worldAt = (px, py) => ({ x: view.x + (px - view.width / 2) / view.scale, y: view.y + (py - view.height / 2) / view.scale });
  const isInView = point => Math.abs(point.x - view.x) * view.scale <= view.width / 2 && Math.abs(point.y - view.y) * view.scale <= view.height / 2;

  function fit() {
    const all = shown.length && shown !== points ? shown : [...points, ...cells.flatMap(cell => [cell.from, cell.to])];
    const span = axis => all.reduce(([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [1, 0]);
    const [[west, east], [north, south]] = [span('x'), span('y')];
    const scale = Math.min((view.width - 70) / (east - west), (view.height - 70) / (south - north));
    Object.assign(view, { x: (west + east) / 2, y: (north + south) / 2, scale: clamp(scale || 0, TILE_PX, TILE_PX * 2 ** 15), isFitted: true });
    redraw();
  }

  function move(dx, dy, factor = 1, px = view.width / 2, py = view.height / 2) {
    const anchor = worldAt(px, py);
    view.scale = clamp(view.scale * factor, TILE_PX, TILE_PX * 2 ** 19);
    view.x = clamp(anchor.x - (px + dx - view.width / 2) / view.scale, 0, 1);
    view.y = clamp(anchor.y - (py + dy - view.height / 2) / view.scale, 0, 1);
    view.isFitted = false;
    changed();
  }

  function changed() {
    redraw();
    if (list && $('#filters').elements.inView.checked) list.refresh();
  }

  function resize() {
    if (!canvas.clientWidth) return;
    Object.assign(view, { width: canvas.clientWidth, height: canvas.clientHeight });
    if (view.isFitted) fit();
    draw();
  }

  function redraw() {
    if (!isQueued) requestAnimationFrame(draw);
    isQueued = true;
  }

  function draw() {
    isQueued = false;
    if (!view.width) return;
    const style = getComputedStyle(figure);
    const colour = name => style.getPropertyValue('--' + name);
    const ratio = Math.max(2, devicePixelRatio);
    [canvas.width, canvas.height] = [view.width * ratio, view.height * ratio];
    pen.scale(ratio, ratio);
    pen.font = '10px ' + style.fontFamily;
    if (relief?.naturalWidth) drawRelief();
    drawGraticule(colour);
    if (figure.dataset.tiles) drawTiles();
    drawRoads(colour);
    drawCells(colour);
    drawPoints(colour, ratio);
    drawScale(colour);
  }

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

  function drawRelief() {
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

  function drawRoads(colour) {
    pen.strokeStyle = colour('edge');
    for (const width of new Set(roads.map(road => road.width))) {
      pen.lineWidth = width;
      pen.beginPath();
      for (const { vertices } of roads.filter(road => road.width === width)) {
        pen.moveTo(left(vertices[0].x), top(vertices[0].y));
        for (const { x, y } of vertices) pen.lineTo(left(x), top(y));
      }
      pen.stroke();
    }
  }

  function drawCells(colour) {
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

  function drawPoints(colour, ratio) {
    const visible = shown.filter(isInView);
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
    visible.reverse().forEach(point => stamp(point, Math.min(1.3, size * [1.5, 1.1, 0.95, 0.7, 0.7, 0.7][point.priority])));
    if (marked) {
      stamp(marked, 1.5);
      pen.strokeStyle = colour('ink');
      pen.beginPath();
      pen.arc(0, 0, 10, 0, 2 * Math.PI);
      pen.stroke();
    }
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  }

  function drawScale(colour) {
    const metresPerPx = EQUATOR_M * Math.cos(latitudeAt(view.y) * Math.PI / 180) / view.scale;
    const metres = roundBelow(110 * metresPerPx);
    pen.fillStyle = colour('ink');
    pen.fillRect(10, view.height - 12, metres / metresPerPx, 2);
    pen.fillText(metres >= 1000 ? metres / 1000 + ' km' : metres + ' m', 10, view.height - 17);
  }

  function pointAt(event) {
    const distance = point => Math.hypot(left(point.x) - event.offsetX, top(point.y) - event.offsetY);
    const reach = event.pointerType === 'touch' ? 18 : 9;
    // Among marks that lie on each other, the one on top wins.
    return shown.find(point => distance(point) < 3) ?? shown.filter(point => distance(point) < reach).sort((a, b) => distance(a) - distance(b))[0];
  }

  function mark(point, text = point && `${point.id} · ${names[point.priority]}`) {
    tip.hidden = !text;
    tip.textContent = text ?? '';
    if (point === marked) return;
    marked = point;
    for (const row of $$('.list tbody tr')) row.classList.toggle('pointed', Boolean(point) && linkOf(row) === point.link);
    redraw();
  }

  function hover(event) {
    const point = pointAt(event);
    const { x, y } = worldAt(event.offsetX, event.offsetY);
    const cell = !point && cells.find(({ from, to }) => x >= from.x && x < to.x && y >= from.y && y < to.y);
    canvas.classList.toggle('over', Boolean(point?.link));
    mark(point, cell ? fill(figure.dataset.cellText, ...cell.counts) : undefined);
  }

  canvas.addEventListener('pointerdown', event => {
    canvas.setPointerCapture(event.pointerId);
    dragged = pointers.size ? Infinity : 0;
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
  });
  canvas.addEventListener('pointermove', event => {
    if (!pointers.has(event.pointerId)) return hover(event);
    const [was, now] = [pointers.get(event.pointerId), [event.offsetX, event.offsetY]];
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    const gap = at => Math.hypot(at[0] - other[0], at[1] - other[1]) || 1;
    pointers.set(event.pointerId, now);
    dragged += Math.hypot(now[0] - was[0], now[1] - was[1]);
    if (other) move(0, 0, gap(now) / gap(was), ...other);
    else move(now[0] - was[0], now[1] - was[1]);
  });
  for (const type of ['pointerup', 'pointercancel']) canvas.addEventListener(type, event => pointers.delete(event.pointerId));
  canvas.addEventListener('pointerleave', () => mark(null));
  canvas.addEventListener('click', event => {
    const link = dragged < 5 && pointAt(event)?.link;
    if (link) location.assign(link);
  });
  canvas.addEventListener('dblclick', event => move(0, 0, 2, event.offsetX, event.offsetY));
  // The wheel scrolls the page until the reader has taken hold of the map.
  canvas.addEventListener('wheel', event => {
    if (document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    move(0, 0, 2 ** clamp(-event.deltaY / (event.deltaMode ? 6 : 200), -1, 1), event.offsetX, event.offsetY);
  }, { passive: false });
  canvas.addEventListener('keydown', event => {
    const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60], '+': [0, 0, 2], '=': [0, 0, 2], '-': [0, 0, 0.5] }[event.key];
    if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(...step);
  });
  for (const button of $$('[data-zoom]', figure)) {
    const steps = Number(button.dataset.zoom);
    button.addEventListener('click', () => {
      if (steps) return move(0, 0, 2 ** steps);
      fit();
      changed();
    });
  }
  for (const table of $$('.list')) {
    for (const type of ['pointerover', 'focusin']) table.addEventListener(type, event => mark(byLink.get(linkOf(event.target.closest('tr') ?? table.tHead))));
    table.addEventListener('pointerleave', () => mark(null));
  }
  if (list) {
    list.isInView = link => byLink.has(link) && isInView(byLink.get(link));
    list.onFilter = links => {
      shown = links ? points.filter(point => links.has(point.link)) : points;
      if (view.isFitted) fit();
      else redraw();
    };
  }
  new ResizeObserver(resize).observe(canvas);
  for (const query of ['(prefers-color-scheme: dark)', 'print']) matchMedia(query).addEventListener('change', resize);
}
