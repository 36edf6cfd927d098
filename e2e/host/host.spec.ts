import { test } from "../support/browser/shared-editor.js";
import { CONFIG, expect, projectFiles } from "../support/browser/test.js";

const untouched = { "pxt.json": CONFIG, "main.ts": "" };
const write = { action: "extwritecode", body: { code: "intruder" } };
const ask = (frame, message) => frame.evaluate((message) => window.ask(message), message);

test.describe("pages without MakeDock's client", () => {
  test("one written from MakeCode's documentation works", async ({ embed, page }) => {
    const frame = await embed("/from-the-document.html");
    await expect(frame.locator("#code")).toHaveText("let documented = 1");
    await expect(frame.locator("#state")).toHaveText("shown");
    await page.evaluate(() => window.frame.hide());
    await expect(frame.locator("#state")).toHaveText("hidden");
  });

  test("one written for real MakeCode works, and may write once hidden", async ({ embed, page }) => {
    const frame = await embed("/for-makecode.html", { name: "my-ext" });
    await expect(frame.locator("#code")).toHaveText("let real = 1");
    await page.evaluate(() => window.host.pushSerial({ source: "sim", sim: true, data: "x:1" }));
    await expect(frame.locator("#serial")).toHaveText("x:1");
    await page.evaluate(() => window.frame.hide());
    await expect.poll(async () => (await projectFiles(page))["myext.json"]).toBe("written when hidden");
    expect(JSON.parse((await projectFiles(page))["pxt.json"]).files).toEqual([
      "main.ts",
      "myext.ts",
      "myext.json",
    ]);
  });
});

test.describe("nothing changes after", () => {
  test("a message from another window", async ({ embed, page, site }) => {
    const frame = await embed("/raw.html");
    const extId = new URL(frame.url()).hash.slice(1);
    await page.evaluate(
      ([url, message]) =>
        new Promise((resolve) => {
          let seen = 0;
          addEventListener("message", () => ++seen === 2 && resolve());
          postMessage(message, "*");
          document.body.append(Object.assign(document.createElement("iframe"), { src: url }));
        }),
      [`${site.frames}/other.html`, { type: "pxtpkgext", extId, id: 1, ...write }],
      site.add(
        "/other.html",
        `<script>parent.postMessage(${JSON.stringify({ type: "pxtpkgext", extId, id: 1, ...write })}, "*")</script>`,
      ),
    );
    await ask(frame, { action: "extreadcode" });
    expect(await projectFiles(page)).toEqual(untouched);
  });

  test("the frame has moved to another origin", async ({ embed, page, site }) => {
    const frame = await embed("/raw.html");
    await ask(frame, { action: "extdatastream" });
    await frame.evaluate((url) => location.assign(url + location.hash), `${site.page}/raw.html`);
    await expect.poll(() => frame.url()).toContain(site.page);
    await frame.waitForFunction(() => window.ask);
    await frame.evaluate((message) => void window.ask(message), write);
    await page.waitForFunction(() => window.traffic.some(({ problem }) => problem?.includes("has moved")));
    await page.evaluate(() => {
      window.host.pushSerial({ source: "board", sim: false, data: "secret" });
      window.frame.element.contentWindow.postMessage("end", "*");
    });
    await expect.poll(() => frame.evaluate(() => window.received)).toEqual(["end"]);
    expect(await projectFiles(page)).toEqual(untouched);
  });

  test("an unapproved, same-origin or javascript: URL", async ({ embed, page, site }) => {
    await embed("/raw.html");
    const messages = await page.evaluate((frames) => {
      const approvedUrls = ["javascript:alert(1)", "/raw.html"];
      const host = new window.ExtensionHost({ target: { id: "x" }, project: window.project, approvedUrls });
      return [`${frames}/raw.html`, ...approvedUrls].map((url) => {
        try {
          return host.load({ name: "x", url, container: document.body }).url;
        } catch (error) {
          return error.message;
        }
      });
    }, site.frames);
    expect(messages).toEqual(
      ["not approved", "http or https", "own origin"].map((part) => expect.stringContaining(part)),
    );
    await expect(page.locator("iframe")).toHaveCount(1);
  });
});

test("several frames and several hosts stay apart", async ({ embed, page, site }) => {
  await embed("/raw.html", { name: "first" });
  await page.evaluate((url) => {
    const container = document.body;
    window.host.load({ name: "second", url, container });
    window.other = new window.MemoryProject();
    const targetConfig = { packages: { approvedEditorExtensions: [url] } };
    new window.ExtensionHost({ target: { id: "x" }, project: window.other, targetConfig }).load({
      name: "first",
      url,
      container,
    });
  }, `${site.frames}/raw.html`);
  for (const [index, element] of (await page.$$("iframe")).entries()) {
    const frame = await element.contentFrame();
    await frame.waitForFunction(() => window.ask);
    await ask(frame, { action: "extwritecode", body: { code: `// ${index}` } });
  }
  expect(await projectFiles(page)).toMatchObject({ "first.ts": "// 0", "second.ts": "// 1" });
  expect((await page.evaluate(() => window.other.files()))["first.ts"]).toBe("// 2");
});
