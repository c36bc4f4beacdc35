// Drives the page in Chromium. $CAS is the command to compare it with, and $PYTHON, if set, has the package.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { examples } from "../static/examples.js";
import { exported, follow, root, settled, start } from "./browser.js";

const cas = process.env.CAS;
assert.ok(cas, "set CAS to the path of an executable called cas");
const scratch = mkdtempSync(join(tmpdir(), "cas-page"));
const site = await start();
after(() => site.close().then(() => rmSync(scratch, { recursive: true })));

const run = (program, ...words) =>
  spawnSync(program, words, { cwd: scratch, encoding: "utf8", maxBuffer: 1 << 28, env: { ...process.env, HOME: scratch, PATH: `${dirname(cas)}:${process.env.PATH}` } });

function command({ cmd, f, ...flags }, ...more) {
  return run(cas, cmd, ...Object.entries(flags).map(([name, value]) => (name.length === 1 ? `-${name}=${value}` : `--${name}=${value}`)), ...more, "--", f);
}

const slow = { cmd: "count", f: "x^60000 + 3x^777 + x + 1", mod: "2^521-1" };

test("a sample of every kind of case has the command's answer", async () => {
  const lines = readFileSync(join(root, "command/internal/e2e/testdata/cases.jsonl"), "utf8").trim().split("\n");
  const [page, seen] = [await site.open(), new Map()];
  for (const { id, want, ...keys } of lines.map((line) => JSON.parse(line))) {
    const kind = id.replace(/-\d+$/, "");
    seen.set(kind, (seen.get(kind) ?? -1) + 1);
    if (seen.get(kind) % 3 !== 0 || "backend" in keys || !keys.f) continue;
    const ask = Object.fromEntries(Object.entries(keys).filter(([key]) => key !== "or_refused").map(([key, value]) => [key, String(value)]));
    const { state } = await follow(page, ask);
    if (want.error) {
      assert.equal(state, "refused", id);
      continue;
    }
    assert.equal(state, "answered", `${id}: ${await page.textContent("#refusal")}`);
    // A longer list is shown by pages.
    const firstPage = ask.list || ask.limit ? { ...ask, limit: Math.min(50, Number(ask.limit ?? 50)) } : ask;
    assert.equal(await exported(page, "json"), command(firstPage, "--json").stdout.trimEnd(), id);
    assert.equal(await exported(page, "text"), command(firstPage).stdout.replace(/\n$/, ""), id);
    assert.equal(await page.locator("#parts dd").count(), await page.locator("#parts dd .katex").count(), `${id} is typeset`);
    await page.evaluate((latex) => void window.katex.renderToString(latex, { strict: false }), await exported(page, "latex"));
  }
  assert.ok(seen.size > 20);
  assert.deepEqual(page.faults, []);
});

test("each example is answered, by its link, by the form, by its command and by its Python", async () => {
  const page = await site.open();
  for (const [title, ask] of examples) {
    await page.evaluate(() => (document.body.dataset.state = "ready"));
    await page.getByRole("link", { name: title }).click();
    assert.equal(await settled(page), "answered", title);
    const text = await exported(page, "text");
    assert.equal(run("sh", "-c", await exported(page, "command")).stdout, `${text}\n`, title);
    if (process.env.PYTHON && !ask.list) assert.equal(run(process.env.PYTHON, "-c", await exported(page, "python")).stdout, `${text}\n`, title);
    await page.click("#solve");
    await settled(page);
    assert.deepEqual(Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1))), ask, title);
  }
});

test("every verb, ring and method of the form is answered in that ring", async () => {
  const page = await site.open();
  let asked = 0;
  for (const verb of await page.locator("#verbs input").all()) {
    await verb.check();
    for (const ring of await page.locator("#rings input:enabled").all()) {
      await ring.check();
      for (let i = 0; i < await page.locator("#field-algo option").count(); i++, asked++) {
        if (i > 0) await page.selectOption("#field-algo", { index: i });
        const isSeries = await page.isVisible("#field-field");
        await page.fill("#f", (await page.isVisible("#field-vars")) ? "x^2 - y" : "x^2 - 1");
        const isBounded = (await page.inputValue("#field-algo")) === "small-roots";
        await page.evaluate(() => (document.querySelector("#more").open = true));
        for (const [name, value] of Object.entries({ vars: "x,y", field: "GF(5)", mod: isSeries ? "t^2" : "9", p: "3", bound: isBounded ? "2" : "" })) {
          if (await page.isVisible(`#field-${name}`)) await page.fill(`#field-${name}`, value);
        }
        await page.press("#f", "Enter");
        assert.equal(await settled(page), "answered", `${page.url()}: ${await page.textContent("#refusal")}`);
        const ask = Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
        assert.equal(await exported(page, "json"), command(ask, "--json").stdout.trimEnd(), page.url());
        // The address brings the same choices back.
        await follow(page, ask);
        assert.ok(await ring.isChecked(), page.url());
      }
    }
  }
  assert.ok(asked > 20);
});

test("the download is within 4 MB, and all from the page's own site", async () => {
  const page = await site.open(examples.find(([, ask]) => ask.cmd === "zeta")[1]);
  await page.evaluate(() => document.fonts.ready);
  let bytes = 0;
  for (const request of page.requested) {
    assert.ok(request.url().startsWith(site.url) && request.method() === "GET" && !request.url().includes("?"), request.url());
    const body = Buffer.from(await (await fetch(request.url())).arrayBuffer());
    bytes += Math.min(body.length, gzipSync(body).length);
  }
  assert.ok(bytes > 1e6 && bytes <= 4e6, `${bytes} bytes`);
});

test("a refusal marks its place", async () => {
  const page = await site.open({ cmd: "count", f: "𝑥^2 +\n 3*𝑥 + ) + 1", mod: "9" });
  assert.equal(await page.textContent("#refusal mark"), ")");
  assert.doesNotMatch(await page.textContent("#refusal p"), /\n/);
  assert.equal(await page.$eval("#f", (box) => box.value.slice(box.selectionStart, box.selectionEnd)), ")");
  await follow(page, { cmd: "count", f: "x", mod: "9 + ]" });
  assert.equal(await page.getAttribute("#field-mod", "aria-invalid"), "true");
  assert.equal(await page.getAttribute("#f", "aria-invalid"), null);
  await follow(page, { cmd: "count", f: "x" });
  assert.match(await page.textContent("#refusal"), /give Modulus M/);
});

test("text from a link stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await site.open();
  for (const ask of [{ f: markup, mod: "9" }, { f: "x", mod: markup }, { f: "x", mod: "9", algo: markup }, { f: "x", mod: "9", cmd: markup }, { f: "x", mod: "9", [markup]: "1" }, { f: "x", file: "-" }]) {
    assert.equal((await follow(page, ask)).state, "refused");
    assert.equal(await page.locator("main img").count(), 0);
  }
  // A flag without effect is not read, so it may hold anything.
  for (const terms of ["'; touch made; '", "$(touch made)`touch made`\"\\", "\u001b[201~\rtouch made\n'"]) {
    assert.equal((await follow(page, { cmd: "count", f: "--help", mod: "9", terms })).state, "answered");
    assert.equal(run("bash", "-c", `cas() { printf '%s|' "$@"; }; ${await exported(page, "command")}`).stdout, `count|--mod|9|--terms|${terms}|--|--help|`);
    assert.ok(!existsSync(join(scratch, "made")));
  }
  assert.deepEqual(page.faults, []);
});

test("long answers come by pages, and long numbers are copied whole", async () => {
  const page = await site.open({ cmd: "roots", f: "x^2", mod: "3^20", list: "true" });
  await page.click("#next");
  await page.getByText("Entries 51 to 100 of 59049").waitFor();
  assert.equal((await page.textContent("#answer")).split("\n")[0], String(50 * 3 ** 10));
  await follow(page, { cmd: "roots", f: "x^2", mod: "3^20", limit: "60" });
  await page.click("#next");
  await page.getByText("Entries 51 to 60 of 59049").waitFor();
  assert.ok(await page.isDisabled("#next"));
  await follow(page, { cmd: "roots", f: "x^100 = 1", mod: "101" });
  await page.click("#next");
  assert.match(await page.textContent("#answer"), /^x ≡ 50 \(mod 101\)\n/);
  await follow(page, { cmd: "count", f: "x^2", mod: "7^2000" });
  assert.ok((await page.textContent("#answer")).length < 80);
  await page.click("#answer button");
  await page.getByText("Copied.").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), String(7n ** 1000n));
});

test("long work shows progress and stops, and the page goes on", async () => {
  const page = await site.open();
  const outcome = follow(page, slow);
  await page.locator("#stage", { hasText: "powering x" }).waitFor();
  assert.ok(await page.isVisible("#understood"));
  await page.click("#stop");
  assert.equal((await outcome).state, "stopped");
  assert.equal((await follow(page, { cmd: "count", f: "x^2", mod: "81" })).state, "answered");
  assert.equal(await page.textContent("#answer"), "9");
});

test("a question that is too large is refused, and a Worker that ends is replaced", async () => {
  const page = await site.open({ cmd: "count", f: "(x+1)^4000000 + x", mod: "3^4000" });
  assert.match(await page.textContent("#refusal"), /limit|too much/);
  const outcome = follow(page, { cmd: "count", f: "x^2 + x", mod: "8" });
  assert.equal((await outcome).state, "answered");
  // This is how Go's runtime leaves when it has no memory.
  await page.workers()[0].evaluate(() => (self.casHost.reply = () => { throw new Error("out of memory"); }));
  assert.equal((await follow(page, { cmd: "count", f: "x", mod: "8" })).state, "refused");
  assert.match(await page.textContent("#refusal"), /The solver stopped/);
  assert.equal((await follow(page, { cmd: "count", f: "x", mod: "8" })).state, "answered");
});

test("it works by keyboard at a phone's width, with a name for every control", async () => {
  const page = await site.open(undefined, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  await page.keyboard.press("Tab");
  await page.keyboard.type("x^2 = 1");
  // From roots to tree, and past the ring to the modulus.
  for (const key of ["Tab", "ArrowRight", "ArrowRight", "ArrowRight", "Tab", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("2^8\n");
  assert.equal(await settled(page), "answered");
  assert.ok(await page.$eval("#picture img", (image) => image.decode().then(() => image.naturalWidth > 0)));
  for (const [title, ask] of examples) {
    await follow(page, ask);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, title);
    assert.doesNotMatch(await page.locator("main").ariaSnapshot(), /- (button|textbox|checkbox|radio|combobox|link|img|progressbar)( \[|:|$)/m, title);
  }
});
