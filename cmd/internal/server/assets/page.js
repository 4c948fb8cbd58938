// What clicks and keys do, and keeping up with the files.

import { digests, isFigure, keepingPlace, makeStop, neighbour, redraw } from "./cells.js";
import * as panel from "./panel.js";
import { fill, inTurn, keep, post, showProblem, tab } from "./tab.js";

const byId = (id) => document.getElementById(id);

let statusTimer;

function announce(text) {
  byId("status").textContent = text;
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => (byId("status").textContent = ""), 3500);
}

const viewOf = async (state) => (await post("view", { ...state, have: digests() })).json();

async function draw(view) {
  tab.version = view.version;
  document.title = view.title;
  // A change of style lays the whole page out again, so this one waits until it is needed.
  window.onbeforeprint = () => (byId("footer").textContent = `@page { @bottom-left { content: ${view.footer}; } }`);
  for (const [id, html] of Object.entries(view.regions)) fill(byId(id), html);
  redraw(view.sections);
  await panel.refresh();
  showPlace();
}

// change applies an edit of the tab's state. One that brings a fault is refused, and
// changes nothing. One that only takes changes away always goes through.
async function change(edit, { undoable = true } = {}) {
  const state = structuredClone(tab.state);
  edit(state);
  const view = await viewOf(state);
  const adds = (list) => state[list].some((item) => !tab.state[list].some((old) => JSON.stringify(old) === JSON.stringify(item)));
  if (view.refusal && undoable && (adds("set") || adds("scenarios"))) {
    // A quoted line of the spec, with its underline, does not fit the panel.
    throw new Error(`Nothing was changed.\n${view.refusal.replace(/^ +\d* \| .*\n/gm, "")}`);
  }
  if (undoable) tab.earlier.push(tab.state);
  keep(state);
  showProblem("");
  await draw(view);
  announce(view.effect);
}

const without = (state, address) => state.set.filter((setting) => setting.address !== address);

const toggled = (list, item) => (list.includes(item) ? list.filter((other) => other !== item) : [...list, item]);

const actions = {
  back: () => panel.walk(),
  contents: () => keepingPlace(() => document.body.classList.toggle("flipped")),
  close() {
    panel.leave();
    inTurn(panel.close);
  },
  pin: () => inTurn(() => change((state) => (state.pins = toggled(state.pins, panel.current())))),
  remove: (address) => inTurn(() => change((state) => (state.set = without(state, address)))),
  reset: () => inTurn(() => change((state) => Object.assign(state, { set: [], scenarios: [] }))),
  undo: () => inTurn(async () => {
    if (tab.earlier.length > 0) await change((state) => Object.assign(state, tab.earlier.pop()), { undoable: false });
  }),
  async copy() {
    try {
      await navigator.clipboard.writeText(byId("block").textContent);
      announce("Copied. Paste it into any .hcl file of the filing.");
    } catch {
      // A browser gives the clipboard only to pages that it trusts.
      byId("block").closest("details").open = true;
      getSelection().selectAllChildren(byId("block"));
      announce("The block is selected: press Ctrl+C to copy it.");
    }
  },
  download: () => inTurn(async () => {
    const href = URL.createObjectURL(await (await post("workbook", tab.state)).blob());
    Object.assign(document.createElement("a"), { href, download: document.body.dataset.download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }),
};

document.addEventListener("click", ({ target }) => {
  const control = target.closest("[data-do], [data-go], [data-cell]");
  if (!control) return;
  const { do: action, go, cell, address } = control.dataset;
  if (action) actions[action](address);
  else if (go) panel.walk(go);
  else panel.select(cell);
});

document.addEventListener("dblclick", ({ target }) => {
  if (isFigure(target)) startEditing(target);
});

document.addEventListener("focusin", ({ target }) => {
  if (isFigure(target)) makeStop(target);
});

document.addEventListener("change", ({ target }) => {
  const name = target.dataset.scenario;
  if (!name) return;
  target.checked = target.defaultChecked; // Until the server has accepted it.
  inTurn(() => change((state) => (state.scenarios = toggled(state.scenarios, name))));
});

function submitEdit(address, value) {
  return inTurn(async () => {
    // The box shows a rounded figure, which Enter alone must not put in place of the full one.
    if (value !== panel.editor().defaultValue) await change((state) => (state.set = [...without(state, address), { address, value }]));
    panel.leave();
  });
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const value = event.target.querySelector("input").value.trim();
  if (event.target.id === "edit") submitEdit(panel.current(), value);
  else if (value) panel.walk(addressOf(value));
});

// addressOf takes words from a label for the first figure that has them.
function addressOf(text) {
  const options = [...byId("names").options];
  const has = (option) => text.toLowerCase().split(/\s+/).every((word) => `${option.value} ${option.text}`.toLowerCase().includes(word));
  return (options.find((option) => option.value === text) ?? options.find(has))?.value ?? text;
}

// early has what is typed while the editor is still on its way.
let early = null;

function startEditing(cell, text = "") {
  early = { text, entered: false };
  panel.select(cell.dataset.cell).then(() => {
    const [editor, typed] = [panel.editor(), early];
    early = null;
    if (!typed || panel.current() !== cell.dataset.cell) return;
    editor.focus();
    if (typed.text) editor.value = typed.text;
    else editor.select();
    if (typed.entered) editor.form.requestSubmit();
  });
}

function typeEarly(key) {
  if (key === "Escape") early = null;
  else if (key === "Enter") early.entered = true;
  else if (key === "Backspace") early.text = early.text.slice(0, -1);
  else if (key.length === 1 && !early.entered) early.text += key;
  return true;
}

// The key handlers return whether they used the key.
function keyOnFigure(cell, key) {
  const [next, address] = [neighbour(cell, key), cell.dataset.cell];
  if (next) {
    next.focus();
    panel.select(next.dataset.cell);
  } else if (key === "Enter" || key === " ") {
    panel.select(address);
    panel.enter();
  } else if (key === "F2" || /^[-+$.\d]$/.test(key)) {
    startEditing(cell, key === "F2" ? "" : key);
  } else if (key === "Delete") {
    if (tab.state.set.some((setting) => setting.address === address)) actions.remove(address);
  } else if (key === "Escape") {
    inTurn(panel.close);
  } else {
    return false;
  }
  return true;
}

function keyInPanel(target, key) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  const links = [...byId("explanation").querySelectorAll("[data-go]")];
  if (step) (links[links.indexOf(target) + step] ?? target).focus();
  else if (key === "F2") panel.editor().select();
  return Boolean(step) || key === "F2";
}

function keyAnywhere(key) {
  if (key === "/") byId("find").address.select();
  else if (key === "c" || key === "C") byId("changes").focus();
  else if (key === "Backspace") panel.walk();
  else return false;
  return true;
}

function press({ target, key, ctrlKey, metaKey, altKey, shiftKey }) {
  const typing = target.matches("input:not([type=checkbox])");
  if (ctrlKey || metaKey || altKey) return key === "z" && !altKey && !shiftKey && !typing && Boolean(actions.undo());
  if (early) return typeEarly(key);
  if (isFigure(target)) return keyOnFigure(target, key) || keyAnywhere(key);
  if (key === "Escape") {
    showProblem("");
    panel.leave();
    return true;
  }
  return !typing && ((byId("explanation").contains(target) && keyInPanel(target, key)) || keyAnywhere(key));
}

document.addEventListener("keydown", (event) => {
  if (press(event)) event.preventDefault();
});

// showPlace marks, in the contents, the section that is in view.
function showPlace() {
  const section = [...byId("report").children].find((s) => s.getBoundingClientRect().bottom > innerHeight / 3);
  const link = section && byId("contents").querySelector(`a[href="#${CSS.escape(section.id)}"]`);
  if (!link || link.ariaCurrent) return;
  byId("contents").querySelector("[aria-current]")?.removeAttribute("aria-current");
  link.ariaCurrent = "location";
  link.scrollIntoView({ block: "nearest" });
}

addEventListener("scroll", showPlace, { passive: true });

// The styles need the heights of what stays at the top of the window.
for (const name of ["bar", "alerts"]) {
  const element = document.querySelector(`.${name}`);
  new ResizeObserver(() => document.documentElement.style.setProperty(`--${name}`, `${element.offsetHeight}px`)).observe(element);
}

// Each tab asks, rather than holding a connection open: a browser allows only six of those.
async function follow() {
  const slow = setTimeout(() => announce("Reading the files…"), 2500);
  try {
    const version = await (await fetch("version").finally(() => clearTimeout(slow))).json();
    byId("offline").hidden = true;
    if (version !== tab.version) await inTurn(async () => draw(await viewOf(tab.state)));
  } catch {
    byId("offline").hidden = false;
  }
  setTimeout(follow, document.hidden ? 2000 : 400);
}

// The page came with the server's starting changes, which after a reload are not this tab's.
inTurn(async () => JSON.stringify(tab.state) === JSON.stringify(JSON.parse(document.body.dataset.start)) || draw(await viewOf(tab.state))).then(follow);
showPlace();
