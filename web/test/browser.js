// What the tests, the benchmark and the screenshots share: a server of the page, and Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";

export const root = new URL("../../", import.meta.url).pathname;

/** Serves the page by the README's command, on a free port. */
export async function start() {
  const server = spawn("go", ["-C", "web", "run", ".", "-address", "127.0.0.1:0"], { cwd: root, stdio: ["ignore", "pipe", "inherit"], detached: true });
  const stopServer = () => server.exitCode === null && process.kill(-server.pid, "SIGTERM");
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit").then(() => Promise.reject(new Error("the server ended")))]);
  const url = String(line).match(/http:\S+/)[0];
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" }).catch((error) => {
    stopServer();
    throw error;
  });
  return {
    url,
    /** Returns a page that has loaded, in a profile of its own, and keeps its requests, its errors and the time of its first answer. */
    async open(ask, options = {}) {
      const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
      const page = Object.assign(await context.newPage(), { requested: [], faults: [] });
      context.on("request", (request) => page.requested.push(request));
      page.on("pageerror", (error) => page.faults.push(error.message));
      page.on("dialog", (dialog) => page.faults.push(dialog.message()));
      await page.addInitScript(() => {
        const note = () => document.body.dataset.state === "answered" && (window.firstAnswer ??= performance.now());
        new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ["data-state"] });
      });
      await page.goto(ask ? `${url}#${new URLSearchParams(ask)}` : url);
      await settled(page, ask ? undefined : ["ready"]);
      return page;
    },
    browser,
    async close() {
      await browser.close();
      stopServer();
    },
  };
}

/** Waits for one of those states, and returns it. */
export async function settled(page, states = ["answered", "refused", "stopped"]) {
  await page.locator(states.map((state) => `body[data-state=${state}]`).join()).waitFor({ state: "attached", timeout: 120_000 });
  return page.getAttribute("body", "data-state");
}

/** Asks as a link does, and returns the state with the milliseconds that it took in the page. */
export function follow(page, ask) {
  return page.evaluate((fragment) => new Promise((resolve) => {
    const begun = performance.now();
    const observer = new MutationObserver(() => {
      if (document.body.dataset.state === "working") return;
      observer.disconnect();
      resolve({ state: document.body.dataset.state, milliseconds: performance.now() - begun });
    });
    observer.observe(document.body, { attributeFilter: ["data-state"] });
    history.replaceState(null, "", fragment);
    dispatchEvent(new HashChangeEvent("hashchange"));
  }), `#${new URLSearchParams(ask)}`);
}

/** Returns the whole of one export, by its Copy button. */
export async function exported(page, name) {
  return page.evaluate(async (id) => {
    let copied;
    const real = navigator.clipboard.writeText;
    navigator.clipboard.writeText = async (text) => void (copied = text);
    document.querySelector(`#export-${id} button`).click();
    navigator.clipboard.writeText = real;
    return copied;
  }, name);
}
