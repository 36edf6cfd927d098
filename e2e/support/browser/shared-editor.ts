// Starting two renderers is over half of a short test's cost. So these tests take turns in one editor page for each worker.
import { test as base, guard } from "./test.js";

let shared;
/** The editor as a test has left it, unless that test loaded another page. */
let waiting;

async function open(browser, site) {
  const context = await browser.newContext();
  const expectNoErrors = await guard(context);
  // An idle page of the extensions' site keeps their renderer alive between two frames.
  site.add("/idle.html", "<title>Idle</title>");
  await (await context.newPage()).goto(`${site.frames}/idle.html`);
  return { context, expectNoErrors };
}

/**
 * For tests of extensions that store nothing in the browser. Each `embed` has a new host, project and frame. A test
 * with routes, scripts for every page, or options such as `hasTouch` needs a page of its own.
 */
export const test = base.extend({
  context: async ({ browser, site, expectedErrors }, use) => {
    shared ??= await open(browser, site);
    await use(shared.context);
    shared.expectNoErrors(expectedErrors);
  },

  page: async ({ context, site, viewport }, use) => {
    const page = waiting ?? (await context.newPage());
    if (!waiting) await page.goto(`${site.page}/editor.html`);
    waiting = page;
    page.once("domcontentloaded", () => (waiting = undefined));
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme: "light", reducedMotion: "reduce" });
    await use(page);
    page.removeAllListeners("domcontentloaded");
    await (waiting ? page.evaluate(() => window.finish()) : page.close());
  },

  // What a `setup` changes must not outlive its test, so that gets the page afresh.
  openEditor: ({ page, openEditor }, use) =>
    use((setup) => (setup || !waiting ? openEditor(setup) : page.evaluate(() => window.finish()))),
});
