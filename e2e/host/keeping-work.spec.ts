import { test } from "../support/browser/shared-editor.js";
import { expect, projectFiles } from "../support/browser/test.js";

const EXAMPLE = "/dist/extensions/example/index.html";
const greeting = (text) => JSON.stringify({ format: "makedock/example", version: 1, data: { text } });
const stored = (page, name) => expect.poll(async () => (await projectFiles(page))[name]);

async function connected(embed, options) {
  const frame = await embed("/client.html", options);
  await frame.waitForFunction(() => window.editor);
  return frame;
}

const asksBeforeLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

test.describe("a page that saves when it is hidden", () => {
  for (const closed of ["frame", "host"]) {
    test(`has saved when ${closed}.close() resolves`, async ({ embed, page }) => {
      const frame = await embed("/for-makecode.html");
      await expect(frame.locator("#code")).toHaveText("let real = 1");
      const files = await page.evaluate(
        async (name) => (await window[name].close(), window.project.files()),
        closed,
      );
      expect(files["ext.json"]).toBe("written when hidden");
      await expect(page.locator("iframe")).toHaveCount(0);
    });
  }

  test("saves before a reload", async ({ embed, page }) => {
    const frame = await embed("/for-makecode.html");
    await expect(frame.locator("#code")).toHaveText("let real = 1");
    await page.evaluate(() => window.frame.reload());
    await stored(page, "ext.json").toBe("written when hidden");
  });

  test("saves when its package goes, when the dock moves, and when the host changes", async ({
    embed,
    page,
    site,
  }) => {
    await embed("/saves-when-hidden.html");
    await page.evaluate(async (url) => {
      window.frame.dispose();
      await import("/dist/dock.js");
      window.extensions = [{ name: "ext", url, label: "Notes", color: "red" }];
      const { host, extensions } = window;
      window.dock = Object.assign(document.createElement("md-dock"), { host, extensions, opened: "ext" });
      document.body.append(window.dock);
    }, `${site.frames}/saves-when-hidden.html`);
    const type = (text) => page.frameLocator("iframe").getByRole("textbox").fill(text);

    await type("moved");
    await page.evaluate(() => document.body.appendChild(document.createElement("div")).append(window.dock));
    await stored(page, "ext.json").toBe("moved");
    await type("removed");
    await page.evaluate(() => document.body.moveBefore(window.dock, null));
    await expect(page.frameLocator("iframe").getByRole("textbox")).toHaveValue("removed");
    await page.evaluate(() => (window.dock.extensions = []));
    await stored(page, "ext.json").toBe("removed");
    await expect(page.locator("iframe")).toHaveCount(0);
    await page.evaluate(() => (window.dock.extensions = window.extensions));
    await type("another project");
    await page.evaluate(() => (window.dock.host = undefined));
    await stored(page, "ext.json").toBe("another project");
  });

  test("cannot hold close() up by never falling silent", async ({ embed, page }) => {
    const frame = await connected(embed);
    await frame.evaluate(() => void setInterval(() => window.editor.readCode(), 20));
    await page.evaluate(() => window.frame.close());
    expect(await page.evaluate(() => window.host.frames)).toEqual([]);
  });
});

test("leaving the editor is asked about from an edit until it is stored", async ({ embed, page }) => {
  const frame = await embed(EXAMPLE);
  await stored(page, "ext.ts").toContain("Hello!");
  await expect.poll(() => asksBeforeLeaving(page)).toBe(false);
  await frame.evaluate(() => void (window.setTimeout = () => 0));
  await frame.getByRole("textbox").pressSequentially("Typed");
  await page.waitForFunction(() => window.frame.unsaved);
  const question = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  expect((await question).type()).toBe("beforeunload");
  await (await question).dismiss();
  await page.evaluate(() => window.frame.hide());
  await stored(page, "ext.ts").toContain("Typed");
  await expect.poll(() => asksBeforeLeaving(page)).toBe(false);
});

test("an idle page follows another tab's typing without a conflict, and a real one is shown", async ({
  embed,
  page,
}) => {
  const frame = await embed(EXAMPLE);
  await stored(page, "ext.ts").toContain("Hello!");
  await frame.evaluate(() => void (window.setTimeout = () => 0));
  const typeElsewhere = (text) =>
    page.evaluate((json) => window.project.update(() => ({ "ext.json": json })), greeting(text));
  for (const text of ["A", "AB", "ABC"]) {
    await typeElsewhere(text);
    await expect(frame.getByRole("textbox")).toHaveValue(text);
  }
  await expect(frame.getByRole("alert")).toHaveCount(0);
  await frame.getByRole("textbox").fill("Mine");
  await typeElsewhere("Theirs");
  await frame.getByRole("button", { name: "Keep mine" }).click();
  await stored(page, "ext.json").toBe(greeting("Mine"));
});

for (const [ending, isAborted] of [
  ["frame.reload()", false],
  ["frame.close()", false],
  ["host.close()", false],
  ["frame.dispose()", true],
  ["host.close().then(() => host.dispose())", true],
]) {
  test(`a flash being written ${isAborted ? "is cancelled by" : "outlives"} ${ending}`, async ({
    embed,
    page,
  }) => {
    const setup = () => {
      const flash = (_hex, { signal }) => new Promise(() => (window.signal = signal));
      const device = { status: { state: "connected" }, on: () => () => {}, flash };
      window.options = { device, permissions: { flash: "allow" } };
    };
    const frame = await connected(embed, { setup });
    await frame.evaluate(() => void window.codeOf(window.editor.flash({ hex: "" })));
    await page.waitForFunction(() => window.signal);
    await page.evaluate(ending);
    expect(await page.evaluate(() => window.signal.aborted)).toBe(isAborted);
    expect(await asksBeforeLeaving(page)).toBe(true);
  });
}

test("a page that opens late can have the current run's output, with its times", async ({ embed, page }) => {
  const frame = await connected(embed);
  await page.evaluate(() => {
    const print = (source, data, time) => window.host.pushSerial({ source, sim: true, data, time });
    print("simulator", "last run", 1);
    print("board", "board", 2);
    window.host.beginRun("simulator");
    print("simulator", "this run", 3);
  });
  const chunks = await frame.evaluate(async () => {
    const chunks = [];
    await window.editor.onSerial(({ data, time }) => chunks.push([data, time]), { replay: true });
    await window.editor.onSerial(() => {}, { replay: true });
    return chunks;
  });
  expect(chunks).toEqual([
    ["board", 2],
    ["this run", 3],
  ]);
});
