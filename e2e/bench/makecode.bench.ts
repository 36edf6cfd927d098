import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "../support/browser/makecode-editor.js";
import { CONFIG } from "../support/browser/test.js";
import { watchDownloads } from "./measure.js";
import { median, report } from "./report.js";

test.use({ viewport: { width: 1366, height: 768 } });

const FILES = {
  "pxt.json": JSON.stringify({ ...JSON.parse(CONFIG), files: ["extension.ts", "main.ts"] }),
  "main.ts": "",
  "extension.ts": 'serial.writeLine("first")',
};

async function open(page, site) {
  await page.goto(`${site.page}/makecode.html`);
  const url = `${site.frames}/dist/makecode/index.html`;
  await page.evaluate((options) => window.start(options), { url, files: FILES });
}

test("its size, and from an extension's write to the running program", async ({ page, site }) => {
  const downloaded = watchDownloads(page, "/dist/makecode/");
  await open(page, site);
  await page.waitForFunction(() => window.serial.includes("first"));
  report("loaded until the program runs, gzipped", (await downloaded()) / 1000, "MB");
  const sizes = readdirSync("dist/makecode", { recursive: true })
    .map((name) => statSync(join("dist/makecode", name)))
    .flatMap((file) => (file.isFile() ? file.size : []));
  report(`dist/makecode, in ${sizes.length} files`, sizes.reduce((sum, size) => sum + size) / 1e6, "MB");

  const times = [];
  for (let round = 0; round < 9; round++) {
    // A person's pause between two edits.
    await page.waitForTimeout(1000);
    times.push(
      await page.evaluate(async (word) => {
        const start = performance.now();
        const heard = new Promise((resolve) =>
          window.makecode.on("serial", ({ data }) => data.includes(word) && resolve(performance.now())),
        );
        await window.makecode.project.update(() => ({ "extension.ts": `serial.writeLine("${word}")` }));
        return (await heard) - start;
      }, `word${round}`),
    );
  }
  report("from a write to its output, median", median(times), "ms", { atMost: 1000 });
  report("the slowest of nine", Math.max(...times), "ms");
});
