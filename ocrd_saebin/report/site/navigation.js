"use strict";
// Going between the overview and the pages, and keeping the reader's place. The address names the page on show,
// and each tab stores the rest for itself.

const CONTROLS = {
  value: ["sort", "filter", "thumbnails", "search", "slider", "zoom"],
  checked: ["show-regions", "show-lines", "show-order"],
  open: ["advice", "page-advice", "unseen"],
};
const storedPlace = stored("sessionStorage", { controls: {}, cards: 0, overview: 0, stage: [0, 0] });
let overviewScroll = 0; // kept here while a page hides the overview
let routed = null; // the hash that is on show

function savePlace() {
  const controls = Object.entries(CONTROLS).flatMap(([property, ids]) => ids.map((id) => [id, $(id)[property]]));
  storedPlace.write({
    controls: Object.fromEntries(controls),
    cards: $("cards").childElementCount,
    overview: current ? overviewScroll : scrollY,
    stage: [$("stage").scrollLeft, $("stage").scrollTop],
  });
}

function restorePlace() {
  const place = storedPlace.read();
  for (const [property, ids] of Object.entries(CONTROLS))
    for (const id of ids.filter((id) => id in place.controls)) $(id)[property] = place.controls[id];
  // A report that was made again may lack the flag or the thumbnails that were chosen.
  for (const select of document.querySelectorAll("select"))
    if (select.selectedOptions[0]?.disabled ?? true) select.selectedIndex = 0;
  list(place.cards);
  overviewScroll = place.overview;
  route(() => $("stage").scrollTo(...place.stage));
}

function route(whenLoaded = null) {
  if (location.hash === routed) return;
  const left = current;
  if (routed !== null && !left) overviewScroll = scrollY;
  routed = location.hash;
  const row = book.rows.find((row) => routed === `#${row.key}`) ?? null;
  $("overview").hidden = row !== null;
  $("viewer").hidden = row === null;
  showPage(row, whenLoaded);
  if (row) return;
  scrollTo(0, overviewScroll);
  if (left) document.querySelector(`.card a[href="#${left.key}"]`)?.focus({ preventScroll: true });
}

// The next page takes this one's place in the history, so that Back always leads to the overview.
function move(step) {
  const rows = listed.includes(current) ? listed : book.rows;
  const row = rows[rows.indexOf(current) + step];
  if (row) location.replace(`#${row.key}`);
}

const KEYS = {
  arrowleft: () => move(-1),
  arrowright: () => move(1),
  escape: () => (location.hash = ""),
  t: () => tick([current], !ticked.has(current.key)),
};
document.addEventListener("keydown", (event) => {
  route(); // a quick key can overtake the event of the last move
  const action = KEYS[event.key.toLowerCase()];
  if (!current || !action || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  action();
});
$("previous").addEventListener("click", () => move(-1));
$("next").addEventListener("click", () => move(1));
window.addEventListener("hashchange", () => route());
window.addEventListener("pagehide", savePlace);
document.addEventListener("visibilitychange", savePlace); // the browser may unload a hidden tab without notice
history.scrollRestoration = "manual";
restorePlace();
