// The file report's source of rows. It answers a state as the server does, from the rows that are in the page.
function createFileRows(box) {
  const keys = $$('thead th', box).map(heading => heading.dataset.key);
  const priorities = $$('[name=priority]').map(choice => choice.value);
  const subsets = new Map(fields(box.dataset.subsets).map(([word, bits]) => [word, atob(bits)]));
  const points = new Map(maps[0]?.points.map(point => [point.link, point]));
  const items = [...$('tbody', box).rows].map((row, index) => {
    const cells = Object.fromEntries(keys.map((key, i) => [key, row.cells[i]]));
    const values = Object.fromEntries(keys.map(key => [key, cells[key].dataset.value ?? '']));
    Object.assign(values, { rank: String(index + 1), id: $('a', row).textContent, route: row.dataset.route ?? '' });
    return { row, index, cells, values, link: $('a', row).getAttribute('href') };
  });
  const address = (target, query) => target.split('?')[0] + (query && '?' + query);
  const self = { items, matching: items, find, sheet: address, address: query => address('#list', query) };

  function matcher(state) {
    const [search, route] = [state.search, state.route].map(text => text.trim().toUpperCase());
    const [south, west, north, east] = state.box.split(',').map(Number);
    const isInBox = point => point && point.lat >= south && point.lat <= north && point.lon >= west && point.lon <= east;
    const isAmong = (words, word) => !words || words.split(',').includes(word);
    return ({ values, index, link }) =>
      isAmong(state.priority, values.priority)
      && isAmong(state.action, values.action)
      && (!route || values.route.toUpperCase() === route)
      && [values.id, values.route].some(text => text.toUpperCase().includes(search))
      && (!state.only || (subsets.get(state.only)?.charCodeAt(index >> 3) >> (index & 7)) & 1)
      && (!state.box || isInBox(points.get(link)));
  }

  // Rows with no value come last either way, and equal ones stay in rank order.
  function sorted(found, order) {
    const key = order.replace(/^-/, '');
    if (!keys.includes(key)) return found;
    const valueOf = ({ values, cells }) => {
      if (key === 'priority') return priorities.indexOf(values.priority);
      return cells[key].classList.contains('n') ? Number(values[key]) : values[key].toUpperCase();
    };
    const known = found.filter(item => item.values[key] !== '').map(item => [valueOf(item), item]);
    known.sort(([a], [b]) => ((a > b) - (a < b)) * (order === key ? 1 : -1));
    return [...known.map(([, item]) => item), ...found.filter(item => item.values[key] === '')];
  }

  function find(state, show) {
    self.matching = sorted(items.filter(matcher(state)), state.sort);
    maps[0]?.showOnly(spell(state, FILTERS) ? new Set(self.matching.map(item => item.link)) : null);
    const first = ((Number(state.page) || 1) - 1) * list.rowsPerPage();
    show(self.matching.slice(first, first + list.rowsPerPage()).map(item => item.row), self.matching.length);
  }

  // As the CSV files are written: no text starts a formula, and semicolons come with decimal commas.
  function download(separator) {
    const quoted = text => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
    const cell = ({ values, cells }, key) => cells[key]?.classList.contains('n') ? values[key].replace('.', separator === ';' ? ',' : '.') : quoted(values[key]);
    const columns = [...keys.slice(0, 3), 'route', ...keys.slice(3)];
    const lines = self.matching.map(item => [...columns.map(key => cell(item, key)), quoted($('p', item.row).textContent)]);
    const text = [[...columns, 'reason'], ...lines].map(line => line.join(separator) + '\r\n').join('');
    const href = URL.createObjectURL(new Blob(['\uFEFF', text], { type: 'text/csv' }));
    Object.assign(document.createElement('a'), { href, download: 'list.csv' }).click();
  }

  // The bar's links carry the state on, so that a look at another section keeps it.
  self.onLinks = state => $$('.bar nav a').forEach(link => link.setAttribute('href', address(link.getAttribute('href'), spell(state))));
  $('[data-csv]').addEventListener('click', event => download(event.target.dataset.csv));
  box.classList.add('paged');
  return self;
}
