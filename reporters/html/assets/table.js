/* global element */
/* exported enhanceTable */

/** Lets the reader sort and filter the table of models. */
function enhanceTable(section) {
  const body = section.querySelector("tbody");
  const rows = [...body.rows];
  const headers = [...section.querySelectorAll("thead th")];
  const collator = new Intl.Collator("en", { numeric: true });

  const sortBy = (header, column) => {
    const before = header.getAttribute("aria-sort");
    const descending = before ? before === "ascending" : column > 0;
    headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", descending ? "descending" : "ascending");
    const compare = (a, b) => {
      const cells = [a.cells[column], b.cells[column]];
      const [first, second] = cells.map((cell) => cell.dataset.value || cell.textContent.trim());
      return Number(first) - Number(second) || collator.compare(first, second);
    };
    body.append(...[...rows].sort((a, b) => (descending ? compare(b, a) : compare(a, b))));
  };
  headers.forEach((header, column) => {
    header.replaceChildren(element("button", { onclick: () => sortBy(header, column) }, header.textContent));
  });

  const search = section.querySelector("input");
  const choice = section.querySelector("select");
  const filter = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = row.textContent.toLowerCase();
      row.hidden = !row.dataset.has.includes(choice.value) || !words.every((word) => text.includes(word));
    }
    const shown = rows.filter((row) => !row.hidden).length;
    section.querySelector("output").textContent = shown < rows.length ? `${shown} of ${rows.length}` : "";
  };
  search.addEventListener("input", filter);
  choice.addEventListener("change", filter);
}
