// What every drawing shares.

const INK = "#1c2733", QUIET = "#566573", RULE = "#d5dce3";

// begin clears a canvas, and returns a pen that measures in CSS pixels and is sharp enough to print.
function begin(canvas) {
  const width = canvas.clientWidth, height = canvas.clientHeight, density = Math.max(devicePixelRatio, 2);
  canvas.width = width * density;
  canvas.height = height * density;
  const pen = canvas.getContext("2d");
  pen.scale(density, density);
  return {pen, width, height};
}

function trace(pen, points) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
}

function line(pen, points, colour, width = 1, dash = []) {
  trace(pen, points);
  Object.assign(pen, {strokeStyle: colour, lineWidth: width, lineJoin: "round"});
  pen.setLineDash(dash);
  pen.stroke();
  pen.setLineDash([]);
}

function box(pen, x, y, width, height, colour) {
  pen.fillStyle = colour;
  pen.fillRect(x, y, width, height);
}

function write(pen, text, x, y, {colour = QUIET, align = "left", size = 11, weight = 400, halo} = {}) {
  Object.assign(pen, {font: `${weight} ${size}px system-ui, sans-serif`, fillStyle: colour, textAlign: align, textBaseline: "middle"});
  if (halo) {
    Object.assign(pen, {strokeStyle: halo, lineWidth: 3, lineJoin: "round"});
    pen.strokeText(text, x, y);
  }
  pen.fillText(text, x, y);
}

function cursor(pen, x, top, bottom) {
  line(pen, [[x, top], [x, bottom]], "#fff", 4);
  line(pen, [[x, top], [x, bottom]], INK, 1.5);
}

// roundStep returns the least of 1, 2, 5, 10, 20 and so on, or of their tenths, that reaches x.
function roundStep(x) {
  const power = 10 ** Math.floor(Math.log10(x));
  return [1, 2, 5, 10].find(step => step * power >= x) * power;
}
