"use strict";
// What to try next about the ticked pages: for each of their flags, a sentence and the commands to copy.

// Pages share a command if all but their inputs and IDs agree. Each word comes quoted for the shell.
function commandLines(commands) {
  const groups = new Map();
  for (const command of commands) {
    const key = JSON.stringify([command.head, command.tail, command.page_option]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(command);
  }
  const isLater = ([{ head }]) => /^(\S+=\S+ )*ocrd-saebin[ -]segment/.test(head); // it may read the other's result
  return [...groups.values()].sort((a, b) => isLater(a) - isLater(b)).map((group) => {
    const { head, tail, page_option } = group[0];
    const inputs = new Set(group.map((command) => command.input));
    const pages = [...new Set(group.map((command) => command.page))].filter(Boolean);
    const lists = [pages.filter((page) => !/[,;\t]/.test(page)).join(","), ...pages.filter((page) => /[,;\t]/.test(page))];
    const options = page_option === "--pages" ? lists.filter(Boolean) : pages.length ? [pages.join(",")] : [];
    return [head, ...inputs, tail, ...options.map((list) => `${page_option}=${list}`)].filter(Boolean).join(" ");
  });
}

function adviceItem(flag, rows) {
  const lines = commandLines(rows.flatMap((row) => book.commands[row.number - 1][flag]));
  const count = `${rows.length} ${rows.length === 1 ? "page" : "pages"}`;
  const item = html("li", { "data-flag": flag }, html("span", { class: "flag" }, flag), ` ${count}. ${book.advice[flag]}`);
  if (!lines.length) return item;
  const field = html("textarea", { rows: lines.length + 1, readonly: "", "aria-label": `Command for ${flag}` }, lines.join("\n"));
  const button = html("button", {}, "Copy command");
  button.addEventListener("click", () => copy(field, button));
  item.append(html("div", { class: "command" }, field, button));
  return item;
}

function showAdvice(rows) {
  const flagsOf = (row) => Object.keys(book.commands[row.number - 1]);
  const flags = Object.keys(book.advice).filter((flag) => rows.some((row) => flagsOf(row).includes(flag)));
  $("advice-list").replaceChildren(...flags.map((flag) => adviceItem(flag, rows.filter((row) => flagsOf(row).includes(flag)))));
  $("advice").hidden = !flags.length;
}
