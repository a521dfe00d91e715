// The objects of the scene, and the view that draws them.

const COLOURS = {part: '#d3d9e0', tool: '#e2b55a', stock: '#c9a877', guide: '#9db4d0', rapid: '#ffd166',
                 points: '#ff8a1f', poles: '#1e9bff', fault: '#ff3b4e'};
/** From the deepest gouge that is shown to the most that is left. */
const RAMP = ['#e0192d', '#ffb347', '#6fdc9c', '#3fb6f2', '#4338d6'];
const FEED = 0, RAPID = 1, KINDS = 4;

/** @param {Float32ArrayConstructor | Uint32ArrayConstructor} Type */
function unpack(text, Type = Float32Array) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; ++i) bytes[i] = letters.charCodeAt(i);
  return new Type(bytes.buffer);
}

const vector = (numbers) => new THREE.Vector3(...numbers);

function geometryOf(points) {
  return new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(points, 3));
}

/** Satin metal under a key light and a cool fill. Zebra stripes mirror a tunnel of tubes round the eye. */
function metal(colour) {
  return new THREE.ShaderMaterial({
    side: THREE.DoubleSide, polygonOffset: true, polygonOffsetFactor: 1.5, polygonOffsetUnits: 2,
    extensions: {derivatives: true},
    uniforms: {paint: {value: new THREE.Color(colour)}, zebra: {value: false}, range: {value: 0},
               ramp: {value: RAMP.map((stop) => new THREE.Color(stop))}},
    vertexShader: `
      attribute float deviation;
      varying vec3 facing, place;
      varying float left;
      void main() {
        facing = normalMatrix * normal;
        place = (modelViewMatrix * vec4(position, 1.)).xyz;
        left = deviation;
        gl_Position = projectionMatrix * vec4(place, 1.);
      }`,
    fragmentShader: `
      uniform vec3 paint, ramp[5];
      uniform bool zebra;
      uniform float range;
      varying vec3 facing, place;
      varying float left;
      void main() {
        vec3 n = normalize(facing), eye = normalize(-place), colour = paint;
        if (dot(n, cross(dFdx(place), dFdy(place))) < 0.) n = -n;
        if (range > 0.) {
          colour = ramp[0];
          for (int i = 0; i < 4; ++i)
            colour = mix(colour, ramp[i + 1], clamp(2. * left / range + 2. - float(i), 0., 1.));
        }
        if (zebra) {
          float wave = sin(22. * asin(clamp(reflect(-eye, n).x, -1., 1.)));
          colour *= mix(.08, 1.2, smoothstep(-1., 1., wave / (fwidth(wave) + 1e-4)));
        }
        vec3 key = normalize(vec3(-.55, .65, .5));
        float ambient = range > 0. ? .45 : .2;
        gl_FragColor = vec4((ambient + (.95 - ambient) * max(dot(n, key), 0.)) * colour
            + .24 * pow(max(dot(n, normalize(key + eye)), 0.), 40.)
            + max(dot(n, normalize(vec3(.8, -.1, .45))), 0.) * vec3(.10, .13, .19), 1.);
      }`,
  });
}

function meshOf(packed, colour) {
  const geometry = geometryOf(unpack(packed.points));
  geometry.setAttribute('normal', new THREE.BufferAttribute(unpack(packed.normals), 3));
  geometry.setIndex(new THREE.BufferAttribute(unpack(packed.corners, Uint32Array), 1));
  return new THREE.Mesh(geometry, metal(colour));
}

function linesOf(geometry, color, opacity) {
  return new THREE.LineSegments(geometry, new THREE.LineBasicMaterial({color, opacity, transparent: true}));
}

/** Round marks of a fixed size on the screen; with a `hole`, rings that nothing hides. */
function dotsOf(points, colour, size, hole = 0) {
  return new THREE.Points(geometryOf(points), new THREE.ShaderMaterial({
    depthTest: hole === 0, transparent: true,
    uniforms: {paint: {value: new THREE.Color(colour)}, size: {value: size * devicePixelRatio}, hole: {value: hole}},
    vertexShader: `
      uniform float size;
      void main() {
        gl_PointSize = size;
        gl_Position = projectionMatrix * vec4(.99 * (modelViewMatrix * vec4(position, 1.)).xyz, 1.);
      }`,
    fragmentShader: `
      uniform vec3 paint;
      uniform float hole;
      void main() {
        float radius = 2. * length(gl_PointCoord - .5);
        if (radius > 1. || radius < hole) discard;
        gl_FragColor = vec4(paint, 1.);
      }`,
  }));
}

function blockOf({min, max}) {
  const shape = new THREE.BoxBufferGeometry(...vector(max).sub(vector(min)).toArray());
  const block = linesOf(new THREE.EdgesGeometry(shape), COLOURS.stock, 0.7);
  block.position.copy(vector(min).lerp(vector(max), 0.5));
  return block;
}

/** The height field, with one more ring of nodes at the block's bottom for its sides. */
function cutStockOf({points, columns, box}) {
  const nodes = unpack(points);
  const rows = nodes.length / 3 / columns;
  const within = (index, count) => Math.min(Math.max(index, 0), count - 1);
  const positions = [], corners = [];
  for (let i = -1; i <= rows; ++i) {
    for (let j = -1; j <= columns; ++j) {
      const node = 3 * (within(i, rows) * columns + within(j, columns));
      const inside = within(i, rows) === i && within(j, columns) === j;
      const here = positions.length / 3, below = here - columns - 2;
      positions.push(nodes[node], nodes[node + 1], inside ? nodes[node + 2] : box.min[2]);
      if (i >= 0 && j >= 0) corners.push(below - 1, below, here, below - 1, here, here - 1);
    }
  }
  const geometry = geometryOf(new Float32Array(positions));
  geometry.setIndex(corners);
  geometry.computeVertexNormals();
  return new THREE.Mesh(geometry, metal(COLOURS.stock));
}

/** The tool's path: lines for each operation and for the rapids, faint where the tool has not yet been. */
class Path {
  constructor({points, lines, kinds, blocks}) {
    this.points = unpack(points);
    this.lines = unpack(lines, Uint32Array);
    this.kinds = unpack(kinds, Uint32Array);
    this.blocks = blocks.split('\n');
    this.now = {value: this.lines.length - 1};
    this.geometry = geometryOf(this.points)
        .setAttribute('order', new THREE.BufferAttribute(Float32Array.from(this.lines, (_, i) => i), 1));
  }

  point(corner) { return vector(this.points.subarray(3 * corner, 3 * corner + 3)); }
  section(corner) { return Math.floor(this.kinds[corner] / KINDS); }

  block(corner) {
    while (corner > 0 && !this.blocks[corner]) --corner;
    return this.blocks[corner];
  }

  linesWhere(accepts, colour, opacity) {
    const ends = [];
    this.kinds.forEach((kind, i) => { if (i > 0 && accepts(kind)) ends.push(i - 1, i); });
    const geometry = Object.assign(new THREE.BufferGeometry(), {attributes: this.geometry.attributes});
    geometry.setIndex(ends);
    return new THREE.LineSegments(geometry, new THREE.ShaderMaterial({
      transparent: true, depthWrite: false,
      uniforms: {paint: {value: new THREE.Color(colour)}, opacity: {value: opacity}, now: this.now},
      vertexShader: `
        attribute float order;
        uniform float now;
        varying float ahead;
        void main() {
          ahead = order - now;
          gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.);
        }`,
      fragmentShader: `
        uniform vec3 paint;
        uniform float opacity;
        varying float ahead;
        void main() { gl_FragColor = vec4(paint, ahead > 0. ? .22 * opacity : opacity); }`,
    }));
  }
}

class View {
  constructor(canvas, box) {
    this.renderer = new THREE.WebGLRenderer({canvas, antialias: true, alpha: true});
    this.renderer.setPixelRatio(devicePixelRatio);
    this.scene = new THREE.Scene();
    this.centre = vector(box.min).lerp(vector(box.max), 0.5);
    this.size = vector(box.min).distanceTo(vector(box.max));
    this.camera = new THREE.PerspectiveCamera(22);
    this.camera.up.set(0, 0, 1);
    this.controls = new THREE.OrbitControls(this.camera, canvas);
    Object.assign(this.controls, {screenSpacePanning: true, enableKeys: false});
    this.controls.addEventListener('change', () => this.drawSoon());
    addEventListener('resize', () => this.drawSoon());
    this.addTable(box.min[2]);
  }

  /** A grid of a round pitch under the part, and the program's axes. */
  addTable(z) {
    const pitch = 10 ** Math.round(Math.log10(this.size / 15));
    const cells = 2 * Math.ceil(0.6 * this.size / pitch);
    const grid = new THREE.GridHelper(cells * pitch, cells, COLOURS.guide, COLOURS.guide).rotateX(Math.PI / 2);
    Object.assign(grid.material, {transparent: true, opacity: 0.11, depthWrite: false});
    grid.position.copy(this.centre).divideScalar(pitch).round().multiplyScalar(pitch).setZ(z - this.size / 100);
    this.scene.add(grid, new THREE.AxesHelper(this.size / 8));
  }

  /** Looks at `target` from a direction, so that a ball of this diameter fills the view. */
  look(direction, target = this.centre, diameter = this.size) {
    const {clientWidth, clientHeight} = this.renderer.domElement;
    const opening = Math.tan(THREE.Math.degToRad(this.camera.fov / 2)) * Math.min(1, clientWidth / clientHeight);
    this.camera.position.copy(direction).setLength(0.52 * diameter / opening).add(target);
    this.controls.target.copy(target);
    this.controls.update();
    this.draw();
  }

  direction() { return this.camera.position.clone().sub(this.controls.target); }

  drawSoon() {
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = undefined;
    const {clientWidth: width, clientHeight: height} = this.renderer.domElement;
    if (width > 0 && !this.renderer.getSize(new THREE.Vector2()).equals({x: width, y: height})) {
      this.renderer.setSize(width, height, false);
      this.camera.aspect = width / height;
    }
    const distance = this.direction().length();
    Object.assign(this.camera, {near: distance / 20, far: distance + 10 * this.size}).updateProjectionMatrix();
    this.renderer.render(this.scene, this.camera);
  }
}
