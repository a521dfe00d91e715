// Runs at the end of a preview page: works its controls, and writes what it saw into the page.

const seen = [];
const canvas = document.querySelector('canvas');
const click = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector)).click();
const text = (id) => document.getElementById(id).textContent;
const changes = (name, act) => {
  const before = canvas.toDataURL();
  act();
  seen.push(`${name} ${canvas.toDataURL() === before ? 'changes nothing' : 'draws'}`);
};

const draw = () => dispatchEvent(new Event('beforeprint'));
const flip = (name) => changes(name, () => click(`input[name="${name}"]`));

draw();
const blank = Object.assign(document.createElement('canvas'), {width: canvas.width, height: canvas.height});
seen.push(canvas.toDataURL() === blank.toDataURL() ? 'blank' : 'painted');
seen.push(`name ${text('name') === '<' + '/script><b>' && !document.querySelector('h1 b') ? 'is text' : 'is lost'}`);
// Without a graphics card the surface is slow to draw, so it is switched off first.
['Zebra stripes', 'Deviation', 'Surface', 'Points', 'Pole net', 'Stock', 'Rapids'].forEach(flip);
changes('slider', () => Object.assign(document.getElementById('slider'), {value: 1}).dispatchEvent(new Event('input')));
seen.push(`slider at ${text('line')}: ${text('block')}`);
changes('fault', () => click('#faults button'));
seen.push(`fault at ${text('line')}: ${text('block')}`);
changes('top view', () => click('#views button:nth-child(2)'));
changes('zoom', () => {
  canvas.dispatchEvent(new WheelEvent('wheel', {deltaY: 100, cancelable: true}));
  draw();
});
['Tool', 'Fault marks', 'T1 Finish', 'Stock as cut'].forEach(flip);
seen.push(`${performance.getEntriesByType('resource').length} requests`);
document.body.textContent = `[${seen.join('][')}]`;
