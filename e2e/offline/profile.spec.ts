// What needs a browser with a profile of its own: an installed app, a restart, and the browser's own cache.
import { findChromium, findWholeChromium } from "../../scripts/system-packages.mjs";
import { demoOn } from "../support/browser/demo.js";
import { expectKept, schoolServer } from "../support/browser/site.js";
import { test as base, ELSEWHERE, expect } from "../support/browser/test.js";
import { scratchFolder, startDev } from "../support/command.js";
import { skipTest } from "../support/skipping.js";

const test = base.extend({
  /** Starts the browser, or starts it again with the same profile. */
  restart: async ({ playwright, launchOptions }, use) => {
    const profile = scratchFolder();
    let context;
    await use(async (executablePath) => {
      await context?.close();
      context = await playwright.chromium.launchPersistentContext(profile.path, {
        executablePath,
        args: launchOptions.args,
        // An installed app leaves its shortcut here.
        env: { ...process.env, XDG_DATA_HOME: profile.path },
      });
      // Playwright's own routes would switch the browser's cache off.
      const browser = await context.browser().newBrowserCDPSession();
      browser.on("Fetch.requestPaused", ({ requestId, request }) => {
        const answer = ELSEWHERE.test(request.url)
          ? browser.send("Fetch.failRequest", { requestId, errorReason: "Aborted" })
          : browser.send("Fetch.continueRequest", { requestId });
        answer.catch(() => undefined);
      });
      await browser.send("Fetch.enable");
      return { context, browser, page: context.pages()[0] };
    });
    await context?.close();
    profile.remove();
  },
});

test("Chromium installs the demo as an app, which starts with the server stopped @long", async ({
  restart,
}) => {
  const chromium = findWholeChromium() ?? skipTest("Only a whole Chromium can install an app.");
  const school = await schoolServer("/%C3%89cole%20Jules");
  const manifestId = `${school.top}demo/`;
  try {
    const { context, browser, page } = await restart(chromium);
    await page.goto(manifestId);
    await expectKept(page, "The text editor");
    // The page that comes from the copy must be as fit to install as the first.
    await page.reload();
    await expect(demoOn(page).code()).toBeVisible();
    const tab = await context.newCDPSession(page);
    expect(await tab.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });
    await tab.send("PWA.install", { manifestId });
    await browser.send("PWA.changeAppUserSettings", { manifestId, displayMode: "standalone" });
  } finally {
    await school.remove();
  }

  const { context, browser } = await restart(chromium);
  const [app] = await Promise.all([context.waitForEvent("page"), browser.send("PWA.launch", { manifestId })]);
  await expect(demoOn(app).console).toContainText("wave.sin");
  expect(await app.evaluate(() => matchMedia("(display-mode: standalone)").matches)).toBe(true);
});

test("a whole Chromium, which fetches icons by itself, takes each update at once @long", async ({
  restart,
}) => {
  const { page } = await restart(findWholeChromium() ?? skipTest("Only a whole Chromium fetches icons."));
  const school = await schoolServer();
  try {
    await page.goto(`${school.top}demo/`);
    for (const version of [1, 2, 3]) {
      await expectKept(page, "The text editor");
      school.publish({ "demo/main.js": (text) => `${text}\n;globalThis.version = ${version};` });
      await page.evaluate(() => dispatchEvent(new Event("online")));
      await demoOn(page).button("Update").click();
      await page.waitForFunction((version) => window.version === version, version);
    }
  } finally {
    await school.remove();
  }
});

test("makedock dev keeps no copy, and removes one that its port has served before @long", async ({
  restart,
}) => {
  const school = await schoolServer("");
  // What a browser assumes of an old file if the server says nothing.
  school.intercept = (_path, response) => response.setHeader("Cache-Control", "max-age=3600");
  school.publish({ "demo/main.js": (text) => `${text}\n;globalThis.isStale = true;` });
  try {
    const { page } = await restart(findChromium());
    await page.goto(`${school.top}demo/`);
    await expectKept(page, "The text editor");
  } finally {
    await school.remove();
  }

  const dev = await startDev(["--port", new URL(school.top).port]);
  try {
    const { page } = await restart(findChromium());
    await page.goto(`${school.top}demo/`);
    await page.locator("#makedock-dev").waitFor({ state: "attached" });
    await expect(demoOn(page).console).toContainText("wave.sin");
    await expect(demoOn(page).button("Work offline")).toBeHidden();
    // The worker removes itself once the new page is there.
    await expect(async () => {
      expect(await page.evaluate(() => window.isStale)).toBeUndefined();
      expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
      expect(await page.evaluate(() => caches.keys())).toEqual([]);
    }).toPass({ timeout: 30_000 });
  } finally {
    dev.stop();
  }
});
