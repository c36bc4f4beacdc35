// The form, which is made from the registry's menu.
import { byId, make, typed } from "./dom.js";

export class Form {
  #menu;
  #box = typed("f", HTMLTextAreaElement);
  /** @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
  #controls = new Map();
  #method = make("select", { id: "field-algo" });

  /** @param {Menu} menu */
  constructor(menu) {
    this.#menu = menu;
    for (const key of /** @type {const} */ (["verb", "ring"])) {
      const values = new Set(menu.offers.map((offer) => offer[key]));
      const radios = [...values].map((value) => make("label", {}, make("input", { type: "radio", name: key, value }), value));
      byId(key + "s").append(...radios);
      byId(key + "s").onchange = () => this.#show(this.#closest(this.#radio("verb"), this.#radio("ring")));
    }
    for (const field of menu.fields) this.#add(field);
    this.#method.onchange = () => this.#show(this.#closest(this.#radio("verb"), this.#radio("ring"), this.#method.value));
    this.#show(this.#closest("roots", ""));
  }

  /** @param {Field} field */
  #add({ name, label, hint, isSwitch, isRare }) {
    const id = `field-${name}`;
    const input = make("input", { id, type: isSwitch ? "checkbox" : "text", spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    const control = name === "algo" ? this.#method : input;
    const pair = [make("label", { htmlFor: id }, label), control];
    control.setAttribute("aria-describedby", `${id}-hint`);
    byId(isRare ? "rare-fields" : "fields").append(
      make("div", { className: "field" }, ...(isSwitch ? pair.reverse() : pair), make("p", { id: `${id}-hint`, className: "hint" }, hint)),
    );
    this.#controls.set(name, control);
  }

  /** @param {string} name */
  #radios(name) {
    return [...byId(name + "s").querySelectorAll("input")];
  }

  /** @param {string} name */
  #radio(name) {
    return this.#radios(name).find((radio) => radio.checked)?.value ?? "";
  }

  /**
   * Returns the offer of that verb that best fits the rest.
   * @param {string} verb
   * @param {string} ring
   * @param {string} [algo]
   */
  #closest(verb, ring, algo) {
    return this.#best(verb, (offer) => 2 * Number(offer.ring === ring) + Number(offer.algo === algo));
  }

  /**
   * @param {string} verb
   * @param {(offer: Offer) => number} score
   */
  #best(verb, score) {
    return this.#menu.offers.filter((offer) => offer.verb === verb).reduce((best, offer) => (score(offer) > score(best) ? offer : best));
  }

  /**
   * Shows the fields that an offer takes, and any others that a link has given.
   * @param {Offer} offer
   * @param {Ask} given
   */
  #show(offer, given = {}) {
    const ofVerb = this.#menu.offers.filter((other) => other.verb === offer.verb);
    for (const radio of this.#radios("verb")) radio.checked = radio.value === offer.verb;
    for (const radio of this.#radios("ring")) {
      radio.checked = radio.value === offer.ring;
      radio.disabled = !ofVerb.some((other) => other.ring === radio.value);
    }
    const methods = ofVerb.filter((other) => other.ring === offer.ring).map(({ algo, summary }) => ({ algo, summary }));
    const algo = given.algo ?? offer.algo;
    if (!methods.some((method) => method.algo === algo)) methods.push({ algo, summary: algo });
    this.#method.replaceChildren(...methods.map((method) => make("option", { value: method.algo, selected: method.algo === algo }, method.summary)));
    for (const [name, control] of this.#controls) {
      const isShown = name === "algo" ? methods.length > 1 : offer.takes.includes(name) || name in given;
      /** @type {HTMLElement} */ (control.parentElement).hidden = !isShown;
      // Without what chooses its ring, the question would be answered in another.
      control.required = offer.needs.includes(name) && !(name === "p" && "mod" in given);
    }
  }

  /** Returns what is in sight. @returns {Ask} */
  read() {
    /** @type {Ask} */
    const ask = { cmd: this.#radio("verb"), f: this.#box.value };
    for (const [name, control] of this.#controls) {
      const value = control.type === "checkbox" ? (control.checked ? "true" : "") : control.value.trim();
      if (value && (name === "algo" || !control.parentElement?.hidden)) ask[name] = value;
    }
    return ask;
  }

  /** @param {Ask} ask */
  fill(ask) {
    this.#box.value = ask.f ?? "";
    const verb = this.#menu.offers.find((offer) => offer.verb === ask.cmd)?.verb ?? "roots";
    /** @param {Offer} offer */
    const score = (offer) =>
      4 * offer.needs.reduce((sum, key) => sum + (key === "p" ? 0 : key in ask ? 1 : -1), 0) +
      2 * Number(offer.algo === (ask.algo ?? "")) + Number(Object.keys(ask).every((key) => !this.#controls.has(key) || key === "algo" || offer.takes.includes(key)));
    this.#show(this.#best(verb, score), ask);
    for (const [name, control] of this.#controls) {
      if (control instanceof HTMLSelectElement) continue;
      if (control.type === "checkbox") control.checked = /^(true|yes|on|1)$/i.test(ask[name] ?? "");
      else control.value = ask[name] ?? "";
    }
    typed("more", HTMLDetailsElement).open = this.#menu.fields.some((field) => field.isRare && field.name in ask);
  }

  /** Returns the place where that option is typed, if it is in sight; without one, the box. @param {string | undefined} option */
  control(option) {
    const control = option ? this.#controls.get(option) : this.#box;
    return control instanceof HTMLSelectElement || control?.parentElement?.hidden ? undefined : control;
  }

  /** @param {string} name */
  label(name) {
    return this.#menu.fields.find((field) => field.name === name)?.label;
  }
}
