"use strict";
// One page. Its shapes come as a script, since a browser fetches no data from disk.

const READING_ORDER = { colour: "#e07800", name: "reading order" };
const BADGES_TO_A_SIDE = 45;
let current = null; // the row on show
let view = null; // its shapes, once they are loaded
let placesVisited = 0;
let routed = null; // the hash that is on show

function route() {
  if (location.hash === routed) return;
  routed = location.hash;
  current = book.rows[Number(location.hash.slice(1)) - 1] ?? null;
  view = null;
  placesVisited = 0;
  $("overview").hidden = current !== null;
  $("viewer").hidden = current === null;
  if (!current) return;
  const flag = (name, index) => html("li", {}, html("span", { class: "flag" }, name), ` ${current.seen[index]} `, html("em", {}, book.advice[name]));
  $("page-id").textContent = $("tick").dataset.tick = current.page_id;
  $("tick").checked = ticked.has(current.page_id);
  $("page-scan").textContent = current.label || scanOf(current);
  $("page-facts").textContent = facts(current).join(" · ");
  $("page-flags").replaceChildren(...current.flags.map(flag));
  $("compare").hidden = current.erased_places === null;
  $("lines-switch").hidden = !current.lines;
  $("next-place").hidden = !current.erased_places;
  $("canvas").replaceChildren();
  $("page-legend").replaceChildren();
  if (!hasPictures(current)) return;
  const script = html("script", { src: `pages/${current.number}.js` });
  script.onload = () => script.remove();
  document.head.append(script);
}

function facts(row) {
  const rotation = `${Number(Math.abs(row.orientation).toFixed(1))}° ${row.orientation > 0 ? "clockwise" : "anticlockwise"}`;
  return [
    row.binarization_confidence !== null && `binarization ${percent(row.binarization_confidence)}`,
    row.segmentation_confidence !== null && `segmentation ${percent(row.segmentation_confidence)}`,
    row.lines && `${row.lines} ${row.lines === 1 ? "line" : "lines"}`,
    row.tables && `${row.tables} ${row.tables === 1 ? "table" : "tables"}`,
    row.orientation && `upright when rotated ${rotation}`,
  ].filter(Boolean);
}

function receivePage(number, shapes) {
  if (Number(number) !== current?.number) return; // the reader has moved on
  view = shapes;
  const { width, height, binarized } = view;
  const image = (ending, { width, height, matrix }) =>
    svg("image", { href: `pages/${number}${ending}`, width, height, transform: `matrix(${matrix})`, preserveAspectRatio: "none" });
  const layers = [image(".jpg", view.scan)];
  if (binarized) {
    layers.push(
      svg("clipPath", { id: "revealed" }, svg("rect", { id: "curtain", width, height })),
      svg("g", { "clip-path": "url(#revealed)" }, image(".bin.png", binarized)),
      svg("line", { id: "divider", y2: height }),
    );
  }
  const isLine = (shape) => LINE_KINDS.includes(shape.kind);
  const regions = view.shapes.filter((shape) => !isLine(shape) && shape.kind !== "erased");
  const read = regions.filter((shape) => shape.order);
  layers.push(
    svg("g", { id: "regions" }, ...regions.map(outline)),
    svg("g", { id: "lines" }, ...view.shapes.filter(isLine).map(outline)),
    svg("g", { id: "order", color: READING_ORDER.colour }, ...readingOrder(read)),
    svg("g", { id: "erased" }, ...erasedPlaces().map(outline)),
  );
  $("canvas").setAttribute("viewBox", `0 0 ${width} ${height}`);
  $("canvas").replaceChildren(...layers);
  const kinds = Object.keys(book.kinds).filter((kind) => view.shapes.some((shape) => shape.kind === kind));
  $("page-legend").replaceChildren(...legend(kinds), ...(read.length ? [legendItem(READING_ORDER)] : []));
  applyControls();
}

const erasedPlaces = () => view.shapes.filter((shape) => shape.kind === "erased");

function outline(shape) {
  const { colour, name } = book.kinds[shape.kind];
  const title = svg("title", {}, `${(shape.kind === "text" ? shape.type : shape.place) ?? name} ${percent(shape.confidence)}`);
  const tag = shape.kind === "baseline" ? "polyline" : "polygon";
  return svg(tag, { class: shape.kind, color: colour, points: shape.points.join(" ") }, title);
}

function readingOrder(regions) {
  const r = Math.max(view.width, view.height) / BADGES_TO_A_SIDE / 2;
  const corners = regions
    .map((region) => region.points.reduce((a, b) => (a[0] + a[1] <= b[0] + b[1] ? a : b)))
    .map(([x, y]) => [Math.max(r, x - 0.7 * r), Math.max(r, y - 0.7 * r)]);
  const badges = corners.flatMap(([x, y], index) => [
    svg("circle", { cx: x, cy: y, r }),
    svg("text", { x, y, "font-size": 1.2 * r }, String(index + 1)),
  ]);
  return [svg("polyline", { class: "order", points: corners.join(" ") }), ...badges];
}

function applyControls() {
  if (!view) return;
  if (view.binarized) {
    const x = view.width * (1 - $("slider").value / 100);
    $("curtain").setAttribute("x", x);
    for (const end of ["x1", "x2"]) $("divider").setAttribute(end, x);
  }
  const switches = { regions: "show-regions", order: "show-regions", lines: "show-lines" };
  for (const [layer, box] of Object.entries(switches)) $(layer).style.display = $(box).checked ? "" : "none";
  const zoomed = $("canvas").classList.contains("zoomed");
  $("canvas").style.width = zoomed ? `${view.width}px` : "";
  $("canvas").style.height = zoomed ? `${view.height}px` : "";
}

// Switches between the whole page and full resolution around a point, or to the one that `zoomed` asks for.
function toggleZoom(x, y, zoomed = undefined) {
  $("zoom").setAttribute("aria-pressed", $("canvas").classList.toggle("zoomed", zoomed));
  applyControls();
  $("stage").scrollTo(x - $("stage").clientWidth / 2, y - $("stage").clientHeight / 2);
}

function visitNextPlace() {
  const places = erasedPlaces();
  const [first, , opposite] = places[placesVisited++ % places.length].points;
  toggleZoom((first[0] + opposite[0]) / 2, (first[1] + opposite[1]) / 2, true);
}

function move(step) {
  const rows = listed.includes(current) ? listed : book.rows;
  const row = rows[rows.indexOf(current) + step];
  if (row) location.hash = row.number;
}

const KEYS = {
  ArrowLeft: () => move(-1),
  ArrowRight: () => move(1),
  Escape: () => (location.hash = ""),
  t: () => tick([current], !ticked.has(current.page_id)),
};
document.addEventListener("keydown", (event) => {
  route(); // a quick key can overtake the event of the last move
  if (!current || !(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
$("previous").addEventListener("click", () => move(-1));
$("next").addEventListener("click", () => move(1));
$("tick").addEventListener("change", () => tick([current], $("tick").checked));
$("next-place").addEventListener("click", () => view && visitNextPlace());
$("viewer").addEventListener("input", applyControls);
$("zoom").addEventListener("click", () => view && toggleZoom(view.width / 2, view.height / 2));
$("canvas").addEventListener("click", (event) => {
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform($("canvas").getScreenCTM().inverse());
  toggleZoom(point.x, point.y);
});
window.addEventListener("hashchange", route);
route();
