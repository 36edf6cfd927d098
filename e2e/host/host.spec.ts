import { CONFIG, expect, projectFiles, test } from "../support/browser/test.js";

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

  test("subscription flags mean what they say", async ({ embed, page }) => {
    const frame = await embed("/raw.html");
    const streamsAfter = async (body) => {
      await ask(frame, { action: "extdatastream", body });
      await frame.evaluate(() => (window.received.length = 0));
      await page.evaluate(() => {
        window.host.pushSerial({ source: "board", sim: false, data: "a" });
        window.host.pushPacket({ channel: "c", data: Uint8Array.of(1) });
      });
      await ask(frame, { action: "extreadcode" });
      return frame.evaluate(() => window.received.flatMap(({ event }) => event ?? []));
    };
    expect(await streamsAfter(undefined)).toEqual(["extconsole"]);
    expect(await streamsAfter({ serial: false })).toEqual([]);
    expect(await streamsAfter({ serial: true, messages: true })).toEqual(["extconsole", "extmessagepacket"]);
    expect(await streamsAfter({ serial: false })).toEqual(["extmessagepacket"]);
  });

  test("the older permission actions are answered", async ({ embed }) => {
    const frame = await embed("/raw.html", {
      options: { permissions: { console: "ask", readUserCode: "deny" } },
      setup: () => (window.options = { askPermission: () => true }),
    });
    expect((await ask(frame, { action: "extquerypermission" })).resp).toEqual({
      console: 1,
      readUserCode: 1,
    });
    const body = { console: true, readUserCode: true };
    expect((await ask(frame, { action: "extrequestpermission", body })).resp).toEqual({
      console: 0,
      readUserCode: 1,
    });
    expect(await ask(frame, { action: "extusercode" })).toMatchObject({ success: false, code: "denied" });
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

  test("a forged extId", async ({ embed, page }) => {
    const frame = await embed("/raw.html");
    expect(await ask(frame, { ...write, extId: "other" })).toMatchObject({ success: false, code: "denied" });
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

  test("a malformed, unknown or oversized request", async ({ embed, page }) => {
    const frame = await embed("/raw.html");
    const codeOf = async (message) => (await ask(frame, message)).code;
    expect(await codeOf({ action: "extwritecode" })).toBe("invalid");
    expect(await codeOf({ action: "extwritecode", body: { code: "fine", json: 5 } })).toBe("invalid");
    expect(await codeOf({ action: "extwrite" })).toBe("unsupported");
    expect(await codeOf({ action: "extconsole", body: { data: "forged" } })).toBe("unsupported");
    const oversized = await frame.evaluate(() =>
      window.ask({ action: "extwritecode", body: { code: "x".repeat(2 ** 24 + 1) } }),
    );
    expect(oversized).toMatchObject({ code: "limit", error: expect.stringContaining("16 MiB") });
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
