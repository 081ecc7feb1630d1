// Works the 3D view through its controls, as a user would, and logs what shows. BrowserTest judges the log.
const canvas = document.getElementById("view-canvas");
const say = (name, value) => console.log(`${name}: ${value}`);
const copy = Object.assign(document.createElement("canvas"), {width: canvas.width, height: canvas.height})
  .getContext("2d", {willReadFrequently: true});
function picture() {
  copy.drawImage(canvas, 0, 0);
  return new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
}
const lit = pixels => [...pixels.keys()].filter(i => Math.max(pixels[i] & 255, pixels[i] >> 8 & 255, pixels[i] >> 16 & 255) > 60);
function changed(action) {
  const before = picture();
  action();
  return picture().filter((pixel, i) => pixel !== before[i]).length;
}
function set(name, values) {
  Object.assign(document.getElementById("view-" + name), values).dispatchEvent(new Event("input", {bubbles: true}));
}
const corner = canvas.getBoundingClientRect();
function pointer(types, x, y) {
  types.forEach(type => canvas.dispatchEvent(new PointerEvent(type,
    {pointerId: 1, pointerType: "mouse", bubbles: true, clientX: corner.left + x, clientY: corner.top + y})));
}

say("named", document.querySelector(".mark.checkpoint").textContent);
set("track", {checked: false});
say("drawn", lit(picture()).length);
say("recoloured", changed(() => set("colour", {value: "time"})));
say("turned", changed(() => {
  pointer(["pointerdown"], 400, 300);
  pointer(["pointermove", "pointerup"], 470, 320);
}));
say("zoomed", changed(() => canvas.dispatchEvent(
  new WheelEvent("wheel", {deltaY: 200, cancelable: true, clientX: corner.left + 400, clientY: corner.top + 300}))));

const shown = lit(picture());
say("missed", [0.1, 0.9].map((share, k) => {
  const pixel = shown[Math.floor(share * shown.length)], x = pixel % canvas.width, y = Math.floor(pixel / canvas.width);
  pointer(["pointerdown", "pointerup", "click"], x, y);
  const [left, top] = document.querySelectorAll(".mark.pick")[k].style.translate.split(" ").map(parseFloat);
  return Math.hypot(left - x, top - y).toFixed(1);
}).join(" "));
say("measured", document.getElementById("view-reading").textContent);
set("slice", {value: "x"});
say("sliced", lit(picture()).length);
