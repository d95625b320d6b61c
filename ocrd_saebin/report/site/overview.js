"use strict";
// The book at a glance. Page IDs and file names only ever become text nodes, never markup.

const CARDS_AT_ONCE = 300;
const PLOT_POINTS = 2000;
const $ = (id) => document.getElementById(id);
const percent = (share) => (share === null ? "" : `${Math.round(100 * share)} %`);
const confidenceOf = (row) => row.confidence ?? (row.problem ? 0 : 1);
const ORDERS = {
  doubt: (a, b) => (b.flags.length > 0) - (a.flags.length > 0) || ORDERS.confidence(a, b),
  confidence: (a, b) => confidenceOf(a) - confidenceOf(b) || b.flags.length - a.flags.length || a.number - b.number,
  number: (a, b) => a.number - b.number,
};
let listed = []; // the rows as they are sorted and filtered; the arrow keys follow it

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const flagsOf = (row) => row.flags.map((flag) => html("span", { class: "flag" }, flag));

function card(row) {
  const picture = row.problem
    ? html("span", { class: "picture" })
    : html("img", { class: "picture", src: `pages/${row.number}.thumb.jpg`, loading: "lazy", alt: "" });
  const name = html("span", { class: "name" }, html("strong", {}, row.page_id), html("span", {}, percent(row.confidence)));
  const kind = row.flags.length ? "card flagged" : "card";
  return html("a", { class: kind, href: `#${row.number}`, title: row.file }, picture, name, ...flagsOf(row));
}

function showMore() {
  const count = $("cards").childElementCount;
  $("cards").append(...listed.slice(count, count + CARDS_AT_ONCE).map(card));
  $("more").hidden = $("cards").childElementCount >= listed.length;
}

function list() {
  const filter = $("filter").value;
  const search = $("search").value.trim().toLowerCase();
  listed = book.rows
    .filter((row) => filter === "all" || (filter === "flagged" ? row.flags.length : row.flags.includes(filter)))
    .filter((row) => `${row.page_id} ${row.file}`.toLowerCase().includes(search))
    .sort(ORDERS[$("sort").value]);
  $("shown").textContent = `${listed.length} of ${book.rows.length}`;
  $("cards").replaceChildren();
  showMore();
}

function plot() {
  const rated = book.rows.filter((row) => row.confidence !== null);
  $("chart").hidden = !rated.length;
  const lowest = rated.reduce((low, row) => Math.min(low, Math.floor(10 * row.confidence) / 10), 0.7);
  const y = (confidence) => 8 + (104 * (1 - confidence)) / (1 - lowest);
  const marks = [1, Math.max(book.minConfidence, lowest), lowest].flatMap((level, index) => [
    svg("line", { x1: 40, x2: "100%", y1: y(level), y2: y(level), class: index === 1 ? "limit" : "" }),
    svg("text", { x: 0, y: y(level) + 4 }, percent(level)),
  ]);
  // In a very long book, each dot is the most doubtful page of a stretch.
  const stretch = Math.ceil(rated.length / PLOT_POINTS);
  for (let start = 0; start < rated.length; start += stretch) {
    const row = rated.slice(start, start + stretch).sort(ORDERS.doubt)[0];
    const cx = `${5 + (94 * (row.number - 0.5)) / book.rows.length}%`;
    const dot = svg("circle", { cx, cy: y(row.confidence), r: rated.length > 200 ? 2 : 4, class: row.flags.length ? "flagged" : "" });
    marks.push(svg("a", { href: `#${row.number}` }, svg("title", {}, `${row.page_id}: ${percent(row.confidence)}`), dot));
  }
  $("plot").replaceChildren(...marks);
}

document.title = $("title").textContent = `${book.title} · ${book.group}`;
const flagged = book.rows.filter((row) => row.flags.length);
$("summary").textContent = `Pages: ${book.rows.length}. To look at: ${flagged.length}.`;
for (const flag of new Set(flagged.flatMap((row) => row.flags))) $("filter").append(html("option", { value: flag }, flag));
$("controls").addEventListener("input", list);
$("controls").addEventListener("submit", (event) => event.preventDefault());
$("more").addEventListener("click", showMore);
plot();
list();
