"use strict";
// What the overview and the viewer share. Page IDs and file names only ever become text, never markup.

const LINE_KINDS = ["line", "baseline"];
const $ = (id) => document.getElementById(id);
const percent = (share) => (share === null ? "" : `${Math.round(100 * share)} %`);
const scanOf = (row) => (row.scan_page ? `${row.scan}, page ${row.scan_page}` : row.scan);
const hasPictures = (row) => row.brightness !== null;
const hasAny = (row, flags) => flags.some((flag) => row.flags.includes(flag));
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const fileOf = (row, ending) => `pages/${row.key}${ending}?${book.made}`; // a new report's files have new addresses

// Returns a value of this report in one of the browser's storages. Where that is forbidden, it lasts until a reload.
function stored(storage, value) {
  const name = `ocrd-saebin ${location.pathname.replace(/index\.html$/, "")}`;
  return {
    read() {
      try {
        return JSON.parse(window[storage].getItem(name)) ?? value;
      } catch {
        return value;
      }
    },
    write(changed) {
      try {
        window[storage].setItem(name, JSON.stringify(changed));
      } catch {
        value = changed;
      }
    },
  };
}

async function copy(field, status) {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    status.textContent = "Copied";
  } catch {
    status.textContent = "Press Ctrl+C to copy"; // a page on a plain web server has no clipboard
  }
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const legendItem = ({ colour, name }) => html("li", {}, html("i", { style: `color: ${colour}` }), name);
const legend = (kinds) => kinds.map((kind) => legendItem(book.kinds[kind]));
