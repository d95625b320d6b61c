"use strict";
// One page. Its shapes come as a script, since a browser fetches no data from disk.

let current = null; // the row on show
let view = null; // its shapes, once they are loaded

function route() {
  current = book.rows[Number(location.hash.slice(1)) - 1] ?? null;
  view = null;
  $("overview").hidden = current !== null;
  $("viewer").hidden = current === null;
  if (!current) return;
  const facts = { binarization: current.binarization_confidence, segmentation: current.segmentation_confidence };
  $("page-id").textContent = current.page_id;
  $("page-facts").textContent = Object.entries(facts)
    .filter(([, confidence]) => confidence !== null)
    .map(([step, confidence]) => `${step} ${percent(confidence)}`)
    .join(" · ");
  $("page-flags").replaceChildren(...flagsOf(current));
  $("problem").textContent = current.problem;
  $("problem").hidden = !current.problem;
  $("canvas").replaceChildren();
  if (current.problem) return;
  const script = html("script", { src: `pages/${current.number}.js` });
  script.onload = () => script.remove();
  document.head.append(script);
}

function receivePage(number, shapes) {
  if (Number(number) !== current?.number) return; // the reader has moved on
  view = shapes;
  const { width, height, binarized } = view;
  const layers = [svg("image", { href: `pages/${number}.jpg`, width, height, preserveAspectRatio: "none" })];
  if (binarized) {
    const placing = { width: binarized.width, height: binarized.height, transform: `matrix(${binarized.matrix})` };
    layers.push(
      svg("clipPath", { id: "revealed" }, svg("rect", { id: "curtain", width, height })),
      svg("g", { "clip-path": "url(#revealed)" }, svg("image", { href: `pages/${number}.bin.png`, ...placing })),
      svg("line", { id: "divider", y2: height }),
    );
  }
  $("compare").hidden = !binarized;
  $("canvas").setAttribute("viewBox", `0 0 ${width} ${height}`);
  $("canvas").replaceChildren(...layers, svg("g", { id: "shapes" }, ...outlines(), ...readingOrder()));
  applyControls();
}

function outlines() {
  return [view.border, ...view.regions].filter(Boolean).map((shape) => {
    const title = `${shape === view.border ? "border" : shape.kind} ${percent(shape.confidence)}`;
    return svg("polygon", { class: shape.kind, points: shape.points.join(" ") }, svg("title", {}, title));
  });
}

function readingOrder() {
  const r = Math.max(view.width, view.height) / 90;
  const corners = view.regions
    .filter((region) => region.kind === "text")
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
  $("shapes").style.display = $("show-regions").checked ? "" : "none";
  const zoomed = $("canvas").classList.contains("zoomed");
  $("canvas").style.width = zoomed ? `${view.width}px` : "";
  $("canvas").style.height = zoomed ? `${view.height}px` : "";
}

function toggleZoom(x, y) {
  $("zoom").setAttribute("aria-pressed", $("canvas").classList.toggle("zoomed"));
  applyControls();
  $("stage").scrollTo(x - $("stage").clientWidth / 2, y - $("stage").clientHeight / 2);
}

function move(step) {
  const rows = listed.includes(current) ? listed : book.rows;
  const row = rows[rows.indexOf(current) + step];
  if (row) location.hash = row.number;
}

const KEYS = { ArrowLeft: () => move(-1), ArrowRight: () => move(1), Escape: () => (location.hash = "") };
document.addEventListener("keydown", (event) => {
  if (!current || !(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
$("previous").addEventListener("click", () => move(-1));
$("next").addEventListener("click", () => move(1));
$("viewer").addEventListener("input", applyControls);
$("zoom").addEventListener("click", () => view && toggleZoom(view.width / 2, view.height / 2));
$("canvas").addEventListener("click", (event) => {
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform($("canvas").getScreenCTM().inverse());
  toggleZoom(point.x, point.y);
});
window.addEventListener("hashchange", route);
route();
