// A map that can be moved and pointed at. It needs no list, but one can steer it through what createMap gives.
const MOST_PICKED = 12;
const maps = $$('.map').map(createMap);

function createMap(figure) {
  const canvas = $('canvas', figure);
  const tip = $('.map-tip', figure);
  const names = $$('figcaption .badge', figure).map(badge => badge.textContent);
  const pointers = new Map();
  const view = { x: 0.5, y: 0.5, scale: TILE_PX, width: 0, height: 0, isFitted: true };
  const left = x => (x - view.x) * view.scale + view.width / 2;
  const top = y => (y - view.y) * view.scale + view.height / 2;
  const worldAt = (px, py) => ({ x: view.x + (px - view.width / 2) / view.scale, y: view.y + (py - view.height / 2) / view.scale });
  const isInView = point => Math.abs(point.x - view.x) * view.scale <= view.width / 2 && Math.abs(point.y - view.y) * view.scale <= view.height / 2;
  const paint = createPainter(figure, Object.assign(view, { left, top, worldAt, isInView }), redraw);
  const scene = { marked: null };
  const self = { load, showOnly, goTo, place, box, points: [], onMove() {}, linkTo: link => link };
  let dragged = 0;
  let isQueued = false;
  let isPicking = false;

  function load(data) {
    Object.assign(figure.dataset, { relief: '', cells: '' }, data);
    self.points = readPoints(data.points);
    scene.lines = readLines(data.lines);
    scene.relief = data.relief && Object.assign(new Image(), { onload: redraw, src: data.relief });
    showOnly(null);
  }

  // The squares count culverts that have no mark, so they cannot follow a choice of marks.
  function showOnly(links) {
    scene.shown = links ? self.points.filter(point => links.has(point.link)) : self.points;
    scene.cells = links ? [] : readCells(figure.dataset.cells);
    $('[data-of-cells]', figure).hidden = !scene.cells.length;
    pick([]);
    if (view.isFitted) fit();
    redraw();
  }

  // A place is a latitude, a longitude and a zoom level. With none, the map fits what it shows.
  function goTo(text) {
    const [lat, lon, zoom] = (text ?? '').split(',').map(Number);
    view.isFitted = !Number.isFinite(lat + lon + zoom);
    if (view.isFitted) fit();
    else Object.assign(view, project(lat, lon), { scale: TILE_PX * 2 ** clamp(zoom, 0, 19) });
    redraw();
  }

  function degrees({ x, y }) {
    return `${latitudeAt(y).toFixed(5)},${((x - 0.5) * 360).toFixed(5)}`;
  }

  function place() {
    return `${degrees(view)},${Math.log2(view.scale / TILE_PX).toFixed(2)}`;
  }

  function box() {
    const within = ({ x, y }) => ({ x: clamp(x, 0, 1), y });
    return `${degrees(within(worldAt(0, view.height)))},${degrees(within(worldAt(view.width, 0)))}`;
  }

  function fit() {
    const all = [...scene.shown, ...scene.cells.flatMap(cell => [cell.from, cell.to])];
    if (!all.length) return;
    const span = axis => all.reduce(([low, high], point) => [Math.min(low, point[axis]), Math.max(high, point[axis])], [1, 0]);
    const [[west, east], [north, south]] = [span('x'), span('y')];
    const scale = Math.min((view.width - 70) / (east - west), (view.height - 70) / (south - north));
    Object.assign(view, { x: (west + east) / 2, y: (north + south) / 2, scale: clamp(scale || 0, TILE_PX, TILE_PX * 2 ** 15) });
  }

  function move(dx, dy, factor = 1, px = view.width / 2, py = view.height / 2) {
    const anchor = worldAt(px, py);
    view.scale = clamp(view.scale * factor, TILE_PX, TILE_PX * 2 ** 19);
    view.x = clamp(anchor.x - (px + dx - view.width / 2) / view.scale, 0, 1);
    view.y = clamp(anchor.y - (py + dy - view.height / 2) / view.scale, 0, 1);
    view.isFitted = false;
    redraw();
    self.onMove(false);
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
    if (view.width) paint(scene);
  }

  function pointsAt(event) {
    const reach = event.pointerType === 'touch' ? 18 : 9;
    return scene.shown.filter(point => Math.hypot(left(point.x) - event.offsetX, top(point.y) - event.offsetY) < reach);
  }

  function describe(point) {
    return [point.id, names[point.priority], point.route].filter(Boolean).join(' · ');
  }

  function mark(point, text = point && describe(point)) {
    if (!isPicking) Object.assign(tip, { hidden: !text, textContent: text ?? '' });
    if (point === scene.marked) return;
    scene.marked = point;
    for (const row of $$('.list tbody tr')) row.classList.toggle('pointed', Boolean(point) && leadsTo(row, point));
    redraw();
  }

  function leadsTo(row, point) {
    return $('a', row)?.getAttribute('href') === self.linkTo(point.link);
  }

  // A click offers every culvert at the spot, and opens none, so that a double click can zoom.
  function pick(points) {
    isPicking = points.length > 0;
    const links = points.slice(0, MOST_PICKED).map(point => Object.assign(document.createElement('a'), { textContent: describe(point) }));
    links.forEach((link, i) => points[i].link && link.setAttribute('href', self.linkTo(points[i].link)));
    tip.replaceChildren(...links, points.length > MOST_PICKED ? `+ ${points.length - MOST_PICKED}` : '');
    tip.hidden = !isPicking;
  }

  function hover(event) {
    const [point, ...others] = pointsAt(event);
    const { x, y } = worldAt(event.offsetX, event.offsetY);
    const cell = !point && scene.cells.find(({ from, to }) => x >= from.x && x < to.x && y >= from.y && y < to.y);
    canvas.classList.toggle('over', Boolean(point));
    if (cell) mark(null, fill(figure.dataset.cellText, ...cell.counts));
    else mark(point, others.length ? `${describe(point)} (+ ${others.length})` : undefined);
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
  canvas.addEventListener('click', event => pick(dragged < 5 && event.detail < 2 ? pointsAt(event) : []));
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
      goTo(null);
      self.onMove(true);
    });
  }
  for (const table of $$('.list')) {
    const pointAt = ({ target }) => mark(target.closest('tbody tr') && scene.shown.find(point => leadsTo(target.closest('tr'), point)));
    for (const type of ['pointerover', 'focusin']) table.addEventListener(type, pointAt);
    table.addEventListener('pointerleave', () => mark(null));
  }
  load({ ...figure.dataset });
  new ResizeObserver(resize).observe(canvas);
  for (const query of ['(prefers-color-scheme: dark)', 'print']) matchMedia(query).addEventListener('change', resize);
  return self;
}
