// Times the first answer after a load, and the manual's examples beside $CAS, which is to be built with -tags purego and no cgo.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { follow, root, start } from "./browser.js";

const runs = 5;
const switches = ["list", "complete", "all", "primitive"];
const taken = [...switches, "algo", "vars", "field", "mod", "p", "k", "ext", "limit", "var", "coeffs", "bound", "divisor", "terms"];

/** Returns the question of a line of the manual, if it is one that the page takes. */
function questionOf(line) {
  if (!/^\$ cas (count|roots|factors|zeta|tree) /.test(line) || /[|<>$`]|\.\./.test(line.slice(1).replaceAll(/'[^']*'/g, ""))) return undefined;
  const [cmd, ...words] = execFileSync("sh", ["-c", `printf '%s\\0' ${line.slice("$ cas ".length)}`], { encoding: "utf8" }).split("\0").slice(0, -1);
  const ask = { cmd };
  while (words.length > 0) {
    const word = words.shift();
    const name = word.match(/^--?([a-z][a-z-]*)$/)?.[1];
    if (!name) ask.f = word;
    else if (taken.includes(name)) ask[name] = switches.includes(name) ? "true" : words.shift();
    else if (name !== "json") return undefined;
  }
  return ask.f && ask;
}

async function least(measure) {
  const times = [];
  while (times.length < runs) times.push(await measure());
  return Math.min(...times);
}

function timeCommand({ cmd, f, ...flags }) {
  const begun = performance.now();
  spawnSync(process.env.CAS, [cmd, ...Object.entries(flags).map(([name, value]) => `${name.length > 1 ? "--" : "-"}${name}=${value}`), "--", f]);
  return performance.now() - begun;
}

const site = await start();
try {
  const loads = [];
  for (let i = 0; i < runs; i++) {
    const page = await site.open({ cmd: "roots", f: "x^2", mod: "3^20" });
    loads.push(await page.evaluate(() => Math.round(window.firstAnswer)));
    await page.context().close();
  }
  console.log(`first answer after a load with an empty cache: ${loads.join(", ")} ms`);
  const pages = ["README.md", ...readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)];
  const asks = pages.flatMap((name) => readFileSync(join(root, name), "utf8").split("\n")).map(questionOf).filter(Boolean);
  const [page, rows] = [await site.open(), []];
  for (const ask of asks) {
    // The first time is what a visitor sees, since a browser compiles each function when it is first called.
    const { milliseconds } = await follow(page, ask);
    const native = await least(() => timeCommand(ask));
    rows.push({ ratio: milliseconds / native, milliseconds, native, ask });
  }
  rows.sort((a, b) => b.ratio - a.ratio);
  for (const { ratio, milliseconds, native, ask } of rows.slice(0, 5)) {
    console.log(`${ratio.toFixed(1)} times: ${milliseconds.toFixed(0)} ms against ${native.toFixed(0)} for ${JSON.stringify(ask).slice(0, 100)}`);
  }
  console.log(`${rows.length} examples: median ${rows[rows.length >> 1].ratio.toFixed(1)} times the command's whole process, most ${rows[0].ratio.toFixed(1)}`);
} finally {
  await site.close();
}
