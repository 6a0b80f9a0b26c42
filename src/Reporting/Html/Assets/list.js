// The list. Its whole state is the query of the address, and a source turns that into rows: the server, or the file's own.
const FILTERS = ['search', 'route', 'action', 'only', 'priority', 'box'];
const KEYS = [...FILTERS, 'sort', 'rows', 'page', 'map'];
const PAUSE_MS = 200;
const spell = (state, keys = KEYS) => keys.filter(key => state[key]).map(key => `${key}=${encodeURIComponent(state[key]).replaceAll('%2C', ',')}`).join('&');

function readState(query) {
  const given = new URLSearchParams(query);
  return Object.fromEntries(KEYS.map(key => [key, (key === 'priority' || key === 'action' ? given.getAll(key).join() : given.getAll(key).at(-1)) ?? '']));
}

// A source has `address(query)` for the list, `sheet(link, query)` for a culvert, and `find(state, show)`.
function createList(source) {
  const [box, form, [map]] = [$('#rows'), $('#filters'), maps];
  const controls = form.elements;
  const [body, status, headings, steps] = [$('tbody', box), $('output', box), $$('thead th', box), $$('[name=page]', box)];
  const usualRows = Number(controls.rows.options[0].text);
  const self = { state: readState(''), apply, change, rowsPerPage: () => Number(self.state.rows) || usualRows };
  let timer;
  let lastTyped = null;

  function apply(query) {
    self.state = readState(query);
    lastTyped = null;
    map?.goTo(self.state.map);
    refresh();
  }

  // A step is one that Back undoes. A new filter starts at the first page, with the map around what it finds.
  function change(changes, isStep = true) {
    const isFiltered = FILTERS.some(key => key in changes && key !== 'box');
    const isRefitted = isFiltered && !(changes.box ?? self.state.box);
    self.state = { ...self.state, page: '', ...(isRefitted && { map: '' }), ...changes };
    history[isStep ? 'pushState' : 'replaceState'](null, '', source.address(spell(self.state)));
    if (isRefitted) map?.goTo(null);
    refresh();
  }

  function refresh() {
    clearTimeout(timer);
    showControls();
    source.find(self.state, showRows);
  }

  function showControls() {
    const { state } = self;
    for (const control of $$('select, [type=search]', form).concat(controls.rows)) {
      const value = state[control.name];
      if (control.options && ![...control.options].some(option => option.value === value)) control.add(new Option(value, value));
      if (control.value.trim() !== value.trim()) control.value = value;
    }
    for (const choice of controls.priority) choice.checked = state.priority.split(',').includes(choice.value);
    if (controls.box) controls.box.checked = Boolean(state.box);
    $('[data-clear]', form).classList.toggle('idle', !spell(state));
    for (const heading of headings) {
      const { key, first } = heading.dataset;
      const direction = { [key]: 'ascending', [`-${key}`]: 'descending' }[state.sort || 'rank'];
      heading.ariaSort = direction ?? null;
      $('button', heading).value = { ascending: `-${key}`, descending: key }[direction] ?? first;
    }
  }

  function showRows(rows, total) {
    const page = Number(self.state.page) || 1;
    const first = (page - 1) * self.rowsPerPage();
    const pages = Math.max(1, Math.ceil(total / self.rowsPerPage()));
    body.replaceChildren(...rows);
    status.value = rows.length ? fill(status.dataset.text, first + 1, first + rows.length, total) : status.dataset.none;
    [1, clamp(page - 1, 1, pages), Math.min(page + 1, pages), pages].forEach((value, i) => Object.assign(steps[i], { value, disabled: value === page }));
    showLinks();
  }

  function showLinks() {
    for (const link of $$('a.id', body)) link.setAttribute('href', source.sheet(link.getAttribute('href'), spell(self.state)));
    source.onLinks?.(self.state);
  }

  function followMap(isFitted) {
    const moved = { map: isFitted ? '' : map.place(), box: self.state.box && !isFitted ? map.box() : '' };
    if (self.state.box) return change(moved, false);
    Object.assign(self.state, moved);
    history.replaceState(null, '', source.address(spell(self.state)));
    showControls();
    showLinks();
  }

  function chosen(control) {
    if (control.name === 'priority') return { priority: $$('[name=priority]:checked', form).map(choice => choice.value).join() };
    if (control.name === 'box') return { box: control.checked ? map.box() : '', map: map.place() };
    return { [control.name]: control.value.trim() };
  }

  // Typing in one field is one step. A route counts once it is whole, or the field is left.
  function take({ target, type }) {
    if (target.form !== form || spell({ ...self.state, ...chosen(target) }) === spell(self.state)) return;
    const isTyped = target.type === 'search';
    const isRoute = text => $$('option', target.list).some(option => option.value.toUpperCase() === text.toUpperCase());
    if (type === 'input' && target.list && target.value.trim() && !isRoute(target.value.trim())) return;
    change(chosen(target), !isTyped || lastTyped !== target);
    lastTyped = isTyped ? target : null;
  }

  for (const type of ['input', 'change']) addEventListener(type, take);
  form.addEventListener('submit', event => {
    event.preventDefault();
    const { name, value } = event.submitter ?? {};
    if (name) change({ [name]: value === (name === 'page' ? '1' : 'rank') ? '' : value });
    if (name === 'page' && box.getBoundingClientRect().top < 0) box.scrollIntoView();
  });
  $('[data-clear]', form).addEventListener('click', event => {
    event.preventDefault();
    change(readState(''));
  });
  body.addEventListener('click', event => {
    const row = event.target.closest('tr');
    if (row && !event.target.closest('a') && getSelection().isCollapsed) $('a', row).click();
  });
  if (map) {
    map.linkTo = link => source.sheet(link, spell(self.state));
    map.onMove = isFitted => {
      clearTimeout(timer);
      timer = setTimeout(followMap, PAUSE_MS, isFitted);
    };
  }
  return self;
}
