// Words a refusal for the form, and marks its place there.
import { byId, make } from "./dom.js";

/** @typedef {import("./form.js").Form} Form */

/**
 * Returns the message, with the form's labels in place of the command's flags.
 * @param {Diagnostic} diagnostic
 * @param {Form} form
 */
export function worded({ message, parts }, form) {
  return (parts ?? [{ text: message }]).map(({ text, verb, options = [] }) => {
    // A terminal gets the faulty line with a caret below it, where the page has a mark.
    if (!verb && options.length === 0) return text.replace(/\n.*\n *\^$/, "");
    const settings = options.map(({ name, value }) => [form.label(name) ?? `the command's --${name}`, value].filter(Boolean).join(" "));
    return make("b", {}, [verb, settings.join(", ")].filter(Boolean).join(" with "));
  });
}

export function clearRefusal() {
  byId("refusal").replaceChildren();
  for (const control of document.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/**
 * @param {Diagnostic} refusal
 * @param {Form} form
 */
export function showRefusal(refusal, form) {
  byId("refusal").replaceChildren(make("p", {}, ...worded(refusal, form)));
  const control = form.control(refusal.option);
  if (!control || (!refusal.option && !refusal.column)) return;
  control.setAttribute("aria-invalid", "true");
  control.closest("details")?.setAttribute("open", "");
  if (!refusal.column) return;
  // A column counts characters, and a selection counts UTF-16 units.
  const lines = control.value.split("\n");
  const row = Math.min(refusal.line ?? 1, lines.length) - 1;
  const characters = [...(lines[row] ?? "")];
  const at = refusal.column - 1;
  const [before, culprit] = [characters.slice(0, at), characters[at] ?? ""];
  const start = [...lines.slice(0, row), before.join("")].join("\n").length;
  control.focus();
  control.setSelectionRange(start, start + culprit.length);
  const context = 30;
  byId("refusal").append(make("pre", {}, before.slice(-context).join(""), make("mark", {}, culprit || " "), characters.slice(at + 1, at + context).join("")));
}
