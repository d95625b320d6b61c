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
  const ids = book.rows.map((row) => row.page_id).filter((id) => ticked.has(id));
  for (const box of document.querySelectorAll("[data-tick]")) box.checked = ticked.has(box.dataset.tick);
  $("ticked-ids").value = ids.join(book.separator);
  $("tick-count").textContent = ids.length ? `${ids.length} ticked` : "";
  $("copy").disabled = $("untick").disabled = !ids.length;
}

async function copyIds() {
  $("ticked-ids").select();
  try {
    await navigator.clipboard.writeText($("ticked-ids").value);
    $("tick-count").textContent = "Copied";
  } catch {
    $("tick-count").textContent = "Press Ctrl+C to copy"; // a page on a plain web server has no clipboard
  }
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
$("copy").addEventListener("click", copyIds);
showTicks();
