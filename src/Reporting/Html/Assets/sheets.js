// The file report's addresses: #list?priority=1 filters the list, and #culvert-12?priority=1 opens a sheet within it.
const fileRows = $('#viewer') && createFileRows($('#rows'));
const list = fileRows && createList(fileRows);
if (list) followAddress();

// Paper cannot unfold a table.
addEventListener('beforeprint', () => {
  const closed = $$('details:not([open]):has(table)');
  closed.forEach(details => details.open = true);
  addEventListener('afterprint', () => closed.forEach(details => details.open = false), { once: true });
});

function shortSheet({ row, cells }) {
  const sheet = $('#short-sheet').content.cloneNode(true);
  const [name, place, reason] = cells.id.children;
  const parts = { ...cells, name, place, reason };
  $('[data-map-link]', sheet).href += row.dataset.position?.replace(', ', '&mlon=');
  for (const slot of $$('[data-slot]', sheet)) {
    const part = parts[slot.dataset.slot];
    const note = row.dataset[slot.dataset.slot];
    if (part) slot.append(...part.cloneNode(true).childNodes);
    else if (note) slot.append(note);
    else slot.parentElement.remove();
    slot.classList.toggle('low', Boolean(part?.classList.contains('low')));
  }
  for (const figure of $$('dd[data-slot]', sheet).filter(each => each.textContent === '–')) figure.textContent = figure.closest('dl').dataset.none;
  $('.decision', sheet).classList.add(cells.priority.firstElementChild.classList[1]);
  return sheet;
}

function followAddress() {
  const [report, viewer] = [$('#report'), $('#viewer')];
  const [back, previous, next] = $$('[data-go]', viewer);
  const title = document.title;
  let origin = null;
  let current = null;

  function open(item) {
    current = item;
    $('#sheet').replaceChildren(document.getElementById(item.link.replace('#culvert', 'sheet'))?.content.cloneNode(true) ?? shortSheet(item));
    const place = fileRows.matching.indexOf(item);
    for (const [button, step] of [[previous, -1], [next, 1]]) {
      const neighbour = place >= 0 && fileRows.matching[place + step];
      if (neighbour) button.setAttribute('href', fileRows.sheet(neighbour.link, spell(list.state)));
      else button.removeAttribute('href');
    }
    [report.hidden, viewer.hidden] = [true, false];
    document.title = `${$('h1', viewer).textContent} · ${title}`;
    $('h1', viewer).focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  function follow() {
    if (location.hash === '#main') return;
    const [target, query] = location.hash.split('?');
    const item = fileRows.items.find(each => each.link === target);
    const returns = !viewer.hidden && location.href === origin?.url;
    if (!item) [report.hidden, viewer.hidden, document.title] = [false, true, title];
    list.apply(query);
    if (item) open(item);
    else if (returns) scrollTo(0, origin.scroll);
    else document.getElementById(target.slice(1))?.scrollIntoView();
  }

  // The reader returns to where they were. In the list, that is the page of the last culvert that they saw.
  function goBack(event) {
    event.preventDefault();
    history.pushState(null, '', origin?.url ?? fileRows.address(spell(list.state)));
    follow();
    const place = fileRows.matching.indexOf(current);
    if (origin && !origin.link.closest('.list')) return origin.link.focus({ preventScroll: true });
    if (place < 0) return;
    list.change({ page: place < list.rowsPerPage() ? '' : String(Math.floor(place / list.rowsPerPage()) + 1) }, false);
    $('a', current.row).focus();
  }

  addEventListener('click', ({ target }) => {
    if (viewer.hidden && target.closest('a')) origin = { url: location.href, scroll: scrollY, link: target.closest('a') };
  });
  addEventListener('popstate', follow);
  back.addEventListener('click', goBack);
  addEventListener('keydown', event => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    if (event.key !== 'Escape' && event.target.closest('.scroll')) return;
    if (!viewer.hidden) ({ Escape: back, ArrowLeft: previous, ArrowRight: next })[event.key]?.click();
  });
  history.scrollRestoration = 'manual';
  follow();
}
