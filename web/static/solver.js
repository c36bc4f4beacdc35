// The page's end of the Worker.

/**
 * @typedef {object} Listener
 * @property {(reply: Reply) => void} understood
 * @property {(stage: string, done: number, total: number) => void} progress
 */

export class Solver {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<Menu> | undefined} */
  #ready;
  /** @type {WebAssembly.Module | undefined} A new Worker is spared the download. */
  #program;
  /** @type {Listener & { settle: (reply: Reply | undefined) => void } | undefined} */
  #question;

  /** Starts a Worker if none runs. @returns {Promise<Menu>} */
  menu() {
    this.#ready ??= new Promise((resolve, reject) => {
      const worker = new Worker("worker/worker.js");
      /** @param {string} cause */
      const fail = (cause) => {
        reject(new Error(`The solver did not start: ${cause}.`));
        this.#settle({ error: { message: `The solver stopped: ${cause}. The question may be too large for a browser; the command has more room.` } });
        this.#end();
      };
      worker.onerror = (event) => fail(event.message || "its script did not load");
      /** @param {MessageEvent<FromWorker>} event */
      worker.onmessage = ({ data }) => {
        if (data.kind === "ready") {
          this.#program = data.program;
          resolve(JSON.parse(data.menu));
        } else if (data.kind === "ended") fail(data.cause);
        else if (data.kind === "progress") this.#question?.progress(data.stage, data.done, data.total);
        else if (data.kind === "understood") this.#question?.understood(JSON.parse(data.reply));
        else this.#settle(JSON.parse(data.reply));
      };
      this.#worker = worker;
      this.#send({ kind: "start", program: this.#program });
    });
    return this.#ready;
  }

  /**
   * Stops any other question. The result is undefined if this one is stopped in turn.
   * @param {Ask} ask
   * @param {number} page
   * @param {Listener} listener
   * @returns {Promise<Reply | undefined>}
   */
  ask(ask, page, listener) {
    this.stop();
    return new Promise((settle) => {
      const question = (this.#question = { ...listener, settle });
      const send = () => question === this.#question && this.#send({ kind: "ask", request: JSON.stringify({ ask, page }) });
      this.menu().then(send, () => {}); // a failure has settled the question
    });
  }

  stop() {
    if (!this.#question) return;
    this.#settle(undefined);
    this.#end();
  }

  /** @param {ToWorker} message */
  #send(message) {
    this.#worker?.postMessage(message);
  }

  /** @param {Reply | undefined} reply */
  #settle(reply) {
    this.#question?.settle(reply);
    this.#question = undefined;
  }

  #end() {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = this.#ready = undefined;
  }
}
