"use strict";
// The book at a glance.

const CARDS_AT_ONCE = 300;
const PLOT_POINTS = 2000;
const confidenceOf = (row) => row.confidence ?? (hasAny(row, book.failed) ? 0 : 1);
const isJustBlank = (row) => row.flags.length === 1 && row.flags[0] === book.blank;
const needsALook = (row) => row.flags.length > 0 && !isJustBlank(row);
const urgency = (row) => (isJustBlank(row) ? 0 : hasAny(row, book.urgent) ? 3 : 1 + needsALook(row));
const ORDERS = {
  doubt: (a, b) => urgency(b) - urgency(a) || ORDERS.confidence(a, b),
  confidence: (a, b) =>
    isJustBlank(a) - isJustBlank(b) || confidenceOf(a) - confidenceOf(b) || b.flags.length - a.flags.length || a.number - b.number,
  number: (a, b) => a.number - b.number,
};
// The kinds of shape that each sort of thumbnail shows.
const ON_THUMBNAIL = {
  thumb: () => false,
  "bin.thumb": (kind) => kind === "erased",
  "layout.thumb": (kind) => !LINE_KINDS.includes(kind),
};
const folded = (text) => text.normalize("NFC").toLowerCase(); // macOS stores an umlaut as two characters
let listed = []; // the rows as they are sorted and filtered; the arrow keys follow it

function card(row) {
  const picture = !hasPictures(row)
    ? html("span", { class: "picture" })
    : html("img", { class: "picture", src: fileOf(row, `.${$("thumbnails").value}.jpg`), loading: "lazy", alt: "" });
  const name = html("span", { class: "name" }, html("strong", {}, row.page_id), html("span", {}, percent(row.confidence)));
  const scan = html("span", { class: "scan", title: scanOf(row) }, row.label || scanOf(row).split(/[\\/]/).pop());
  const flags = row.flags.map((flag, index) => html("span", { class: "flag", title: row.seen[index] }, flag));
  const link = html("a", { href: `#${row.key}` }, picture, name, scan, ...flags);
  return html("div", { class: needsALook(row) ? "card flagged" : "card" }, link, tickBox(row));
}

function showMore(more = CARDS_AT_ONCE) {
  const count = $("cards").childElementCount;
  $("cards").append(...listed.slice(count, count + more).map(card));
  $("more").hidden = $("cards").childElementCount >= listed.length;
}

function list(cards = 0) {
  const filter = $("filter").value;
  const search = folded($("search").value.trim());
  listed = book.rows
    .filter((row) => filter === "all" || (filter === "flagged" ? row.flags.length : row.flags.includes(filter)))
    .filter((row) => folded(`${row.page_id} ${row.label} ${row.file} ${scanOf(row)}`).includes(search))
    .sort(ORDERS[$("sort").value]);
  $("shown").textContent = `${listed.length} of ${book.rows.length}`;
  $("thumbnail-legend").replaceChildren(...legend(Object.keys(book.kinds).filter(ON_THUMBNAIL[$("thumbnails").value])));
  $("cards").replaceChildren();
  showMore(Math.max(cards, CARDS_AT_ONCE));
}

// In a very long book, each mark is the most doubtful page of a stretch.
function* thinned(rows) {
  const stretch = Math.ceil(rows.length / PLOT_POINTS);
  for (let start = 0; start < rows.length; start += stretch) yield rows.slice(start, start + stretch).sort(ORDERS.doubt)[0];
}

function plot() {
  const rated = book.rows.filter((row) => row.confidence !== null);
  const failed = book.rows.filter((row) => hasAny(row, book.failed));
  $("chart").hidden = !rated.length && !failed.length;
  const lowest = rated.reduce((low, row) => Math.min(low, Math.floor(10 * row.confidence) / 10), 0.7);
  const y = (confidence) => 8 + (104 * (1 - confidence)) / (1 - lowest);
  const marks = [1, Math.max(book.minConfidence, lowest), lowest].flatMap((level, index) => [
    svg("line", { x1: 40, x2: "100%", y1: y(level), y2: y(level), class: index === 1 ? "limit" : "" }),
    svg("text", { x: 0, y: y(level) + 4 }, percent(level)),
  ]);
  const x = (row) => `${5 + (94 * (row.number - 0.5)) / book.rows.length}%`;
  const mark = (row, about, shape) => svg("a", { href: `#${row.key}` }, svg("title", {}, `${row.page_id}: ${about}`), shape);
  for (const row of thinned(rated)) {
    const dot = { cx: x(row), cy: y(row.confidence), r: rated.length > 200 ? 2 : 4, class: needsALook(row) ? "flagged" : "" };
    marks.push(mark(row, percent(row.confidence), svg("circle", dot)));
  }
  for (const row of thinned(failed)) marks.push(mark(row, row.flags[0], svg("text", { x: x(row), y: 132, class: "failed" }, "×")));
  $("plot").replaceChildren(...marks);
}

document.title = $("title").textContent = book.title;
const flagged = book.rows.filter((row) => row.flags.length);
$("summary").textContent = `Pages: ${book.rows.length}. To look at: ${flagged.filter(needsALook).length}. Blank: ${flagged.filter(isJustBlank).length}.`;
$("thumbnails").querySelector("[value='bin.thumb']").disabled = book.rows.every((row) => row.erased_places === null);
$("thumbnails").querySelector("[value='layout.thumb']").disabled = Object.keys(book.kinds).every((kind) => kind === "erased");
for (const flag of new Set(flagged.flatMap((row) => row.flags))) $("filter").append(html("option", { value: flag }, flag));
$("controls").addEventListener("input", () => list());
$("more").addEventListener("click", () => showMore());
$("tick-listed").addEventListener("click", () => tick(listed, true));
for (const link of document.querySelectorAll("header a")) link.search = book.made;
plot();
