"use strict";
// What to try next about the ticked pages: for each of their flags, a sentence and the commands to copy.

const distinct = (values) => [...new Set(values)];

// Returns the lines for a shell. Pages share a line if all but their inputs and IDs agree. Each word comes quoted.
function commandLines(commands) {
  const keyOf = ({ head, tail, page_option }) => JSON.stringify([head, tail, page_option]);
  const groups = groupedBy([...commands].sort((a, b) => a.stage - b.stage), keyOf);
  return [...groups.values()].map((group) => {
    const { head, tail, page_option } = group[0];
    const inputs = distinct(group.map((command) => command.input));
    const pages = distinct(group.map((command) => command.page)).filter(Boolean);
    const standsAlone = (page) => page_option === "--pages" && /[,;\t]/.test(page); // or it would be split
    const lists = [pages.filter((page) => !standsAlone(page)).join(","), ...pages.filter(standsAlone)].filter(Boolean);
    return [head, ...inputs, tail, ...lists.map((list) => `${page_option}=${list}`)].filter(Boolean).join(" ");
  });
}

function groupedBy(items, keyOf) {
  const groups = new Map(items.map((item) => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item)).push(item);
  return groups;
}

function commandBox(lines) {
  const attributes = { rows: Math.min(lines.length, 6), readonly: "", autocomplete: "off", "aria-label": "Command" };
  const field = html("textarea", attributes, lines.join("\n"));
  const button = html("button", {}, "Copy command");
  button.addEventListener("click", () => copy(field, button));
  return html("div", { class: "command" }, field, button);
}

// Returns what the commands do, the commands, and the report that shows their results if this one does not.
function remedy([name, offers]) {
  const lines = commandLines(offers.map((offer) => offer.command));
  const block = html("div", { "data-remedy": name }, html("p", {}, book.remedies[name]), commandBox(lines));
  const reports = distinct(offers.map((offer) => offer.report)).filter(Boolean);
  if (reports.length) block.append(html("p", {}, "Afterwards, this report shows the new results:"), commandBox(reports));
  return block;
}

function adviceItem(flag, rows) {
  const remedies = groupedBy(rows.flatMap((row) => row.offers[flag]), (offer) => offer.remedy);
  const sentence = ` ${counted(rows.length, "page")}. ${book.advice[flag]}`;
  return html("li", { "data-flag": flag }, html("span", { class: "flag" }, flag), sentence, ...[...remedies].map(remedy));
}

function showAdvice(rows) {
  const rowsWith = (flag) => rows.filter((row) => flag in row.offers);
  const flags = Object.keys(book.advice).filter((flag) => rowsWith(flag).length);
  $("advice-list").replaceChildren(...flags.map((flag) => adviceItem(flag, rowsWith(flag))));
  $("advice").hidden = !flags.length;
}

$("again").append(commandBox([book.again]));
$("unseen").hidden = !book.unseen.scans.length;
$("unseen-count").textContent = book.unseen.scans.length;
for (const scan of book.unseen.scans) $("unseen-list").append(html("li", {}, scan));
$("unseen").append(commandBox(commandLines(book.unseen.commands)));
