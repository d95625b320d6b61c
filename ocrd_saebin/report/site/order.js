"use strict";
// The reading order: a path with arrows from region to region, and a number for each that stands clear of the writing.

const READING_ORDER = { colour: "#d95f00", name: "reading order" };
const LARGEST_LABEL = 22; // pixels on the screen

// Returns the shapes. `labels` has a place for each stop, and `pixel` is a pixel of the screen in those of the page.
function drawOrder(stops, labels, pixel) {
  const height = Math.min(labels.height, LARGEST_LABEL * pixel);
  const arrows = stops.slice(1).map((stop, index) => arrow(stops[index], stop, height));
  const leaders = stops.map((stop, index) => cased("leader", [stop, labels.places[index]]));
  const dots = stops.map(([cx, cy]) => svg("circle", { cx, cy, r: height / 4 }));
  const numbers = labels.places.map(([x, y], index) => label(String(index + 1), x, y, height));
  return [...leaders, cased("path", stops), ...arrows, ...dots, ...numbers];
}

// Returns a line on a wider white one, which sets it off from dense print.
function cased(kind, points) {
  const line = (name) => svg("polyline", { class: name, points: points.join(" ") });
  return svg("g", { class: kind }, line("casing"), line("core"));
}

// Returns an arrowhead halfway between two stops.
function arrow([x1, y1], [x2, y2], size) {
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  const scale = Math.min(size / 2.5, Math.hypot(x2 - x1, y2 - y1) / 5);
  const transform = `translate(${(x1 + x2) / 2} ${(y1 + y2) / 2}) rotate(${angle}) scale(${scale})`;
  return svg("path", { class: "arrow", d: "M1.2 0L-1 -1V1Z", transform });
}

function label(number, x, y, height) {
  const width = height * (1 + book.digitWidth * (number.length - 1));
  const box = svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: height / 4 });
  return svg("g", { class: "label" }, box, svg("text", { x, y, "font-size": 0.8 * height }, number));
}
