"use strict";
// One page. Its shapes come as a script, since a browser fetches no data from disk.

const POINTER_GAP = 14; // pixels between the pointer and the name of what it points at
let current = null; // the row on show
let view = null; // its shapes, once they are loaded
let placesVisited = 0;
let whenLoaded = null; // what is to be done once they are

function showPage(row, then = null) {
  [current, view, placesVisited, whenLoaded] = [row, null, 0, then];
  if (!row) return;
  const about = (flag, index) => html("li", {}, `${row.seen[index]} `, html("em", {}, book.advice[flag]));
  $("page-id").textContent = row.page_id;
  $("tick").dataset.tick = row.key;
  $("tick").checked = ticked.has(row.key);
  $("page-scan").textContent = row.label || scanOf(row);
  $("page-facts").textContent = facts(row).join(" · ");
  $("page-advice").hidden = !row.flags.length;
  $("page-flag-names").replaceChildren(...row.flags.map((flag) => html("span", { class: "flag" }, flag)));
  $("page-flags").replaceChildren(...row.flags.map(about));
  $("compare").hidden = row.erased_places === null;
  $("lines-switch").hidden = !row.lines;
  $("order-switch").hidden = !row.regions;
  $("next-place").hidden = !row.erased_places;
  $("pointed").hidden = true;
  $("canvas").replaceChildren();
  $("page-legend").replaceChildren();
  if (!hasPictures(row)) return;
  const script = html("script", { src: fileOf(row, ".js") });
  script.onload = () => script.remove();
  document.head.append(script);
}

function facts(row) {
  const rotation = `${Number(Math.abs(row.orientation).toFixed(1))}° ${row.orientation > 0 ? "clockwise" : "anticlockwise"}`;
  return [
    row.binarization_confidence !== null && `binarization ${percent(row.binarization_confidence)}`,
    row.segmentation_confidence !== null && `segmentation ${percent(row.segmentation_confidence)}`,
    row.lines && counted(row.lines, "line"),
    row.tables && counted(row.tables, "table"),
    row.orientation && `upright when rotated ${rotation}`,
  ].filter(Boolean);
}

// A page's script calls this.
function receivePage(key, shapes) {
  if (key !== current?.key) return; // the reader has moved on
  view = shapes;
  const { width, height, binarized } = view;
  const image = (ending, { width, height, matrix }) =>
    svg("image", { href: fileOf(current, ending), width, height, transform: `matrix(${matrix})`, preserveAspectRatio: "none" });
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
  layers.push(
    svg("g", { id: "regions" }, ...regions.map(outline)),
    svg("g", { id: "lines" }, ...view.shapes.filter(isLine).map(outline)),
    svg("g", { id: "order", color: READING_ORDER.colour }),
    svg("g", { id: "erased" }, ...erasedPlaces().map(outline)),
  );
  $("canvas").replaceChildren(...layers);
  const kinds = Object.keys(book.kinds).filter((kind) => view.shapes.some((shape) => shape.kind === kind));
  $("page-legend").replaceChildren(...legend(kinds), ...(view.order.stops.length ? [legendItem(READING_ORDER)] : []));
  applyControls();
  applyZoom();
  whenLoaded?.();
}

const erasedPlaces = () => view.shapes.filter((shape) => shape.kind === "erased");

function outline(shape) {
  const { colour, name } = book.kinds[shape.kind];
  const about = [
    shape.place ?? (shape.kind === "text" ? shape.type : null) ?? name,
    shape.order && `number ${shape.order} of ${view.order.stops.length} in the order`,
    percent(shape.confidence),
  ];
  const attributes = { class: shape.kind, color: colour, points: shape.points.join(" ") };
  return svg(shape.kind === "baseline" ? "polyline" : "polygon", { ...attributes, "aria-label": about.filter(Boolean).join(" · ") });
}

function namePointedShape({ target, clientX, clientY }) {
  const name = target.closest("#canvas [aria-label]")?.getAttribute("aria-label");
  const tip = $("pointed");
  tip.hidden = !name;
  tip.textContent = name ?? "";
  tip.style.left = `${Math.min(clientX + POINTER_GAP, innerWidth - tip.offsetWidth)}px`;
  tip.style.top = `${Math.min(clientY + POINTER_GAP, innerHeight - tip.offsetHeight)}px`;
}

function applyControls() {
  if (!view) return;
  if (view.binarized) {
    const x = (view.width * $("slider").value) / 100; // the scan is to the left of it
    $("curtain").setAttribute("x", x);
    for (const end of ["x1", "x2"]) $("divider").setAttribute(end, x);
  }
  for (const layer of ["regions", "lines", "order"]) $(layer).style.display = $(`show-${layer}`).checked ? "" : "none";
}

function applyZoom() {
  if (!view) return;
  const zoom = ($("canvas").dataset.zoom = $("zoom").value);
  const labels = zoom === "page" ? view.order.far : view.order.near;
  const margin = Math.ceil(labels.margin);
  $("canvas").setAttribute("viewBox", `${-margin} 0 ${view.width + 2 * margin} ${view.height}`);
  $("canvas").style.width = zoom === "full" ? `${view.width + 2 * margin}px` : "";
  $("order").replaceChildren(...drawOrder(view.order.stops, labels, 1 / $("canvas").getScreenCTM().a));
}

// Zooms, and scrolls this point of the page into the middle.
function zoomTo(zoom, x, y) {
  $("zoom").value = zoom;
  applyZoom();
  const point = new DOMPoint(x, y).matrixTransform($("canvas").getScreenCTM());
  const stage = $("stage").getBoundingClientRect();
  $("stage").scrollBy(point.x - stage.x - stage.width / 2, point.y - stage.y - stage.height / 2);
}

function visitNextPlace() {
  const places = erasedPlaces();
  const [first, , opposite] = places[placesVisited++ % places.length].points;
  zoomTo("full", (first[0] + opposite[0]) / 2, (first[1] + opposite[1]) / 2);
}

$("tick").addEventListener("change", () => tick([current], $("tick").checked));
$("next-place").addEventListener("click", () => view && visitNextPlace());
$("viewer").addEventListener("input", applyControls);
$("viewer").addEventListener("pointermove", namePointedShape);
$("zoom").addEventListener("change", () => view && zoomTo($("zoom").value, view.width / 2, 0));
$("canvas").addEventListener("click", (event) => {
  if (!view) return;
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform($("canvas").getScreenCTM().inverse());
  zoomTo($("zoom").value === "full" ? "page" : "full", point.x, point.y);
});
new ResizeObserver(applyZoom).observe($("stage"));
