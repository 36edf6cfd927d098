import { readFileSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { VERSION_META } from "../../../demo-host/offline/release.js";
import { startDev } from "../command.js";
import { bundledHost } from "./embedder.js";
import { errorsIn } from "./errors.js";
import { serve } from "../server.js";
import { skipWith } from "../skipping.js";

skipWith((reason) => {
  console.warn(`Skipped "${base.info().title}": ${reason}`);
  base.skip(true, reason);
});

/** Matches an address on any other machine. Playwright applies a pattern itself, which costs less than asking a function. */
export const ELSEWHERE = /^https?:\/\/(?!(localhost|127\.0\.0\.1)(:\d+)?\/)/;

export const CONFIG = JSON.stringify(
  { name: "test", dependencies: { core: "*", radio: "*", microphone: "*" }, files: ["main.ts"] },
  null,
  4,
);

/** Aborts every request to another machine. Gives a check that only the expected errors have come since the last one. */
export async function guard(context) {
  const errors = errorsIn(context);
  await context.route(ELSEWHERE, (route) => route.abort());
  return (expected) => expect(errors.splice(0).filter((error) => !expected.test(error))).toEqual([]);
}

export const test = base.extend({
  /** Errors that a test expects. Any other, uncaught or in the console of any frame or worker, fails it. */
  expectedErrors: [/$^/, { option: true }],

  context: async ({ context, expectedErrors }, use) => {
    const expectNoErrors = await guard(context);
    await use(context);
    expectNoErrors(expectedErrors);
  },

  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve([
        ["/dist/", "dist"],
        ["/peers/", "node_modules"],
        ["/", "e2e/pages"],
      ]);
      site.add("/bundled-host.js", await bundledHost());
      // Without its version the demo keeps no copy, whose service worker would take over all of /dist/.
      site.add(
        "/dist/demo/",
        readFileSync("dist/demo/index.html", "utf8").replace(VERSION_META, "no-version"),
      );
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],

  /** `makedock dev`. Playwright starts new workers and browsers for each set of worker fixtures, so all are here. */
  dev: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const dev = await startDev();
      await use(dev);
      dev.stop();
    },
    { scope: "worker" },
  ],

  /** Readies the page for `embed`. */
  openEditor: ({ page, site }, use) =>
    use(async (setup) => {
      await page.goto(`${site.page}/editor.html`);
      if (setup) await page.evaluate(setup);
    }),

  /**
   * Opens a bare editor with one cross-site extension, and gives its frame. In the page, `host`, `project`,
   * `frame` and `traffic` are globals. `setup` runs there first, and may set `window.options` for the host.
   */
  embed: async ({ page, site, openEditor }, use) => {
    await use(
      async (
        path,
        {
          name = "ext",
          files = {},
          options = {},
          setup = undefined,
          sameOrigin = false,
          origin = site.frames,
        } = {},
      ) => {
        await openEditor(setup);
        const url = (sameOrigin ? site.page : origin) + path;
        if (sameOrigin) options = { ...options, trustedUrls: [url] };
        const all = { "pxt.json": CONFIG, "main.ts": "", ...files };
        const [frame] = await Promise.all([
          page.waitForEvent("frameattached"),
          page.evaluate((args) => window.start(args), { name, url, files: all, options }),
        ]);
        await frame.waitForURL((address) => address.href.startsWith(url));
        return frame;
      },
    );
  },
});

export const projectFiles = (page) => page.evaluate(() => window.project.files());

/** The next file that `action` makes the page save. */
export async function saved(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  const data = Buffer.concat(await (await download.createReadStream()).toArray());
  return { name: download.suggestedFilename(), data };
}

/**
 * Drops `{ name: text, bytes or a count of zeros }` on an element, as from the desktop. A browser drops only where `dragover` was
 * accepted, so the files hover until then: the element is in the markup before its script has run.
 */
export async function drop(locator, files) {
  const entries = Object.entries(files).map(([name, data]) => [
    name,
    typeof data === "number" ? data : Buffer.from(data).toString("base64"),
  ]);
  const attempt = (element, entries) => {
    const dataTransfer = new DataTransfer();
    for (const [name, data] of entries) {
      const text = typeof data === "number" ? "" : atob(data);
      const bytes = new Uint8Array(typeof data === "number" ? data : text.length);
      for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
      dataTransfer.items.add(new File([bytes], name));
    }
    const isTaken = (type) =>
      !element.dispatchEvent(
        new DragEvent(type, { dataTransfer, bubbles: true, composed: true, cancelable: true }),
      );
    return isTaken("dragover") && isTaken("drop");
  };
  await expect.poll(() => locator.evaluate(attempt, entries), "The page takes the drop").toBe(true);
}

export { expect };
