// The figures of the report: finding them, moving among them, and redrawing them in place.

const report = document.getElementById("report");
const figures = "td[data-cell], b[data-cell]";

export const isFigure = (element) => element.matches(figures);

export function cellsAt(address) {
  return [...report.querySelectorAll(`:is(${figures})[data-cell="${CSS.escape(address)}"]`)];
}

// homeOf prefers the table that a figure belongs to over the lists that repeat it.
export function homeOf(address) {
  const cells = cellsAt(address);
  return cells.find((cell) => cell.closest(".figures")) ?? cells[0];
}

// Each table is one stop for Tab. The arrow keys move within it.
export function prepare(root) {
  for (const table of root.querySelectorAll("table, .headline li")) {
    table.querySelectorAll(figures).forEach((cell, i) => (cell.tabIndex = i === 0 ? 0 : -1));
  }
}

export function makeStop(cell) {
  cell.closest("table")?.querySelector('[data-cell][tabindex="0"]')?.setAttribute("tabindex", "-1");
  cell.tabIndex = 0;
}

// mark gives a class to the cells at some addresses, and takes it from all others.
export function mark(name, addresses) {
  for (const cell of report.querySelectorAll(`[data-cell].${name}`)) cell.classList.remove(name);
  const wanted = new Set(addresses);
  for (const cell of report.querySelectorAll("[data-cell]")) {
    if (wanted.has(cell.getAttribute("data-cell")) && isFigure(cell)) cell.classList.add(name);
  }
}

// neighbour returns the figure that a key moves to, passing over blanks.
export function neighbour(cell, key) {
  const row = cell.closest("tr");
  if (!row) return null;
  const inRow = [...row.querySelectorAll(figures)];
  const rows = [...row.closest("table").rows];
  const right = cell.getBoundingClientRect().right;
  const inColumn = (list) => {
    for (const other of list) {
      const found = [...other.querySelectorAll(figures)].find((c) => Math.abs(c.getBoundingClientRect().right - right) < 2);
      if (found) return found;
    }
    return null;
  };
  switch (key) {
    case "ArrowLeft": return inRow[inRow.indexOf(cell) - 1] ?? cell;
    case "ArrowRight": return inRow[inRow.indexOf(cell) + 1] ?? cell;
    case "Home": return inRow[0];
    case "End": return inRow.at(-1);
    case "ArrowUp": return inColumn(rows.slice(0, rows.indexOf(row)).reverse()) ?? nextTable(row, -1) ?? cell;
    case "ArrowDown": return inColumn(rows.slice(rows.indexOf(row) + 1)) ?? nextTable(row, 1) ?? cell;
    default: return null;
  }
}

function nextTable(row, step) {
  const tables = [...report.querySelectorAll("table:has([data-cell])")];
  const cells = tables[tables.indexOf(row.closest("table")) + step]?.querySelectorAll(figures);
  return cells?.[step > 0 ? 0 : cells.length - 1];
}

// locate returns a way to find an element of the report again once its section is redrawn.
function locate(element) {
  const section = element.closest("section").id;
  const address = element.dataset.cell;
  const within = () => cellsAt(address).filter((cell) => cell.closest("section").id === section);
  if (!address) return () => document.getElementById(section);
  const at = within().indexOf(element);
  return () => within()[at];
}

function inView(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > document.querySelector(".bar").offsetHeight && top < innerHeight;
}

export const digests = () => [...report.children].map((section) => section.dataset.digest ?? "");

// keepingPlace changes the layout, and keeps what the reader is looking at where it is.
export function keepingPlace(rearrange) {
  const anchor = [...report.querySelectorAll(".current"), ...report.querySelectorAll("table [data-cell][tabindex='0']"), ...report.children].find(inView);
  const [findAnchor, top] = anchor ? [locate(anchor), anchor.getBoundingClientRect().top] : [];
  const sideways = anchor?.closest(".sheet")?.scrollLeft;
  const findFocus = isFigure(document.activeElement) && locate(document.activeElement);
  rearrange();
  const found = findAnchor?.();
  if (found) scrollBy(0, found.getBoundingClientRect().top - top);
  if (sideways) found?.closest(".sheet")?.scrollTo(sideways, 0);
  if (findFocus) findFocus()?.focus({ preventScroll: true });
}

// redraw replaces the sections that come with HTML. Of those it keeps the parts that are
// as they were, since laying tables out is what takes the time.
export function redraw(sections) {
  keepingPlace(() => arrange(report, sections.map(({ digest, html }) => {
    if (!html) return childWith(report, digest);
    const section = parse(html);
    const old = [...report.children].find((child) => child.id === section.id);
    if (!old) return section;
    for (const name of ["class", "style", "data-digest"]) old.setAttribute(name, section.getAttribute(name) ?? "");
    const unused = new Set(old.children);
    arrange(old, [...section.children].map((part) => {
      const same = part.dataset.digest && childWith(old, part.dataset.digest);
      return unused.delete(same) ? same : part;
    }));
    return old;
  })));
}

const childWith = (parent, digest) => [...parent.children].find((child) => child.dataset.digest === digest);

// arrange gives an element some children, and does not disturb those that it has already.
function arrange(parent, children) {
  for (const child of [...parent.children]) {
    if (!children.includes(child)) child.remove();
  }
  children.forEach((child, i) => {
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
  });
}

function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  prepare(template.content);
  return template.content.firstElementChild;
}

prepare(report);
