// usage: node test/screenshots.js [FOLDER]    Rewrites the README's picture. A folder gets more, at both widths and in both schemes.
import { join } from "node:path";
import { examples } from "../static/examples.js";
import { follow, root, start } from "./browser.js";

const site = await start();
try {
  const tree = examples.find(([, ask]) => ask.cmd === "tree")[1];
  const page = await site.open(tree, { viewport: { width: 920, height: 900 } });
  await page.evaluate(() => document.fonts.ready);
  const { y, height } = await page.locator("#picture").boundingBox();
  await page.screenshot({ path: join(root, "docs/page.png"), fullPage: true, clip: { x: 0, y: 0, width: 920, height: y + height } });
  for (const [width, colorScheme] of process.argv[2] ? [[1100, "light"], [360, "dark"]] : []) {
    const other = await site.open(undefined, { viewport: { width, height: 800 }, colorScheme });
    for (const [i, ask] of [...examples.map(([, example]) => example), { cmd: "count", f: "x^2 + * 1", mod: "9" }].entries()) {
      await follow(other, ask);
      await other.evaluate(() => document.fonts.ready);
      await other.screenshot({ path: join(process.argv[2], `${width}-${i}.png`), fullPage: true });
    }
  }
} finally {
  await site.close();
}
