// Shows a question as it was understood, and its answer.
import { announce, byId, make, typed } from "./dom.js";

const pageLength = 50;
const longNumber = /([0-9]{61,})/;
/** How many characters of a line or an export are shown. A button copies all. */
const longestShown = 4000;

/**
 * Where the browser allows no copying, the text is shown in the button's place.
 * @param {string} label
 * @param {string} text
 * @param {Partial<HTMLButtonElement>} properties
 */
function copyButton(label, text, properties = {}) {
  const button = make("button", { type: "button", ...properties }, label);
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text);
      announce("Copied.");
    } catch {
      const whole = make("textarea", { readOnly: true, value: text, ariaLabel: "The whole text" });
      button.replaceWith(whole);
      whole.focus();
      whole.select();
      announce("This browser lets the page copy nothing, so the text is selected.");
    }
  };
  return button;
}

/** @param {string} digits */
function numberButton(digits) {
  const ends = 20;
  const label = `${digits.slice(0, ends)}…${digits.slice(-ends)} (${digits.length.toLocaleString("en")} digits)`;
  return copyButton(label, digits, { className: "number", title: "Copy the whole number", ariaLabel: `${label}: copy the whole number` });
}

/** @param {string} line */
function shortened(line) {
  /** @type {(Node | string)[]} */
  const shown = [];
  let room = longestShown;
  for (const [i, piece] of line.split(longNumber).entries()) {
    room -= i % 2 ? 60 : piece.length;
    if (room < 0) return [...shown, i % 2 ? "" : piece.slice(0, room).replace(/\w+$/, ""), "… ", copyButton("Copy the whole line", line, { className: "number" })];
    shown.push(i % 2 ? numberButton(piece) : piece);
  }
  return shown;
}

/**
 * @param {HTMLElement} element
 * @param {string} latex
 * @param {string} text What is shown if that fails.
 */
function typeset(element, latex, text) {
  try {
    katex.render(latex, element, { strict: false });
  } catch {
    element.textContent = text;
  }
  return element;
}

/** @param {Part[] | undefined} parts */
export function showQuestion(parts = []) {
  const most = 30;
  const rows = parts.slice(0, most).flatMap(({ name, latex, text }) => [make("dt", {}, name), typeset(make("dd"), latex, text)]);
  if (parts.length > most) rows.push(make("dt", {}, "and"), make("dd", {}, `${parts.length - most} more parts`));
  byId("parts").replaceChildren(...rows);
  byId("understood").hidden = parts.length === 0;
}

/**
 * @param {string[]} lines
 * @param {{ place: string, previous: (() => void) | false, next: (() => void) | false }} pages
 */
function showPage(lines, { place, previous, next }) {
  byId("answer").replaceChildren(...lines.flatMap((line, i) => [i > 0 ? "\n" : "", ...shortened(line)]));
  byId("pages").hidden = !previous && !next;
  byId("place").replaceChildren(...shortened(place));
  const [back, forward] = [typed("previous", HTMLButtonElement), typed("next", HTMLButtonElement)];
  const focused = document.activeElement;
  Object.assign(back, { onclick: previous || null, disabled: !previous });
  Object.assign(forward, { onclick: next || null, disabled: !next });
  // A disabled button would drop the focus.
  if (focused === back && !previous) forward.focus();
  if (focused === forward && !next) back.focus();
}

/**
 * @param {string[]} lines
 * @param {number} first
 */
function showLines(lines, first) {
  const end = Math.min(first + pageLength, lines.length);
  showPage(lines.slice(first, end), {
    place: `Lines ${first + 1} to ${end} of ${lines.length}`,
    previous: first > 0 && (() => showLines(lines, first - pageLength)),
    next: end < lines.length && (() => showLines(lines, end)),
  });
}

/**
 * @param {Answer} answer
 * @param {(pages: number) => void} turn Asks for another page of its list.
 */
export function showAnswer(answer, turn) {
  const { text, list, svg, formula } = answer;
  // An image runs no script, whatever its text has.
  const picture = svg && make("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: "The roots tree, which the text below describes" });
  byId("picture").replaceChildren(...(picture ? [picture] : []));
  byId("formula").replaceChildren();
  if (formula && formula.length < longestShown) typeset(byId("formula"), `\\def\\arraystretch{2.4}\\begin{array}{l}${formula.replaceAll(/^(Z|P)/gm, "\\displaystyle $1")}\n\\end{array}`, "");
  byId("note").textContent = answer.note;
  if (list) {
    showPage([...(list.length > 0 ? text.split("\n") : ["The list is empty."])], {
      place: `Entries ${list.first + 1} to ${list.first + list.length} of ${list.count || "an unknown number"}`,
      previous: list.first > 0 && (() => turn(-1)),
      next: list.hasMore && (() => turn(1)),
    });
  } else {
    showLines(text.split("\n"), 0);
  }
  const exports = { Text: text, JSON: answer.json, LaTeX: answer.latex, Command: answer.command, Python: answer.python };
  byId("copies").replaceChildren(...Object.entries(exports).map(([name, whole]) => {
    const shown = whole.length > longestShown ? `${whole.slice(0, longestShown)}…` : whole;
    return make("details", { id: `export-${name.toLowerCase()}` }, make("summary", {}, name), make("pre", {}, shown), copyButton(`Copy the ${name === "Text" || name === "Command" ? name.toLowerCase() : name}`, whole));
  }));
  byId("result").hidden = false;
}
