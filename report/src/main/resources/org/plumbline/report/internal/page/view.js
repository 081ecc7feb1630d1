// The 3D view. THREE is three.js with its OrbitControls; ViewChapter writes the elements and the data.
const element = name => document.getElementById("view-" + name);
const survey = JSON.parse(element("data").textContent);
const canvas = element("canvas");
const centre = new THREE.Vector3(...survey.centre);
const MODES = ["height", "intensity", "time", "survey", "class", "camera"];
const RAMP = [0x3b4cc0, 0x1fa8c9, 0x4cc76a, 0xf5d63d, 0xe8553a];

let renderer;
try {
  renderer = new THREE.WebGLRenderer({canvas, context: canvas.getContext("webgl2", {antialias: false}) ?? {}});
} catch {
  return;
}
THREE.ColorManagement.enabled = false;
renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
renderer.autoClear = false;
element("missing").hidden = true;
element("panel").hidden = false;

const uniforms = {
  mode: {value: 0}, pixel: {value: 1}, spacing: {value: 1},
  ramp: {value: RAMP.map(rgb => new THREE.Color(rgb))},
  heights: {value: new THREE.Vector2()}, intensities: {value: new THREE.Vector2()},
  slice: {value: new THREE.Vector4()}, halfThickness: {value: 1},
};

const POINT_VERTEX = `
  uniform int mode; uniform float pixel, spacing, halfThickness;
  uniform vec3 ramp[5], tint; uniform vec2 heights, intensities; uniform vec4 slice;
  attribute vec3 values; varying vec3 colour;
  float share(vec2 range, float value) { return clamp((value - range.x) / (range.y - range.x), 0., 1.); }
  vec3 along(float t) { int i = min(3, int(4. * t)); return mix(ramp[i], ramp[i + 1], 4. * t - float(i)); }
  void main() {
    colour = mode == 0 ? along(share(heights, position.z))
      : mode == 1 ? vec3(.15 + .85 * share(intensities, values.x))
      : mode == 2 ? along(values.y / 255.)
      : mode == 3 ? tint
      : mode == 4 ? (values.z == 2. ? vec3(.85, .6, .3) : values.z > 2. ? vec3(1., .1, .2) : vec3(.7))
      : values / 255.;
    vec4 seen = modelViewMatrix * vec4(position, 1.);
    gl_Position = abs(dot(slice, vec4(position, 1.))) > halfThickness ? vec4(2., 2., 2., 1.) : projectionMatrix * seen;
    gl_PointSize = clamp(spacing / -seen.z, 2. * pixel, 5. * pixel);
  }`;

// Eye-dome lighting: a pixel darkens with how far it lies behind its neighbours, which shows shape without normals.
const SHADING = `
  uniform sampler2D colours, depths; uniform float pixel; varying vec2 place;
  float depth(vec2 at) { return -log2(1. - .99999 * texture2D(depths, at).x); }
  void main() {
    float here = depth(place), behind = 0.;
    for (int k = 0; k < 4; k++) {
      vec2 side = vec2(k == 0 ? 1 : k == 1 ? -1 : 0, k == 2 ? 1 : k == 3 ? -1 : 0);
      behind += max(0., here - depth(place + side * pixel / vec2(textureSize(depths, 0))));
    }
    gl_FragColor = vec4(texture2D(colours, place).rgb * mix(.45, 1., exp(-14. * behind)), 1.);
  }`;

/** A layer's rows are 12 bytes: x, y and z in 24 bits each, then intensity, time and class, or red, green and blue. */
function cloudOf(layer) {
  const text = atob(layer.rows), count = text.length / 12, byte = at => text.charCodeAt(at);
  const xyz = new Float32Array(3 * count), values = new Uint8Array(3 * count);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < 3; k++) {
      const at = 12 * i + 3 * k;
      xyz[3 * i + k] = ((byte(at) << 24 | byte(at + 1) << 16 | byte(at + 2) << 8) >> 8) * survey.step;
      values[3 * i + k] = byte(12 * i + 9 + k);
    }
  }
  const geometry = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.BufferAttribute(xyz, 3))
    .setAttribute("values", new THREE.BufferAttribute(values, 3));
  const material = new THREE.ShaderMaterial({
    uniforms: {...uniforms, tint: {value: new THREE.Color(layer.tint)}},
    vertexShader: POINT_VERTEX,
    fragmentShader: "varying vec3 colour; void main() { gl_FragColor = vec4(colour, 1.); }",
  });
  return Object.assign(new THREE.Points(geometry, material), {frustumCulled: false, userData: {xyz, values, camera: layer.camera}});
}

/** WebGL's lines are one pixel wide, so a line is drawn with dots along it too. */
function lineOf(corners, color, dotsEach) {
  const dots = corners.flatMap((corner, i) => i === 0 ? [corner]
    : Array.from({length: dotsEach}, (_, k) => corners[i - 1].clone().lerp(corner, (k + 1) / dotsEach)));
  const geometry = new THREE.BufferGeometry().setFromPoints(dots);
  return new THREE.Group().add(
    new THREE.Line(geometry, new THREE.LineBasicMaterial({color, depthTest: false})),
    ...[[0x10151c, 5], [color, 3]].map(([color, size], order) => Object.assign(
      new THREE.Points(geometry, new THREE.PointsMaterial({color, size, sizeAttenuation: false, depthTest: false})), {renderOrder: order + 1})));
}

function labelOf(name, kind, place) {
  const label = Object.assign(document.createElement("span"), {textContent: name, className: "mark " + kind});
  canvas.parentNode.append(label);
  return {label, place};
}

const local = xyz => new THREE.Vector3(...xyz).sub(centre);
const clouds = survey.layers.map(cloudOf);
const scene = new THREE.Scene().add(...clouds);
const tracks = new THREE.Group();
survey.tracks.forEach(run => tracks.add(lineOf(run.corners.map(local), run.colour, 6)));
const ruler = new THREE.Group();
const overlay = new THREE.Scene().add(tracks, ruler);
const marks = survey.marks.map(mark => labelOf(mark.name, mark.kind, local(mark.place)));
let picks = [];

/** Two quantiles of one of the three numbers that each point has. */
function range(array, k, tail) {
  const some = clouds.filter(cloud => !cloud.userData.camera).flatMap(({userData}) =>
    Array.from({length: Math.min(5000, userData[array].length / 3)}, (_, i) => userData[array][3 * i + k])).sort((a, b) => a - b);
  const low = some[Math.floor(tail * some.length)];
  return [low, Math.max(low + 0.01, some[Math.floor((1 - tail) * (some.length - 1))])];
}
uniforms.heights.value.fromArray(range("xyz", 2, 0.01));
uniforms.intensities.value.fromArray(range("values", 0, 0.01));
const bounds = [0, 1, 2].map(axis => range("xyz", axis, 0.002));
const box = new THREE.Box3(...[0, 1].map(end => new THREE.Vector3(...bounds.map(both => both[end]))));

const camera = new THREE.PerspectiveCamera(40);
camera.up.set(0, 0, 1);
const controls = Object.assign(new THREE.OrbitControls(camera, canvas), {zoomToCursor: true, enableZoom: false});
const target = new THREE.WebGLRenderTarget(1, 1, {depthTexture: new THREE.DepthTexture(1, 1)});
const screen = new THREE.Mesh(new THREE.PlaneGeometry(2, 2), new THREE.ShaderMaterial({
  uniforms: {colours: {value: target.texture}, depths: {value: target.depthTexture}, pixel: uniforms.pixel},
  vertexShader: "varying vec2 place; void main() { place = uv; gl_Position = vec4(position, 1.); }",
  fragmentShader: SHADING,
  depthTest: false,
}));
screen.frustumCulled = false;

/** In CSS pixels from the canvas's corner; z is under 1 for a place before the camera. */
function onScreen(place) {
  place.project(camera);
  return place.set((place.x + 1) * width / 2, (1 - place.y) * height / 2, Math.abs(place.z));
}

let width = 0, height = 0;
function draw() {
  if (canvas.clientWidth === 0) return;
  if (width !== canvas.clientWidth || height !== canvas.clientHeight) {
    [width, height] = [canvas.clientWidth, canvas.clientHeight];
    renderer.setDrawingBufferSize(width, height, uniforms.pixel.value = Math.min(2, devicePixelRatio));
    target.setSize(canvas.width, canvas.height);
    uniforms.spacing.value = 1.2 * survey.spacing * canvas.height * 0.5 / Math.tan(Math.PI * camera.fov / 360);
  }
  const near = Math.max(0.01, controls.getDistance() / 100);
  Object.assign(camera, {aspect: width / height, near, far: 1e6 * near}).updateProjectionMatrix();
  renderer.setRenderTarget(target);
  renderer.setClearColor(0x10151c);
  renderer.clear();
  renderer.render(scene, camera);
  renderer.setRenderTarget(null);
  renderer.render(screen, camera);
  renderer.render(overlay, camera);
  for (const mark of [...marks, ...picks]) {
    const at = onScreen(mark.place.clone());
    mark.label.hidden = at.z > 1 || !(tracks.visible || picks.includes(mark));
    mark.label.style.translate = `${at.x}px ${at.y}px`;
  }
}

function look(from) {
  const radius = box.getSize(new THREE.Vector3()).length() / 2;
  box.getCenter(controls.target);
  camera.position.copy(controls.target).addScaledVector(from.normalize(), 1.9 * radius);
  controls.update();
}

function recolour() {
  const mode = element("colour").value;
  uniforms.mode.value = MODES.indexOf(mode);
  clouds.forEach(cloud => cloud.visible = cloud.userData.camera === (mode === "camera"));
  const ends = {height: uniforms.heights.value.toArray().map(z => (z + centre.z).toFixed(1) + " m"), time: ["start", "end"]}[mode];
  element("ramp").hidden = !ends;
  element("ramp").style.setProperty("--ramp", RAMP.map(rgb => "#" + rgb.toString(16).padStart(6, "0")).join());
  [element("low").textContent, element("high").textContent] = ends ?? ["", ""];
  element("panel").querySelectorAll("[data-mode]").forEach(key => key.hidden = key.dataset.mode !== mode);
}

function reslice() {
  const kind = element("slice").value, share = element("position").valueAsNumber;
  const normal = new THREE.Vector3();
  let offset = 0;
  if (kind === "line" && picks.length === 2) {
    normal.subVectors(picks[1].place, picks[0].place).cross(camera.up).normalize();
    offset = normal.dot(picks[0].place);
  } else if (kind !== "line" && kind !== "none") {
    const axis = "xyz".indexOf(kind);
    normal.setComponent(axis, 1);
    offset = THREE.MathUtils.lerp(...bounds[axis], share);
  }
  element("position").disabled = kind === "none" || kind === "line";
  uniforms.slice.value.set(normal.x, normal.y, normal.z, -offset);
  uniforms.halfThickness.value = Math.max(0.005, element("thickness").valueAsNumber / 2 || 0);
}

/** Of the points that show within a few pixels of the pointer, the nearest to the eye. */
function pointAt(event) {
  const corner = canvas.getBoundingClientRect(), slice = uniforms.slice.value, at = new THREE.Vector3();
  let best = null, least = Infinity;
  for (const {userData: {xyz}} of clouds.filter(cloud => cloud.visible)) {
    for (let i = 0; i < xyz.length; i += 3) {
      if (Math.abs(at.fromArray(xyz, i).dot(slice) + slice.w) > uniforms.halfThickness.value) continue;
      const distance = at.distanceTo(camera.position);
      onScreen(at);
      const off = Math.hypot(at.x + corner.left - event.clientX, at.y + corner.top - event.clientY);
      const cost = distance * (1 + 0.02 * off);
      if (at.z < 1 && off < 8 && cost < least) [best, least] = [new THREE.Vector3().fromArray(xyz, i), cost];
    }
  }
  return best;
}

function measure(place) {
  if (!place || picks.length === 2) {
    picks.forEach(pick => pick.label.remove());
    picks = [];
    ruler.traverse(part => part.geometry?.dispose());
    ruler.clear();
  }
  if (place) picks.push(labelOf("AB"[picks.length], "pick", place));
  const words = picks.map(pick => `${pick.label.textContent} (${pick.place.clone().add(centre).toArray().map(v => v.toFixed(3)).join(", ")})`);
  if (picks.length === 2) {
    const step = picks[1].place.clone().sub(picks[0].place);
    ruler.add(lineOf(picks.map(pick => pick.place), 0xffffff, 300));
    words.unshift(`${step.length().toFixed(3)} m: ${Math.hypot(step.x, step.y).toFixed(3)} across, ${step.z.toFixed(3)} up.`);
  }
  element("reading").textContent = words.join(" ") || "Click two points to measure between them.";
  if (picks.length === 2) reslice();
  draw();
}

// The wheel zooms only once the view has been touched, so that it does not catch the page's scrolling.
let pressed = null;
canvas.addEventListener("pointerdown", event => { pressed = event; controls.enableZoom = true; });
canvas.addEventListener("pointerleave", () => controls.enableZoom = false);
canvas.addEventListener("click", event => {
  if (pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) < 4) measure(pointAt(event));
});
canvas.addEventListener("dblclick", event => {
  controls.target.copy(pointAt(event) ?? controls.target);
  measure(null);
  controls.update();
});
const apply = () => { recolour(); reslice(); tracks.visible = element("track").checked; draw(); };
element("panel").addEventListener("input", apply);
element("whole").addEventListener("click", () => look(new THREE.Vector3(-0.4, -1, 0.7)));
element("above").addEventListener("click", () => look(new THREE.Vector3(0, -1e-4, 1)));
addEventListener("resize", draw);
canvas.addEventListener("webglcontextrestored", draw);
look(new THREE.Vector3(-0.4, -1, 0.7));
controls.addEventListener("change", draw);
apply();
