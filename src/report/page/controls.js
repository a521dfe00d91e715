// What the user can switch, drag and click.

const RANGES = [0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5];  // mm
const PLAY_SECONDS = 40;

const viewport = /** @type {HTMLCanvasElement} */ (byId('view'));
const picture = /** @type {HTMLImageElement} */ (byId('picture'));
const select = /** @type {HTMLSelectElement} */ (byId('range'));
const slider = /** @type {HTMLInputElement} */ (byId('slider'));

function addSwitch(view, list, name, checked, colour, change) {
  const label = append(byId(list), 'label');
  const box = Object.assign(append(label, 'input'), {type: 'checkbox', name, checked});
  append(label, 'span', name).title = name;
  append(label, 'i').style.background = colour;
  box.addEventListener('change', () => { change(box.checked); view.draw(); });
  change(checked);
}

function addLayer(view, list, name, visible, colour, object) {
  const {index, attributes} = object.geometry;
  if ((index ?? attributes.position).count === 0) return;
  view.scene.add(object);
  addSwitch(view, list, name, visible, colour, (on) => { object.visible = on; });
}

function addDeviation(view, surface, program) {
  surface.geometry.setAttribute('deviation', new THREE.BufferAttribute(unpack(program.deviations), 1));
  const ramp = byId('ramp').style.background = `linear-gradient(to right, ${RAMP})`;
  for (const range of RANGES) append(select, 'option', `± ${range} mm`).value = range;
  select.value = String(RANGES.find((range) => range >= 2 * program.report.tolerance) ?? RANGES.at(-1));
  const show = (on) => {
    byId('legend').hidden = !on;
    surface.material.uniforms.range.value = on ? Number(select.value) : 0;
    byId('ticks').replaceChildren();
    for (const share of [-1, -0.5, 0, 0.5, 1]) append(byId('ticks'), 'span', decimal(share * Number(select.value), 4));
  };
  select.addEventListener('change', () => { show(true); view.draw(); });
  addSwitch(view, 'layers', 'Deviation', !program.report.passed, ramp, show);
}

function addPart(view, data) {
  const {program} = data;
  const surface = meshOf(data.surface, COLOURS.part);
  const layer = (...details) => addLayer(view, 'layers', ...details);
  layer('Points', !program, COLOURS.points, dotsOf(unpack(data.points), COLOURS.points, 5));
  layer('Pole net', !program, COLOURS.poles, linesOf(geometryOf(unpack(data.poleNet)), COLOURS.poles, 0.7));
  layer('Curves', true, COLOURS.part, linesOf(geometryOf(unpack(data.curves)), COLOURS.part, 1));
  layer('Surface', true, COLOURS.part, surface);
  if (data.surface.points) {
    addSwitch(view, 'layers', 'Zebra stripes', false, 'repeating-linear-gradient(90deg, #eee 0 3px, #333 0 6px)',
              (on) => { surface.material.uniforms.zebra.value = on; });
  }
  if (program?.deviations) addDeviation(view, surface, program);
  if (!program?.stock) return;
  layer('Stock', program.stockIsGiven, COLOURS.stock, blockOf(program.stock.box));
  layer('Stock as cut', false, COLOURS.stock, cutStockOf(program.stock));
}

/** Returns the function that moves the tool to a corner of the path. */
function addTransport(view, program, path) {
  slider.max = String(path.lines.length - 1);
  const spindle = new THREE.Group();
  for (const tool of program.tools) spindle.add(meshOf(tool.mesh, COLOURS.tool));
  if (program.tools.length === 0) spindle.add(dotsOf(new Float32Array(3), COLOURS.tool, 14, 0.5));
  view.scene.add(spindle);
  addSwitch(view, 'operations', 'Tool', true, COLOURS.tool, (on) => { spindle.visible = on; });

  const goTo = (corner) => {
    const section = program.sections[path.section(corner)];
    path.now.value = corner;
    slider.value = String(corner);
    spindle.position.copy(path.point(corner));
    spindle.children.forEach((tool, i) => { tool.visible = i === Math.max(section.tool, 0); });
    byId('line').textContent = `${program.files.length > 1 ? program.files[section.file] : 'line'} ${path.lines[corner]}`;
    byId('block').textContent = path.block(corner);
    byId('position').textContent = spindle.position.toArray().map((at, i) => 'XYZ'[i] + at.toFixed(3)).join(' ');
  };
  let frame;
  const pause = () => {
    cancelAnimationFrame(frame);
    frame = undefined;
    byId('play').textContent = 'Play';
  };
  const play = () => {
    const last = Number(slider.max), first = path.now.value % last, begun = performance.now();
    const step = () => {
      goTo(Math.min(last, first + Math.ceil((performance.now() - begun) / 1000 / PLAY_SECONDS * last)));
      view.draw();
      if (path.now.value < last) frame = requestAnimationFrame(step); else pause();
    };
    byId('play').textContent = 'Pause';
    step();
  };
  const stopAt = (corner) => { pause(); goTo(corner); };
  byId('play').addEventListener('click', () => (frame || slider.max === '0' ? pause() : play()));
  slider.addEventListener('input', () => { stopAt(Number(slider.value)); view.draw(); });
  byId('transport').hidden = false;
  goTo(path.now.value);
  return stopAt;
}

function addProgram(view, program) {
  const path = new Path(program.path);
  if (path.lines.length === 0) return;
  // A page that opens on the deviation leaves its colours clear of the path.
  const shown = program.report.passed || !program.deviations;
  const layer = (name, colour, opacity, accepts) =>
    addLayer(view, 'operations', name, shown, colour, path.linesWhere(accepts, colour, opacity));
  program.sections.forEach((section, i) => {
    if (section.cuts) layer(operationName(section), section.colour, 0.65, (kind) => kind === KINDS * i + FEED);
  });
  layer('Rapids', COLOURS.rapid, 0.6, (kind) => kind % KINDS === RAPID);
  const goTo = addTransport(view, program, path);

  const {faults} = program.report;
  const marks = dotsOf(new Float32Array(faults.flatMap((fault) => fault.at)), COLOURS.fault, 26, 0.72);
  addLayer(view, 'operations', 'Fault marks', true, COLOURS.fault, Object.assign(marks, {renderOrder: 1}));
  faults.forEach((fault, i) => {
    const button = append(byId('faults'), 'button');
    append(button, 'b', `Line ${fault.line}: ${fault.kind}`);
    append(button, 'span', fault.message);
    button.addEventListener('click', () => {
      goTo(program.faultCorners[i]);
      view.look(view.direction(), vector(fault.at), view.size / 3);
    });
  });
}

function start(data) {
  writeSheet(data);
  byId('print').addEventListener('click', () => print());
  if (!document.createElement('canvas').getContext('webgl')) {
    byId('no-webgl').hidden = false;
    return;
  }
  const view = new View(viewport, data.box);
  addPart(view, data);
  if (data.program) addProgram(view, data.program);
  const buttons = byId('views').querySelectorAll('button');
  for (const button of buttons)
    button.addEventListener('click', () => view.look(vector(button.dataset.from.split(' ').map(Number))));
  buttons[0].click();
  addEventListener('beforeprint', () => {
    view.draw();
    picture.src = viewport.toDataURL();
  });
}

start(JSON.parse(byId('data').textContent));
