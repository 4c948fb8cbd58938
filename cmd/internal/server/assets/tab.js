// This tab's changes, and its talk with the server, which keeps none of them.

// Session storage is the tab's own, and outlives a reload. A server that was started on
// another filing, or with other overrides, begins afresh.
const storageKey = `ratespec ${document.body.dataset.folder} ${document.body.dataset.start}`;

function stored() {
  try {
    return sessionStorage.getItem(storageKey);
  } catch {
    return null; // Storage may be switched off.
  }
}

export const tab = {
  state: JSON.parse(stored() ?? document.body.dataset.start),
  version: document.body.dataset.version,
  // earlier has the states that undo returns to.
  earlier: [],
};

export function keep(state) {
  tab.state = state;
  try {
    sessionStorage.setItem(storageKey, JSON.stringify(state));
  } catch {
    // Then the changes last until a reload.
  }
}

export async function post(path, body) {
  let response;
  try {
    response = await fetch(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
  } catch {
    throw new Error("The server is not answering.");
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export function showProblem(text) {
  const box = document.getElementById("problem");
  box.textContent = text.trim();
  box.hidden = !text;
}

let queue = Promise.resolve();
let waiting = 0;

// inTurn runs jobs one after another, so that a slow answer never overwrites a later one.
export function inTurn(job) {
  waiting++;
  document.body.ariaBusy = "true";
  queue = queue.then(job).catch((error) => showProblem(error.message)).finally(() => {
    if (--waiting === 0) document.body.ariaBusy = "false";
  });
  return queue;
}

const filled = new WeakMap();

// fill replaces an element's content. If that takes the focus away, it goes to the like control.
export function fill(element, html) {
  if (filled.get(element) === html) return;
  filled.set(element, html);
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  const opened = element.querySelector("details")?.open;
  element.innerHTML = html;
  if (opened) element.querySelector("details")?.setAttribute("open", "");
  if (!focused) return;
  const identity = (control) => JSON.stringify([control.tagName, control.name, control.hash, { ...control.dataset }]);
  const like = [...element.querySelectorAll("a, button, input, summary")].find((control) => identity(control) === identity(focused));
  (like && !like.disabled ? like : element).focus({ preventScroll: true });
}
