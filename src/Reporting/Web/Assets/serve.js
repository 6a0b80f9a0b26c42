// What the served pages add. Each works without it, by plain forms and links.
(() => {
  'use strict';
  const POLL_MS = 700;
  const TYPING_MS = 150;

  async function load(url, signal) {
    const response = await fetch(url, { signal });
    if (!response.ok) throw new Error(response.statusText);
    return new DOMParser().parseFromString(await response.text(), 'text/html');
  }

  function addressOf(form) {
    const given = [...new FormData(form)].filter(([, value]) => value !== '');
    return location.pathname + (given.length ? '?' + new URLSearchParams(given) : '');
  }

  function filterOnChoice(form) {
    form.addEventListener('submit', event => {
      event.preventDefault();
      location.assign(addressOf(form));
    });
    // The arrow keys change a closed list at each press, so the keyboard submits with the button.
    let isByPointer = false;
    form.addEventListener('pointerdown', () => isByPointer = true);
    form.addEventListener('keydown', () => isByPointer = false);
    form.addEventListener('change', event => isByPointer && event.target.matches('select') && form.requestSubmit());
  }

  // A part of the page follows the server for as long as the server marks it as live. Once the part is gone, the page has become another.
  async function follow(part) {
    while (part.hasAttribute('data-live')) {
      await new Promise(resolve => setTimeout(resolve, POLL_MS));
      const page = document.hidden ? null : await load(location.href).catch(() => null);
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
      status.replaceChildren(...fresh.querySelector('[role=status]').childNodes);
      scrollBy(0, card.getBoundingClientRect().top - top);
    }

    async function recalculate(event) {
      event?.preventDefault();
      clearTimeout(timer);
      latest?.abort();
      const { signal } = latest = new AbortController();
      const url = addressOf(form);
      try {
        show((await load(url, signal)).getElementById(card.id));
        history.replaceState(null, '', url);
      } catch {
        if (!signal.aborted) status.replaceChildren(Object.assign(document.createElement('p'), { className: 'notice error', textContent: status.dataset.failed }));
      }
    }

    form.addEventListener('submit', recalculate);
    form.addEventListener('input', () => {
      clearTimeout(timer);
      timer = setTimeout(recalculate, TYPING_MS);
    });
    form.querySelector('[data-reset]').addEventListener('click', event => {
      form.querySelectorAll('select, input:not([type=hidden])').forEach(field => field.value = '');
      recalculate(event);
    });
  }

  // A reader who came from a filtered list returns to it.
  function returnToList(link) {
    if (document.referrer.startsWith(location.origin + link.pathname)) link.href = document.referrer;
  }

  document.querySelectorAll('[data-submits-on-choice]').forEach(filterOnChoice);
  document.querySelectorAll('[data-live]').forEach(follow);
  document.querySelectorAll('#what-if').forEach(recalculateAsTyped);
  document.querySelectorAll('[data-back]').forEach(returnToList);
})();
