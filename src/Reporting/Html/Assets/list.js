// The list: search, filters, sorting and pages. It acts only on the file report, whose rows are all in the page.
const $ = (selector, within = document) => within.querySelector(selector);
const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];
const language = document.documentElement.lang;
const fill = (template, ...numbers) => template.replace(/\{(\d)\}/g, (_, i) => numbers[i].toLocaleString(language));
const linkOf = row => $('a', row)?.getAttribute('href');

const list = $('#rows') && createList($('#rows'), $('#filters'));

function createList(box, form) {
  const body = $('tbody', box);
  const status = $('output', box);
  const pageSize = $('.pager select', box);
  const [previous, next] = $$('[data-step]', box);
  const collator = new Intl.Collator(language, { numeric: true });
  const items = [...body.rows].map(row => ({
    row,
    link: linkOf(row),
    priority: row.dataset.priority,
    route: row.dataset.route ?? '',
    remedy: row.cells[3].textContent,
    text: [...row.cells[2].children].map(part => part.textContent).join(' ').toLowerCase(),
  }));
  const priorities = [...form.elements.priority.options].map(option => option.value);
  const self = { items, matching: items, isInView: () => true, onFilter() {}, refresh, choose, reveal };
  let sorted = items;
  let page = 0;

  // Null is "no result", which sorts last either way.
  function sortValue(item, column) {
    const cell = item.row.cells[column];
    if (column === 1) return priorities.indexOf(item.priority);
    if (!cell.classList.contains('n')) return (cell.firstElementChild ?? cell).textContent;
    const text = cell.dataset.value ?? cell.textContent;
    const number = parseFloat(text.replace(',', '.').replace(/[^\d.]/g, ''));
    return Number.isNaN(number) ? null : number + (text.startsWith('>') ? 0.5 : 0);
  }

  function sortBy(heading) {
    const order = heading.getAttribute('aria-sort');
    const descends = order ? order === 'ascending' : heading.dataset.key === 'expected_annual_loss';
    $('[aria-sort]', box).removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', descends ? 'descending' : 'ascending');
    const compare = (a, b) => a === null || b === null
      ? (a === null) - (b === null)
      : (descends ? -1 : 1) * (typeof a === 'string' ? collator.compare(a, b) : a - b);
    sorted = items.map(item => [sortValue(item, heading.cellIndex), item]).sort((a, b) => compare(a[0], b[0])).map(pair => pair[1]);
    refresh();
  }

  function refresh() {
    const fields = form.elements;
    const words = fields.search.value.toLowerCase().split(/\s+/);
    const chosen = ['priority', 'remedy', 'route'].map(name => [name, fields[name].value]).filter(pair => pair[1]);
    const found = sorted.filter(item => chosen.every(([name, value]) => item[name] === value) && words.every(word => item.text.includes(word)));
    self.onFilter(found.length < items.length ? new Set(found.map(item => item.link)) : null);
    self.matching = fields.inView?.checked ? found.filter(item => self.isInView(item.link)) : found;
    show(0);
  }

  const rowsPerPage = () => Math.min(Number(pageSize.value), items.length) || 1;

  function show(wanted) {
    page = wanted;
    const first = page * rowsPerPage();
    const shown = self.matching.slice(first, first + rowsPerPage());
    body.replaceChildren(...shown.map(item => item.row));
    status.value = shown.length ? fill(status.dataset.text, first + 1, first + shown.length, self.matching.length) : status.dataset.none;
    previous.disabled = page === 0;
    next.disabled = first + shown.length >= self.matching.length;
  }

  function choose(filters) {
    for (const name of ['search', 'priority', 'remedy', 'route']) form.elements[name].value = filters.get(name) ?? '';
    if (form.elements.inView) form.elements.inView.checked = false;
    refresh();
  }

  function reveal(link) {
    const index = self.matching.findIndex(item => item.link === link);
    if (index >= 0) show(Math.floor(index / rowsPerPage()));
    return self.matching[index]?.row;
  }

  for (const name of ['remedy', 'route']) {
    const values = [...new Set(items.map(item => item[name]))].filter(Boolean).sort(collator.compare);
    form.elements[name].append(...values.map(value => new Option(value, value)));
  }

  for (const button of $$('thead button', box)) button.addEventListener('click', () => sortBy(button.closest('th')));
  for (const button of [previous, next]) button.addEventListener('click', () => show(page + Number(button.dataset.step)));
  pageSize.addEventListener('change', () => show(0));
  form.addEventListener('input', refresh);
  form.addEventListener('submit', event => event.preventDefault());
  form.addEventListener('reset', () => choose(new Map()));
  body.addEventListener('click', event => {
    const row = event.target.closest('tr');
    if (row && !event.target.closest('a') && getSelection().isCollapsed) $('a', row).click();
  });
  for (const control of [pageSize, previous, next]) control.hidden = items.length <= Number(pageSize.value);
  box.classList.add('paged');
  refresh();
  return self;
}
