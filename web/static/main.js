// Joins the form, the address and the solver.
import { announce, byId, make, typed } from "./dom.js";
import { examples } from "./examples.js";
import { Form } from "./form.js";
import { clearRefusal, showRefusal, worded } from "./refusal.js";
import { showAnswer, showQuestion } from "./show.js";
import { Solver } from "./solver.js";

/** Browsers take longer addresses, but little else does. */
const longestFragment = 100_000;
/** Work that ends within this many milliseconds shows no progress. */
const patience = 300;

const solver = new Solver();
const progress = typed("progress", HTMLProgressElement);
let latest = 0;

/** @param {Ask} ask */
const fragmentOf = (ask) => `#${new URLSearchParams(ask)}`;

/** @param {boolean} isWorking */
function showWork(isWorking) {
  if (!isWorking && document.activeElement === byId("stop")) byId("solve").focus();
  byId("stop").hidden = progress.hidden = !isWorking;
  progress.removeAttribute("value");
  byId("stage").textContent = "";
  if (isWorking) announce("Working…");
}

/**
 * @param {Form} form
 * @param {Ask} ask
 * @param {number} [page] Of its list, if the answer is in sight already.
 */
async function solve(form, ask, page) {
  const [ticket, start] = [++latest, performance.now()];
  clearRefusal();
  showWork(false);
  announce("");
  if (page === undefined) byId("result").hidden = byId("understood").hidden = true;
  document.body.dataset.state = "working";
  const slow = setTimeout(showWork, patience, true);
  const reply = await solver.ask(ask, page ?? 0, {
    understood: ({ question }) => showQuestion(question),
    progress(stage, done, total) {
      byId("stage").textContent = stage;
      if (total > 0) progress.value = done / total;
    },
  });
  clearTimeout(slow);
  if (ticket !== latest) return;
  showWork(false);
  if (reply?.answer) {
    byId("warnings").replaceChildren(...(reply.warnings ?? []).map((warning) => make("li", {}, ...worded(warning, form))));
    showAnswer(reply.answer, (pages) => solve(form, ask, (page ?? 0) + pages));
  } else if (reply?.error) {
    showRefusal(reply.error, form);
  }
  announce(!reply ? "Stopped." : reply.answer ? `Answered in ${((performance.now() - start) / 1000).toFixed(2)} s.` : "");
  document.body.dataset.state = !reply ? "stopped" : reply.answer ? "answered" : "refused";
}

/** The question is asked as the link has it, so that what the form cannot show is refused and not dropped. @param {Form} form */
function followAddress(form) {
  const ask = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  if (!ask.f) return;
  form.fill(ask);
  solve(form, ask);
}

/** @param {Form} form */
function submit(form) {
  const ask = form.read();
  const fragment = fragmentOf(ask);
  if (fragment.length > longestFragment) history.pushState(null, "", "#");
  else if (fragment !== location.hash) history.pushState(null, "", fragment);
  solve(form, ask);
}

const element = typed("form", HTMLFormElement);
element.addEventListener("submit", (event) => event.preventDefault());
byId("examples").append(...examples.map(([title, ask]) => make("li", {}, make("a", { href: fragmentOf(ask), onclick: () => byId("f").focus() }, title))));
try {
  const form = new Form(await solver.menu());
  element.addEventListener("submit", () => submit(form));
  byId("f").onkeydown = (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    element.requestSubmit();
  };
  byId("stop").onclick = () => solver.stop();
  addEventListener("hashchange", () => followAddress(form));
  typed("solve", HTMLButtonElement).disabled = false;
  announce("");
  document.body.dataset.state = "ready";
  followAddress(form);
} catch (error) {
  announce("");
  byId("refusal").append(make("p", {}, error instanceof Error ? error.message : String(error)));
}
