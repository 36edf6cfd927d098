import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { blocksOn, FIRST_RUN } from "../support/browser/blocks.js";
import { legendOf } from "../support/browser/extensions.js";
import { demoOn } from "../support/browser/demo.js";
import { expectKept, schoolServer } from "../support/browser/site.js";
import { test as base, drop, expect } from "../support/browser/test.js";

const test = base.extend({
  viewport: { width: 1366, height: 768 },
  // What a browser logs of a request that gets no answer.
  expectedErrors: /net::ERR_|fetching the script|could not be kept|no-response/,
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  school: async ({}, use) => {
    const school = await schoolServer();
    await use(school);
    await school.remove();
  },
});

const charts = (page, name) =>
  expect(legendOf(demoOn(page).extension("Chart"), name).first()).toHaveText(/\d/, FIRST_RUN);

/** A version whose page, chart and Blocks editor each say which they are, and which has two languages. */
function version(name) {
  const mark = (path) => (text) => `${text}\n// ${path}\n;globalThis.version = "${name}";`;
  const marked = ["demo/main.js", "extensions/chart/main.js", "makecode/bridge.js"];
  const languages = ["demo/chunks/locale-xx-12345678.js", "extensions/chart/chunks/locale-xx-1234-678.js"];
  return Object.fromEntries(
    [...marked, ...languages, "demo/chunks/locale-yy-12345678.js"].map((path) => [path, mark(path)]),
  );
}

const versionIn = (page, path) =>
  page.evaluate(
    (path) =>
      fetch(`../${path}`).then(
        async (response) => /"(\w+)";$/.exec(await response.text())[1],
        () => "refused",
      ),
    path,
  );
const lookForUpdate = (page) => page.evaluate(() => dispatchEvent(new Event("online")));
const offer = (page) => page.getByText("A new version of MakeDock is ready.");

test("after one visit, it charts, flashes and opens its extensions with the server stopped @slow", async ({
  page,
  school,
}) => {
  const demo = demoOn(page);
  await page.goto(`${school.top}demo/`);
  await test.step("the program that was built ahead is the compiler's own, and so is not started again", async () => {
    await charts(page, "wave.sin");
    expect(school.requests).toContain("demo/first-program.json");
    const runs = await page.locator("md-demo").evaluateHandle(({ opened }) => {
      const runs = [];
      opened.program.simulator.on("run", () => runs.push("again"));
      return runs;
    });
    // Nothing is kept before the compiler has answered.
    await expectKept(page, "The text editor");
    expect(await runs.jsonValue()).toEqual([]);
  });
  expect(school.requests.filter((path) => /^makecode\/|locale-/.test(path))).toEqual([]);
  await school.stop();

  await page.goto(`${school.top}demo`);
  await charts(page, "wave.sin");
  expect(
    await page
      .locator('iframe[title="Simulator"]')
      .contentFrame()
      .locator("html")
      .evaluate(() => origin),
  ).toBe("null");
  await demo.button("Flash").click();
  await expect(page.getByText(/Flashed: \d+ pages/)).toBeVisible(FIRST_RUN);
  await expect((await demo.open("Sprites")).getByRole("button", { name: "New sprite" })).toBeVisible();

  await test.step("it has what a browser needs to install it", async () => {
    const { url, errors, data } = await (
      await page.context().newCDPSession(page)
    ).send("Page.getAppManifest");
    expect(errors).toEqual([]);
    const { start_url, icons } = JSON.parse(data);
    expect(new URL(start_url, url).href).toBe(`${school.top}demo/`);
    const measure = async (src) => {
      const { width, height } = await createImageBitmap(await (await fetch(src)).blob());
      return `${width}x${height}`;
    };
    for (const { src, sizes } of icons) expect(await page.evaluate(measure, src)).toBe(sizes);
  });

  await test.step("the Blocks editor, which was never used, says why it does not open", async () => {
    await demo.button("Blocks").click();
    await expect(page.locator("md-blocks-editor").getByRole("alert")).toContainText("not on this device yet");
  });
});

test("an update is whole or not at all, and waits for other tabs @slow", async ({
  page,
  context,
  school,
}) => {
  const demo = demoOn(page);
  // The compiler and the running program are most of a page's cost, and no part of this.
  school.publish({
    ...version("one"),
    "demo/first-program.json": () => "{}",
    "demo/makecode/pxtworker.js": () => "throw new Error('No compiler')",
  });
  await page.goto(`${school.top}demo/`);
  await expectKept(page, "The text editor");

  await test.step("a language is kept in every folder once one has used it", async () => {
    await versionIn(page, "demo/chunks/locale-xx-12345678.js");
    await expect.poll(() => school.requests).toContain("extensions/chart/chunks/locale-xx-1234-678.js");
  });

  await test.step("a version that the server replaces during its download is not offered", async () => {
    school.publish(version("two"));
    school.intercept = (path) => {
      if (path !== "extensions/chart/main.js") return;
      school.intercept = () => true;
      school.publish(version("three"));
    };
    const fate = await page.evaluate(async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      return new Promise((resolve) => (installing.onstatechange = () => resolve(installing.state)));
    });
    expect(fate).toBe("redundant");
    await expect(offer(page)).toBeHidden();
  });

  await test.step("a file that was not kept is refused once the server has another, and the update is fetched", async () => {
    school.requests.length = 0;
    expect(await versionIn(page, "makecode/bridge.js")).toBe("refused");
    await expect(page.getByText("needs the new version")).toBeVisible();
    await expect(offer(page)).toBeVisible();
    expect(school.requests).not.toContain("demo/catalogue.json");
  });

  await test.step("another tab gets the old version, and holds up the new", async () => {
    const other = await context.newPage();
    await other.goto(`${school.top}demo/`);
    await expect(offer(other)).toBeVisible();
    expect(await other.evaluate(() => window.version)).toBe("one");
    await demo.button("Update").click();
    await expect(page.getByRole("dialog")).toContainText("open in another tab");
    await demo.button("Close").click();
    expect(await versionIn(page, "extensions/chart/main.js")).toBe("one");
    await other.close();
  });

  await test.step("the update needs no network, keeps the last keys, and has what was in use", async () => {
    await school.stop();
    await demo.write("let typedLast = 1");
    await demo.button("Update").click();
    await page.waitForFunction(() => window.version === "three");
    await expect(demo.code()).toHaveText("let typedLast = 1");
    await expect(offer(page)).toBeHidden();
    const paths = [
      "extensions/chart/main.js",
      "demo/chunks/locale-xx-12345678.js",
      "demo/chunks/locale-yy-12345678.js",
    ];
    expect(await Promise.all(paths.map((path) => versionIn(page, path)))).toEqual([
      "three",
      "three",
      "refused",
    ]);
    expect(await page.evaluate(() => caches.keys())).toHaveLength(2);
  });
});

test("the Blocks editor is kept once it is used, and an update waits for a flash @long", async ({
  page,
  school,
}) => {
  const [demo, blocks] = [demoOn(page), blocksOn(page)];
  school.publish(version("one"));
  await page.goto(`${school.top}demo/`);
  await demo.example("Dice and tilt");
  await blocks.opened();
  await expectKept(page, "The text editor", "The Blocks editor");
  school.publish(version("two"));
  await lookForUpdate(page);
  await expect(offer(page)).toBeVisible(FIRST_RUN);
  await school.stop();

  await demo.button("Flash").click();
  await demo.button("Update").click();
  await expect(page.getByRole("dialog")).toContainText("being built or flashed");
  await demo.button("Close").click();
  await expect(page.getByText(/Flashed: \d+ pages/)).toBeVisible(FIRST_RUN);
  await demo.button("Update").click();
  await page.waitForFunction(() => window.version === "two");

  await blocks.opened();
  expect(await blocks.editor.locator("html").evaluate(() => window.version)).toBe("two");
  await charts(page, "tilt");
  const simulator = blocks.editor.frameLocator(".simframe iframe").first().locator("html");
  expect(await simulator.evaluate(() => origin)).toBe("null");
  await expect(blocks.editor.locator(".simframe .loader").first()).toBeHidden();
  await blocks.editor.locator(".javascript-menuitem").first().click();
  await expect(blocks.code).toContainText("serial", FIRST_RUN);
});

test("Keep everything offline shows its progress, and goes on after a break @long", async ({
  page,
  school,
}) => {
  const demo = demoOn(page);
  school.publish(version("one"));
  await page.goto(`${school.top}demo/`);
  await expectKept(page, "The text editor");

  await test.step("the page of the first visit needs the server no longer", async () => {
    await school.stop();
    await demo.button("Flash").click();
    await expect(page.getByText(/Flashed: \d+ pages/)).toBeVisible(FIRST_RUN);
    await school.start();
  });

  let cut;
  const held = new Promise((resolve) => (cut = () => resolve(false)));
  school.intercept = (path) => path !== "makecode/main.js" || held;
  await demo.button("Work offline").click();
  await demo.button("Keep everything offline").click();
  await expect(page.getByRole("progressbar", { name: /Downloading: [1-9]\d+ of \d+ files/ })).toBeVisible();
  cut();
  await expect(page.getByText("The download stopped.")).toBeVisible();
  school.intercept = () => true;
  await demo.button("Keep everything offline").click();
  await expect(page.getByText("Everything is on this device")).toBeVisible();
  await school.stop();

  await page.reload();
  expect(await versionIn(page, "demo/chunks/locale-yy-12345678.js")).toBe("one");
  await drop((await demo.open("Chart")).locator("md-chart"), { "log.csv": "time,heat\n0,1\n1,2\n2,4\n" });
  await expect(legendOf(demo.extension("Chart"), "heat").first()).toBeVisible();
  await drop((await demo.open("Python")).locator("md-filesystem"), { "main.py": "print(1)\n" });
  await expect(demo.extension("Python").locator(".cm-content")).toBeVisible();
  await demo.example("Star catcher");
  await expect((await demo.open("Shield")).locator("canvas").first()).toBeVisible();
  await demo.example("Rocket");
  await blocksOn(page).opened();
});

test("the server's own files may change without a new version, and a reload with Shift mixes nothing @long", async ({
  page,
  school,
}) => {
  const firmware = "extensions/filesystem/firmware.json";
  const read = () =>
    page.evaluate((path) => fetch(`../${path}`).then((response) => response.text()), firmware);
  school.publish(version("one"));
  writeFileSync(join(school.folder, firmware), '{ "edited": 1 }');
  await page.goto(`${school.top}demo/`);
  await expectKept(page, "The text editor");
  writeFileSync(join(school.folder, firmware), '{ "edited": 22 }');
  await expect.poll(read).toContain("22");

  school.publish(version("two"));
  await (await page.context().newCDPSession(page)).send("Page.reload", { ignoreCache: true });
  await expect(async () => {
    expect(await page.evaluate(() => performance.getEntriesByType("navigation")[0].type)).toBe("reload");
    await expect(demoOn(page).code()).toBeVisible();
    expect(await versionIn(page, "extensions/chart/main.js")).toBe(await page.evaluate(() => window.version));
  }).toPass({ timeout: 30_000 });
  await school.stop();
  expect(await read()).toBe(readFileSync(join(school.folder, firmware), "utf8"));
});

test("languages are kept once they are used, through an update that waits for unsaved work @long", async ({
  page,
  school,
}) => {
  const demo = demoOn(page);
  const strings = "makecode/locales/es-ES/strings.json";
  const read = () =>
    page.evaluate((path) => fetch(`../${path}`).then((response) => response.text()), strings);
  school.publish(version("one"));
  mkdirSync(dirname(join(school.folder, strings)), { recursive: true });
  writeFileSync(join(school.folder, strings), '{ "Blocks": "Bloques" }');
  await page.goto(`${school.top}demo/?language=en-XA`);
  await expect
    .poll(() => school.requests.join(), FIRST_RUN)
    .toContain("extensions/sprite-editor/chunks/locale-en-XA");
  await page.goto(`${school.top}demo/?language=en`);
  await expectKept(page, "The text editor");
  await read();
  await page.evaluate(async () =>
    (await caches.open("makedock-editor-strings")).put("kept", new Response("")),
  );
  school.publish(version("two"));
  await lookForUpdate(page);
  await expect(offer(page)).toBeVisible(FIRST_RUN);
  await school.stop();

  await test.step("an edit that cannot be stored holds the update up", async () => {
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      window.makeRoom = () => (IDBObjectStore.prototype.put = put);
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("Full", "QuotaExceededError");
      };
    });
    await demo.write("let unsaved = 1");
    await demo.button("Update").click();
    await expect(page.getByRole("dialog")).toContainText("What is not saved in main.ts would be lost.");
    await demo.button("Close").click();
    await page.evaluate(() => void window.makeRoom());
    await demo.write("let saved = 1");
    await demo.button("Update").click();
    await page.waitForFunction(() => window.version === "two");
    await expect(demo.code()).toHaveText("let saved = 1");
  });

  expect(await read()).toContain("Bloques");
  expect(await page.evaluate(() => caches.keys())).toContain("makedock-editor-strings");
  await page.goto(`${school.top}demo/?language=en-XA`);
  await expect(page.locator("header").first()).toContainText("⟦");
  await expect(page.frameLocator('iframe[src*="extensions/chart/"]').locator(".tabs")).toContainText("⟦");
});

test("Wi-Fi that answers nothing holds up neither the start nor an update @long", async ({
  page,
  school,
}) => {
  school.publish(version("one"));
  await page.goto(`${school.top}demo/`);
  await expectKept(page, "The text editor");
  school.publish(version("two"));
  await lookForUpdate(page);
  await expect(offer(page)).toBeVisible(FIRST_RUN);
  school.requests.length = 0;
  school.intercept = () => new Promise(() => {});

  // The Blocks editor waits for this file.
  expect(await versionIn(page, "makecode/locales/fr/strings.json")).toBe("refused");
  void versionIn(page, "demo/chunks/locale-xx-12345678.js").catch(() => {});
  await expect.poll(() => school.requests).toContain("demo/chunks/locale-xx-12345678.js");
  const links = page.locator('link[href^="icon"], link[rel="manifest"]');
  await page.addInitScript(
    () =>
      window === top &&
      navigator.serviceWorker.addEventListener("controllerchange", () => {
        sessionStorage.links = document.querySelectorAll('link[href^="icon"], link[rel="manifest"]').length;
      }),
  );
  await demoOn(page).button("Update").click();
  await page.waitForFunction(() => window.version === "two");
  // A request for one of them would have started the old service worker again.
  expect(await page.evaluate(() => sessionStorage.links)).toBe("0");
  await expect(links).toHaveCount(3);

  await page.goto(school.top);
  await expect(demoOn(page).code()).toBeVisible();
});

test("a part that was missing can be tried again, and one that was begun is finished at the next visit @long", async ({
  page,
  school,
}) => {
  const demo = demoOn(page);
  const lack = page.getByRole("status").filter({ hasText: "not on this device yet" });
  const chooseFrench = () =>
    demo
      .button("Language")
      .click()
      .then(() => demo.button("Français").click());
  await page.goto(`${school.top}demo/`);
  await expectKept(page, "The text editor");
  await school.stop();
  await chooseFrench();
  await expect(lack).toBeVisible();
  await demo.example("LED pictures");
  await expect(lack).toBeHidden();

  await school.start();
  await chooseFrench();
  await expect(demo.button("Langue")).toBeVisible();

  // As when the lid is closed during Keep everything offline.
  await page.evaluate(() => fetch("../makecode/bridge.js?keep").then(({ ok }) => ok));
  await page.goto(`${school.top}demo/?language=en`);
  await expectKept(page, "The Blocks editor");
});
