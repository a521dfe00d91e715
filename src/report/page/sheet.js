// The figures and the set-up sheet. Whatever comes from the data is set as text, never as markup.

const byId = (id) => document.getElementById(id);

function append(parent, tag, text = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  parent.closest('section')?.removeAttribute('hidden');
  return element;
}

const decimal = (value, places = 3) => String(Number(value.toFixed(places)));

function operationName(section) {
  const title = section.title.replace(/^operation:? +([^,]*).*/i, (_, strategy) => strategy.toLowerCase());
  return [section.number ? `T${section.number}` : '', title].join(' ').trim() || 'Cuts';
}

function verdictOf(report) {
  if (!report.passed) return report.fault_count === 1 ? '1 fault' : `${report.fault_count} faults`;
  return report.gouge === null ? 'No fault; no part given' : `Verified within ${decimal(report.tolerance, 6)} mm`;
}

function figuresOf(report) {
  const names = {
    gouge: 'Deepest gouge', leftover: 'Most left', unreached: 'Left out of reach',
    rapid_into_stock: 'Rapids into stock', deepest_cut: 'Deepest cut',
  };
  return Object.entries(names).filter(([key]) => report[key] !== null)
      .map(([key, name]) => [name, report[key].toFixed(4)]);
}

function addTable(title, rows) {
  if (rows.length === 0) return;
  append(byId('sheet'), 'h2', title);
  const table = append(byId('sheet'), 'table');
  for (const [heading, ...lines] of rows) {
    const row = append(table, 'tr');
    append(row, 'th', heading);
    append(row, 'td', lines.filter(Boolean).join('\n'));
  }
}

function boxRows({min, max}) {
  return [...'XYZ'].map((axis, i) => [axis, `${decimal(min[i])} to ${decimal(max[i])}  (${decimal(max[i] - min[i])})`]);
}

function operationRow(section, index) {
  const feeds = [...new Set(section.feeds.map((feed) => decimal(feed, 0)))].join(' to ');
  return [String(index + 1), operationName(section), `${feeds} mm/min, ${decimal(section.rpm, 0)} rpm`,
          `${decimal(section.length / 1000, 2)} m in ${section.time}`];
}

function writeSheet(data) {
  const {program} = data;
  document.title = `${data.name} · polecut`;
  byId('name').textContent = byId('sheet-name').textContent = data.name;
  for (const note of data.notes) append(byId('notes'), 'p', note);
  if (!program) {
    addTable('Job', [['Origin', data.origin]]);
    return addTable('Part, mm', boxRows(data.box));
  }
  const {report} = program;
  Object.assign(byId('verdict'), {hidden: false, textContent: verdictOf(report), className: report.passed ? 'passed' : ''});
  for (const [name, value] of figuresOf(report)) {
    append(byId('figures'), 'dt', name);
    append(byId('figures'), 'dd', value);
  }

  const operations = program.sections.filter((section) => section.cuts);
  const used = new Map(operations.filter(({tool}) => tool >= 0).map(({number, tool}) => [number, program.tools[tool]]));
  addTable('Job', [['Program', ...program.files], ['Machine', report.machine], ['Origin', data.origin],
                   ['Time', `about ${program.time}`], ['Result', verdictOf(report)]]);
  addTable('Tools', [...used].map(([number, tool]) => [`T${number}`, tool.name, tool.description, tool.sizes]));
  addTable('Operations', operations.map(operationRow));
  if (report.stock) addTable(program.stockIsGiven ? 'Stock, mm' : 'Stock (the part’s box), mm', boxRows(report.stock));
  addTable('Travel of the tool’s tip, mm', boxRows(report.extents));
  addTable('Faults', report.faults.map((fault) => [`Line ${fault.line}`, fault.message]));
}
