// The explanation of the current figure, and the trail that led to it.

import { homeOf, makeStop, mark } from "./cells.js";
import { fill, inTurn, post, showProblem, tab } from "./tab.js";

const box = document.getElementById("explanation");

// trail has the addresses that were walked through; the last is on show.
let trail = [];
let latest = 0;

export const current = () => trail.at(-1);

export const editor = () => box.querySelector("#edit input");

function markCells() {
  mark("current", trail.slice(-1));
  mark("feeds", [...box.querySelectorAll("#sources [data-go]")].map((button) => button.dataset.go));
}

// show explains an address, as the step after those in before.
async function show(address, before) {
  const answer = await (await post("explain", { ...tab.state, cell: address })).json();
  if (answer.cell !== current()) box.parentElement.scrollTop = 0;
  trail = before.at(-1) === answer.cell ? before : [...before, answer.cell];
  fill(box, answer.html);
  box.querySelector('[data-do="back"]').disabled = trail.length < 2;
  markCells();
}

// select explains a figure that the reader has put the focus on, unless the focus has gone on by then.
export function select(address) {
  const mine = ++latest;
  mark("current", [address]);
  return inTurn(async () => {
    if (mine !== latest) return;
    showProblem("");
    await show(address, []);
  });
}

// walk goes on to a figure, or with no address goes back, and brings it into view.
export function walk(address) {
  return inTurn(async () => {
    if (!address && trail.length < 2) return;
    showProblem("");
    await (address ? show(address, trail) : show(trail.at(-2), trail.slice(0, -2)));
    const cell = homeOf(current());
    if (cell) {
      const { top, bottom } = cell.getBoundingClientRect();
      const visible = top > document.querySelector(".bar").offsetHeight && bottom < innerHeight;
      cell.scrollIntoView({ block: visible ? "nearest" : "center", inline: "nearest" });
      makeStop(cell);
    }
    box.focus({ preventScroll: true });
  });
}

// refresh follows a change of the result. The figure may have gone from the spec.
export async function refresh() {
  if (!current()) return;
  const typed = document.activeElement === editor() && editor().value !== editor().defaultValue ? editor().value : null;
  await show(current(), trail.slice(0, -1)).catch(close);
  if (typed !== null && editor()) editor().value = typed;
}

export function close() {
  trail = [];
  fill(box, "");
  markCells();
}

export function enter() {
  return inTurn(() => box.focus());
}

// leave puts the focus back on the current figure.
export function leave() {
  editor()?.form.reset();
  const cells = [...document.querySelectorAll("#report .current")];
  (cells.find((cell) => cell.tabIndex === 0 && cell.closest(".figures")) ?? cells[0] ?? box).focus();
}
