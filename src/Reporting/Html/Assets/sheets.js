// The file report's addresses: #culvert-12 opens a sheet, and #list?priority=1 filters the list.
if (list) followAddress();

// Paper cannot unfold a table.
addEventListener('beforeprint', () => {
  const closed = $$('details:not([open]):has(table)');
  closed.forEach(details => details.open = true);
  addEventListener('afterprint', () => closed.forEach(details => details.open = false), { once: true });
});

function shortSheet({ row }) {
  const sheet = $('#short-sheet').content.cloneNode(true);
  const [rank, priority, culvert, action, today, design, accepted, loss] = row.cells;
  const [id, place, reason] = culvert.children;
  const parts = { rank, priority, action, today, design, accepted, loss, id, place, reason };
  for (const slot of $$('[data-slot]', sheet)) {
    const part = parts[slot.dataset.slot];
    const note = row.dataset[slot.dataset.slot];
    if (part) slot.append(...part.cloneNode(true).childNodes);
    else if (note) slot.append(note);
    else slot.parentElement.remove();
    slot.classList.toggle('low', Boolean(part?.classList.contains('low')));
  }
  for (const figure of $$('dd[data-slot]', sheet).filter(each => each.textContent === '–')) figure.textContent = figure.closest('dl').dataset.none;
  $('.decision', sheet).classList.add(priority.firstElementChild.classList[1]);
  return sheet;
}

function followAddress() {
  const [report, viewer] = [$('#report'), $('#viewer')];
  const [back, previous, next] = $$('[data-go]', viewer);
  const title = document.title;
  let origin = null;
  let current = null;
  let returnUrl = null;

  function open(item) {
    if (viewer.hidden) origin = { scroll: scrollY, focus: document.activeElement };
    current = item;
    $('#sheet').replaceChildren(document.getElementById(item.link.replace('#culvert', 'sheet'))?.content.cloneNode(true) ?? shortSheet(item));
    const order = list.matching.includes(item) ? list.matching : list.items;
    for (const [button, step] of [[previous, -1], [next, 1]]) {
      const neighbour = order[order.indexOf(item) + step];
      if (neighbour) button.setAttribute('href', neighbour.link);
      else button.removeAttribute('href');
    }
    [report.hidden, viewer.hidden] = [true, false];
    document.title = `${$('h1', viewer).textContent} · ${title}`;
    $('h1', viewer).focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  // The reader returns to where they were, with the last culvert that they saw in the table.
  function close(returns) {
    [report.hidden, viewer.hidden, document.title] = [false, true, title];
    if (!returns) return;
    const wasInList = origin.focus === document.body || origin.focus.closest('.list');
    const row = list.reveal(current.link);
    scrollTo(0, origin.scroll);
    (wasInList && row ? $('a', row) : origin.focus).focus({ preventScroll: !wasInList });
  }

  function follow(event) {
    const item = list.items.find(each => each.link === location.hash);
    if (item) return open(item);
    if (location.hash === '#main') return;
    const [section, query] = location.hash.slice(1).split('?');
    if (!viewer.hidden) {
      const returns = event.newURL === returnUrl;
      close(returns);
      if (returns) return;
    }
    if (query) list.choose(new URLSearchParams(query));
    document.getElementById(section)?.scrollIntoView();
    // The filters now live in the form, and the same link must work a second time.
    if (query) history.replaceState(null, '', '#' + section);
  }

  addEventListener('hashchange', event => {
    if (viewer.hidden) returnUrl = event.oldURL;
    follow(event);
  });
  back.addEventListener('click', event => {
    event.preventDefault();
    history.pushState(null, '', returnUrl ?? '#list');
    close(true);
  });
  addEventListener('keydown', event => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    if (event.key !== 'Escape' && event.target.closest('.scroll')) return;
    if (!viewer.hidden) ({ Escape: back, ArrowLeft: previous, ArrowRight: next })[event.key]?.click();
  });
  history.scrollRestoration = 'manual';
  follow();
}
