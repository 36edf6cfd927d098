import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { watchDownloads } from "../bench/measure.js";
import { report } from "../bench/report.js";
import { chartIsListening, pageOf, shieldIsListening } from "../support/browser/extensions.js";
import { CONFIG, test } from "../support/browser/test.js";

test("the client and the host are within their budgets", () => {
  for (const [name, atMost] of Object.entries({ extension: 3.5, host: 16 })) {
    const [{ contents }] = buildSync({
      entryPoints: [`dist/${name}.js`],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles;
    report(`makedock/${name}`, gzipSync(contents).length / 1000, "kB minified and gzipped", { atMost });
  }
});

test("a bundler leaves out the detector of encodings where nothing calls decodeText", () => {
  const stdin = { contents: 'export { MemoryProject } from "./dist/project.js"', resolveDir: "." };
  const [{ contents }] = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  report("MemoryProject", gzipSync(contents).length / 1000, "kB minified and gzipped", { atMost: 10 });
});

test("what each extension loads at its start is within its budget", async ({ embed, page }) => {
  for (const [name, atMost, isReady] of [
    ["chart", 60, chartIsListening],
    ["filesystem", 60, (frame) => frame.getByText("No files yet").waitFor()],
    [
      "sprite-editor",
      60,
      (frame) =>
        frame
          .getByRole("button", { name: "New sprite" })
          .click()
          .then(() => frame.getByRole("application").waitFor()),
    ],
    ["shield", 33, () => shieldIsListening(page)],
  ]) {
    const size = watchDownloads(page, "/extensions/");
    await isReady(await embed(pageOf(name)));
    report(name, await size(), "kB gzipped", { atMost });
    page.removeAllListeners("response");
  }
});

test("so is what the MakeCode editor loads until a program runs @slow", async ({ page, site }) => {
  const size = watchDownloads(page, "/dist/makecode/");
  await page.goto(`${site.page}/makecode.html`);
  const files = { "pxt.json": CONFIG, "main.ts": 'serial.writeLine("running")' };
  await page.evaluate((options) => window.start(options), {
    url: `${site.frames}/dist/makecode/index.html`,
    files,
  });
  await page.waitForFunction(() => window.serial.includes("running"), undefined, { timeout: 90_000 });
  report("the MakeCode editor", (await size()) / 1000, "MB gzipped", { atMost: 6 });
});
