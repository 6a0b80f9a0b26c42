// What the served pages add. Each works without it, by plain forms and links.
const POLL_MS = 700;

// A refusal, such as that of a session that has ended, is a page of its own.
async function loadPage(url, signal) {
  const response = await fetch(url, { signal });
  if (response.status >= 400 && response.status < 500) location.assign(url);
  if (!response.ok) throw new Error(response.statusText);
  return new DOMParser().parseFromString(await response.text(), 'text/html');
}

function serveList(box) {
  const source = {
    address: query => location.pathname + (query && '?' + query),
    sheet: (link, query) => link.split('&')[0] + (query && '&' + query),
    onLinks: state => $$('[data-extract]').forEach(link => link.search = spell(state, [...FILTERS, 'sort'])),
    find,
  };
  const keyOf = state => spell(state, KEYS.filter(key => key !== 'map'));
  let shown = keyOf(readState(location.search));
  let latest;

  async function find(state, show) {
    latest?.abort();
    if (keyOf(state) === shown) return show($$('tbody tr', box), Number(box.dataset.total));
    const { signal } = latest = new AbortController();
    try {
      const page = await loadPage(source.address(keyOf(state)), signal);
      shown = keyOf(state);
      box.dataset.total = $('#rows', page).dataset.total;
      maps[0]?.load({ ...$('.map', page).dataset });
      $('#of-route').replaceWith($('#of-route', page));
      show($$('#rows tbody tr', page), Number(box.dataset.total));
    } catch {
      if (signal.aborted) return;
      shown = null;
      show([], 0);
      $('output', box).value = box.dataset.failed;
    }
  }

  const served = createList(source);
  addEventListener('popstate', () => served.apply(location.search));
  served.apply(location.search);
}

// A part of the page follows the server for as long as the server marks it as live. Once the part is gone, the page has become another.
async function follow(part) {
  while (part.hasAttribute('data-live')) {
    await new Promise(resolve => setTimeout(resolve, POLL_MS));
    const page = document.hidden ? null : await loadPage(location.href).catch(() => null);
    if (!page) continue;
    const fresh = page.getElementById(part.id);
    if (!fresh) return location.reload();
    if (fresh.innerHTML !== part.innerHTML) part.replaceChildren(...fresh.childNodes);
    part.toggleAttribute('data-live', fresh.hasAttribute('data-live'));
  }
}

// The sheet is replaced around the form, which keeps its focus and its place on the screen.
function recalculateAsTyped(card) {
  const form = card.querySelector('form');
  const status = card.querySelector('[role=status]');
  const sheet = card.parentElement;
  let timer;
  let latest;

  function show(fresh) {
    const top = card.getBoundingClientRect().top;
    const parts = [...fresh.parentElement.children];
    [...sheet.children].filter(part => part !== card).forEach(part => part.remove());
    card.before(...parts.slice(0, parts.indexOf(fresh)));
    card.after(...parts.slice(parts.indexOf(fresh) + 1));
    card.className = fresh.className;
    // An empty field shows the value that is used, which the others can change.
    for (const field of $$('.fields input', form)) field.placeholder = $(`[name=${field.name}]`, fresh).placeholder;
    for (const blank of $$('option:first-child', form)) blank.textContent = $('option', fresh).textContent;
    status.replaceChildren(...fresh.querySelector('[role=status]').childNodes);
    scrollBy(0, card.getBoundingClientRect().top - top);
  }

  async function recalculate(event) {
    event?.preventDefault();
    clearTimeout(timer);
    latest?.abort();
    const { signal } = latest = new AbortController();
    const url = `${form.getAttribute('action')}?${new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ''))}`;
    try {
      show((await loadPage(url, signal)).getElementById(card.id));
      history.replaceState(null, '', url);
    } catch {
      if (!signal.aborted) status.replaceChildren(Object.assign(document.createElement('p'), { className: 'notice error', textContent: status.dataset.failed }));
    }
  }

  form.addEventListener('submit', recalculate);
  form.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(recalculate, PAUSE_MS);
  });
  form.querySelector('[data-reset]').addEventListener('click', event => {
    form.querySelectorAll('select, input:not([type=hidden])').forEach(field => field.value = '');
    recalculate(event);
  });
}

$$('#rows').forEach(serveList);
$$('[data-live]').forEach(follow);
$$('#what-if').forEach(recalculateAsTyped);
