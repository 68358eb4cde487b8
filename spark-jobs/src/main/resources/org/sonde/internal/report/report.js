"use strict";
// Sorts and filters each table of events, a page at a time. It moves rows and reads their text, and never writes markup.
for (const table of document.querySelectorAll("table.events")) {
  const pageSize = Number(table.dataset.page);
  const heads = [...table.tHead.rows[0].cells];
  const body = table.tBodies[0];
  const rows = [...body.rows].map((element) => {
    const texts = [...element.cells].map((cell) => cell.textContent.toLowerCase());
    return { element, texts, all: texts.join("\n"), linked: element.querySelector("a") !== null };
  });
  const make = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const isNumeric = (column) => heads[column].classList.contains("n");
  const collator = new Intl.Collator("en", { numeric: true });
  let page = 0;

  const controls = Object.assign(document.createElement("p"), { className: "controls" });
  table.parentNode.before(controls);
  const search = make(controls, "input", { type: "search", placeholder: "Filter by any text", ariaLabel: "Filter" });
  const label = make(controls, "label", { hidden: rows.every((row) => row.linked) });
  const onlyLinked = make(label, "input", { type: "checkbox", style: "width: auto" });
  label.append(" only those with figures");
  const previous = make(controls, "button", { textContent: "Previous" });
  const next = make(controls, "button", { textContent: "Next" });
  const count = make(controls, "output", {});
  const filterRow = table.tHead.insertRow();
  const filters = heads.map((head, column) => make(filterRow.insertCell(), "input", {
    placeholder: isNumeric(column) ? "< or >" : "",
    title: "Text to match, !text to leave out, a lone ! for empty, or limits such as >10 <30",
    ariaLabel: "Filter " + head.textContent,
  }));

  // Limits compare numbers in a column of numbers, and otherwise text, which suits times.
  function test(column, typed) {
    if (typed.startsWith("!")) {
      return (text) => (typed === "!" ? text === "" : !text.includes(typed.slice(1).trim()));
    }
    if (!/^[<>]/.test(typed)) {
      return (text) => text.includes(typed);
    }
    const value = isNumeric(column) ? parseFloat : (text) => text.trim();
    const limits = [...typed.matchAll(/([<>])(=?)([^<>]+)/g)].map(([, side, equal, bound]) => (own) =>
      (equal && own === value(bound)) || (side === "<" ? own < value(bound) : own > value(bound)));
    return (text) => text !== "" && limits.every((limit) => limit(value(text)));
  }

  function show(wanted) {
    const words = search.value.toLowerCase().split(/\s+/);
    const tests = filters.map((input, column) => test(column, input.value.trim().toLowerCase()));
    const kept = rows.filter((row) => (row.linked || !onlyLinked.checked)
      && words.every((word) => row.all.includes(word))
      && tests.every((passes, column) => passes(row.texts[column])));
    page = wanted;
    const shown = kept.slice(page * pageSize, (page + 1) * pageSize).map((row) => row.element);
    shown.forEach((element) => { element.hidden = false; });
    body.replaceChildren(...shown);
    previous.hidden = next.hidden = kept.length <= pageSize;
    previous.disabled = page === 0;
    next.disabled = (page + 1) * pageSize >= kept.length;
    count.textContent = kept.length === 0 ? "No row matches"
      : `Rows ${page * pageSize + 1} to ${page * pageSize + shown.length} of ${kept.length}. Click a heading to sort.`;
  }

  // Empty cells stay last either way.
  function sort(column) {
    const sign = heads[column].ariaSort === "ascending" ? -1 : 1;
    heads.forEach((head) => head.removeAttribute("aria-sort"));
    heads[column].ariaSort = sign > 0 ? "ascending" : "descending";
    const compare = isNumeric(column) ? (a, b) => parseFloat(a) - parseFloat(b) : collator.compare;
    rows.sort(({ texts: a }, { texts: b }) =>
      (a[column] === "") - (b[column] === "") || sign * compare(a[column], b[column]) || 0);
    show(0);
  }

  heads.forEach((head, column) => {
    head.tabIndex = 0;
    head.addEventListener("click", () => sort(column));
    head.addEventListener("keydown", (event) => event.key === "Enter" && sort(column));
  });
  [search, onlyLinked, ...filters].forEach((input) => input.addEventListener("input", () => show(0)));
  previous.addEventListener("click", () => show(page - 1));
  next.addEventListener("click", () => show(page + 1));
  show(0);
}
