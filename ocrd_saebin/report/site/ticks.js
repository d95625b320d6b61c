"use strict";
// The pages that the reader has ticked. All tabs of the report share them through the browser's storage.

const storedTicks = stored("localStorage", []);
let ticked = new Set(); // of the rows' keys

function tickBox(row) {
  const attributes = { type: "checkbox", autocomplete: "off", "aria-label": `Tick ${row.page_id}`, "data-tick": row.key };
  const box = html("input", attributes);
  box.checked = ticked.has(row.key);
  box.addEventListener("change", () => tick([row], box.checked));
  return box;
}

function tick(rows, on) {
  const keys = new Set(storedTicks.read()); // another tab may have changed them
  for (const row of rows) on ? keys.add(row.key) : keys.delete(row.key);
  storedTicks.write([...keys]);
  showTicks();
}

function showTicks() {
  ticked = new Set(storedTicks.read());
  const rows = book.rows.filter((row) => ticked.has(row.key));
  for (const box of document.querySelectorAll("[data-tick]")) box.checked = ticked.has(box.dataset.tick);
  $("ticked-ids").value = distinct(rows.map((row) => row.page_id)).join(book.separator);
  $("tick-count").textContent = rows.length ? `${rows.length} ticked` : "";
  $("copy").disabled = $("untick").disabled = !rows.length;
  showAdvice(rows);
}

$("untick").addEventListener("click", () => tick(book.rows, false));
$("copy").addEventListener("click", () => copy($("ticked-ids"), $("tick-count")));
window.addEventListener("storage", showTicks);
window.addEventListener("pageshow", showTicks); // a tab that was left for another address has missed the changes
showTicks();
