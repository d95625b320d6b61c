"use strict";
// The pages that the reader has ticked. The browser remembers them, if it may.

const TICKS_KEY = `ocrd-saebin ${location.pathname} ${book.title}`;
const ticked = new Set(); // of page IDs

function tickBox(row) {
  const box = html("input", { type: "checkbox", "aria-label": `Tick ${row.page_id}`, "data-tick": row.page_id });
  box.checked = ticked.has(row.page_id);
  box.addEventListener("change", () => tick([row], box.checked));
  return box;
}

function tick(rows, on) {
  for (const row of rows) on ? ticked.add(row.page_id) : ticked.delete(row.page_id);
  withStorage((storage) => storage.setItem(TICKS_KEY, JSON.stringify([...ticked])));
  showTicks();
}

function showTicks() {
  const rows = book.rows.filter((row) => ticked.has(row.page_id));
  const ids = [...new Set(rows.map((row) => row.page_id))];
  for (const box of document.querySelectorAll("[data-tick]")) box.checked = ticked.has(box.dataset.tick);
  $("ticked-ids").value = ids.join(book.separator);
  $("tick-count").textContent = ids.length ? `${ids.length} ticked` : "";
  $("copy").disabled = $("untick").disabled = !ids.length;
  showAdvice(rows);
}

function withStorage(use) {
  try {
    use(localStorage);
  } catch {
    // The ticks then last until the tab is closed.
  }
}

withStorage((storage) => JSON.parse(storage.getItem(TICKS_KEY) ?? "[]").forEach((id) => ticked.add(id)));
$("untick").addEventListener("click", () => tick(book.rows, false));
$("copy").addEventListener("click", () => copy($("ticked-ids"), $("tick-count")));
showTicks();
