import { blocksOn, FIRST_RUN, INSIDE } from "../support/browser/blocks.js";
import { silence, timersAfterBurst } from "../support/browser/simulator.js";
import { drop, expect, test as base } from "../support/browser/test.js";

const config = (fields = {}) =>
  JSON.stringify({ name: "test", dependencies: { core: "*", radio: "*" }, files: ["main.ts"], ...fields });
const xml = (blocks) => `<xml xmlns="https://developers.google.com/blockly/xml">${blocks}</xml>`;

const test = base.extend({
  viewport: { width: 1366, height: 768 },

  /** Opens the editor from another site, beside a dock. `makecode`, `store` and `serial` are the page's globals. */
  open: async ({ page, site }, use) => {
    const elsewhere = [];
    page.on("request", (request) => {
      if (/^https?:\/\/(?!localhost|127\.0\.0\.1)/.test(request.url())) elsewhere.push(request.url());
    });
    await use(async (files, options = {}) => {
      await page.goto(`${site.page}/makecode.html`);
      const url = `${site.frames}/dist/makecode/index.html`;
      await page.evaluate((options) => window.start(options), { url, files, ...options });
    });
    expect(elsewhere).toEqual([]);
  },
});

const latest = (page) => page.evaluate(() => window.makecode.project.files());
const write = (page, changes) =>
  page.evaluate((changes) => window.makecode.project.update(() => changes), changes);
const printed = (page) => page.evaluate(() => window.serial);

const ECHO = {
  "pxt.json": JSON.stringify({ name: "echo", dependencies: { core: "*" }, files: ["echo.ts"] }),
  "echo.ts": `control.simmessages.onReceived("echo", (data) => control.simmessages.send("echo", data.concat(data)));
serial.writeLine("echoing");`,
};

test("an extension works beside the blocks, and takes nothing from them @slow", async ({
  page,
  site,
  open,
}) => {
  const url = `${site.frames}/dist/extensions/example/index.html`;
  const extensions = [
    { name: "example", url, label: "Greeting", color: "#7f8c8d", namespace: "basic", advanced: false },
    { name: "robot", url, label: "Drive", color: "#1f9d6b", namespace: "robot", advanced: false },
  ];
  await open({ "pxt.json": config(), "main.ts": "" }, { extensions, packages: { echo: ECHO } });
  const blocks = blocksOn(page);
  await expect(blocks.editor.locator("img").filter({ visible: true })).toHaveCount(0);

  await test.step("its button opens it, and it writes new blocks while it keeps the keys", async () => {
    await blocks.category("Basic").click();
    await blocks.drag("device_show_number", blocks.block("pxt-on-start"), INSIDE, "Basic");
    expect((await latest(page))["main.ts"]).toContain("basic.showNumber(0)");
    await page.mouse.move(800, 500);
    await page.mouse.wheel(0, -60);
    await expect(blocks.category("Robot")).toBeVisible();
    await blocks.pressButton("Basic", "Greeting");

    const field = page.frameLocator('iframe[title="Greeting"]').getByRole("textbox");
    await field.fill("Hello");
    const place = await blocks.block("device_forever").boundingBox();
    await expect(blocks.category("Greeting")).toBeVisible();
    await page.keyboard.type(" there");
    await expect(field).toHaveValue("Hello there");
    expect(await blocks.block("device_forever").boundingBox()).toEqual(place);
    await blocks.editor.getByRole("button", { name: "Undo" }).click();
    expect((await latest(page))["main.ts"]).not.toContain("showNumber");
  });

  await test.step("the program runs what it writes", async () => {
    await blocks.category("Greeting").click();
    await blocks.drag("greeting_say", blocks.block("pxt-on-start"), INSIDE, "Greeting");
    await expect.poll(() => printed(page)).toContain("Hello there");
    await page.frameLocator('iframe[title="Greeting"]').getByRole("textbox").fill("Again");
    await expect.poll(() => printed(page)).toContain("Again");
  });

  await test.step("a package that is added runs, and packets go both ways", async () => {
    const { dependencies, ...rest } = JSON.parse((await latest(page))["pxt.json"]);
    await write(page, {
      "pxt.json": JSON.stringify({ ...rest, dependencies: { ...dependencies, echo: "*" } }),
    });
    await expect.poll(() => printed(page)).toContain("echoing");
    await page.evaluate(() => window.makecode.sendPacket({ channel: "echo", data: Uint8Array.of(1, 2) }));
    await expect
      .poll(() => page.evaluate(() => window.packets.map(({ data }) => [...data])))
      .toEqual([[1, 2, 1, 2]]);
  });

  await test.step("a dropped file is the host's to open", async () => {
    await page.evaluate(() => window.makecode.on("file", (file) => (window.dropped = file.name)));
    await drop(blocks.editor.locator("body"), { "other.ts": "basic.showNumber(9)" });
    await expect.poll(() => page.evaluate(() => window.dropped)).toBe("other.ts");
  });

  await test.step("Download and close() both get the edit of the last moment", async () => {
    await blocks.category("Basic").click();
    await blocks.drag("device_show_number", blocks.block("device_forever"), INSIDE, "Basic");
    await blocks.download();
    await expect
      .poll(() => page.evaluate(() => window.flashed))
      .toEqual([expect.stringContaining("showNumber(0)")]);
    await blocks.block("device_show_number").getByText("0", { exact: true }).click();
    await page.keyboard.type("42");
    const stored = await page.evaluate(() => window.makecode.close().then(() => window.store.files()));
    expect(stored["main.ts"]).toContain("basic.showNumber(42)");
    expect(stored["main.blocks"]).toContain(">42<");
    expect(stored["example.ts"]).toContain("Again");
    await expect(page.locator("#editor iframe")).toHaveCount(0);
  });
});

test.describe(() => {
  test.use({ expectedErrors: /Content Security Policy|Permissions policy violation: usb/ });

  test("text is merged as it is typed, errors stop a flash, and the simulator is kept apart @slow", async ({
    page,
    site,
    open,
  }) => {
    const stale = 'serial.writeLine("written as text")\n';
    const files = {
      "pxt.json": config(),
      "main.ts": stale,
      "main.blocks": xml('<block type="device_forever"/>'),
    };
    await open(files, { url: `${site.page}/dist/makecode/index.html` });
    const blocks = blocksOn(page);
    expect((await latest(page))["main.ts.before.txt"]).toBe(stale);
    await blocks.dismiss("main.ts.before.txt");

    await test.step("an open category stays open through new definitions, and shows them", async () => {
      await blocks.category("Input").click();
      await blocks.category("more").first().click();
      const listed = JSON.parse((await latest(page))["pxt.json"]);
      await write(page, {
        "pxt.json": JSON.stringify({ ...listed, files: [...listed.files, "more.ts"] }),
        "more.ts":
          'namespace input {\n//% blockId=sniff block="sniff" advanced=true\nexport function sniff() {}\n}',
      });
      const sniff = blocks.editor.locator(".blocklyFlyout .sniff");
      await expect(sniff).toBeVisible(FIRST_RUN);
      // Blockly reports the change after the next frame.
      await sniff.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
      await expect(sniff).toBeVisible();
    });

    await test.step("each package on the Extensions page has a picture", async () => {
      await blocks.category("Extensions").click();
      const picture = blocks.editor.getByRole("img", { name: "datalogger" });
      await expect.poll(() => picture.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
      await blocks.editor.getByRole("button", { name: "Go Back", exact: true }).click();
    });

    await test.step("an edit to main.ts from elsewhere turns the editor to JavaScript", async () => {
      await write(page, { "main.ts": 'serial.writeLine("one")\n\nlet a = 1\n' });
      await expect(blocks.code).toContainText("one");
      await expect.poll(() => printed(page), FIRST_RUN).toContain("one");
      await blocks.code.click();
      await page.keyboard.press("ControlOrMeta+End");
      await page.keyboard.type("let b = ");
      await page.evaluate(() =>
        window.makecode.project.update((files) => ({ "main.ts": files["main.ts"].replace("one", "two") })),
      );
      await page.keyboard.type("2");
      await expect(blocks.code).toContainText("two");
      await page.keyboard.type("3");
      const now = await latest(page);
      expect(now["main.ts"]).toBe('serial.writeLine("two")\n\nlet a = 1\nlet b = 23');
      expect(JSON.parse(now["pxt.json"]).preferredEditor).toBe("tsprj");
    });

    await test.step("printed lines leave no timers behind", async () => {
      await expect.poll(() => printed(page)).toContain("two");
      await expect(async () =>
        expect(await timersAfterBurst(blocks.simulator())).toBeLessThanOrEqual(1),
      ).toPass({ timeout: 30_000 });
    });

    await test.step("even in the editor's own origin, the program reaches no storage, board or project", async () => {
      const before = await latest(page);
      const reached = await blocks.simulator().evaluate(async (url) => {
        const attempts = {
          storage: () => indexedDB.open("makedock"),
          editor: () => parent.document.title,
          host: () => top.store,
          board: () => navigator.usb.getDevices(),
          network: () => fetch(url, { mode: "no-cors" }),
        };
        const reached = [];
        for (const [name, attempt] of Object.entries(attempts)) {
          await Promise.resolve()
            .then(attempt)
            .then(
              () => reached.push(name),
              () => {},
            );
        }
        parent.postMessage({ type: "pxteditor", action: "switchblocks" }, "*");
        parent.postMessage({ type: "serial", data: "passed on", __proxy: "parent" }, "*");
        parent.postMessage({ type: "serial", data: "last word" }, "*");
        return reached;
      }, `${site.page}/editor.html`);
      expect(reached).toEqual([]);
      await expect.poll(() => printed(page)).toContain("last word");
      expect(await printed(page)).not.toContain("passed on");
      expect(await latest(page)).toEqual(before);
      const editor = page.frames().find((frame) => frame.url().includes("makecode/index.html"));
      expect(await editor.evaluate(() => document.featurePolicy.allowsFeature("usb"))).toBe(false);
    });

    await test.step("endless printing ends where the next run begins", async () => {
      const { "main.ts": before } = await latest(page);
      await write(page, { "main.ts": 'while (true) serial.writeString("abcdefghij")' });
      await expect.poll(() => printed(page)).toContain("abcdefghij");
      await page.evaluate(() => window.makecode.on("run", () => (window.serial = "")));
      await write(page, { "main.ts": before });
      await expect.poll(async () => (await printed(page)).trim()).toBe("two");
    });

    await test.step("a simulator that has died says so, and the next program runs", async () => {
      await silence(blocks.simulator());
      await blocks.dismiss("The simulator has stopped answering");
      await write(page, { "main.ts": 'serial.writeLine("revived")\n' });
      await expect.poll(() => printed(page)).toContain("revived");
    });

    await test.step("an error in Python stops the flash, though main.ts still compiles", async () => {
      await blocks.editor.locator("#editordropdown").click();
      await blocks.editor.locator(".python-menuitem").filter({ visible: true }).click();
      await expect(blocks.code).toContainText("write_line");
      await blocks.code.click();
      await page.keyboard.press("ControlOrMeta+End");
      await page.keyboard.insertText("\nbasic.show_number(nothing)");
      await blocks.download();
      await expect(blocks.editor.getByText(/main\.py, line \d+: .*nothing/).first()).toBeVisible();
      expect(await page.evaluate(() => window.flashed)).toEqual([]);
      await blocks.code.click();
      await page.keyboard.press("ControlOrMeta+End");
      await page.keyboard.press("Shift+Home");
      await page.keyboard.insertText("basic.show_number(7)");
      await blocks.download();
      await expect
        .poll(() => page.evaluate(() => window.flashed))
        .toEqual([expect.stringContaining("showNumber(7)")]);
    });
  });
});

test("the blocks do not wait for the compiler, and are the ones that it defines @long", async ({
  page,
  open,
}) => {
  const blocks = blocksOn(page);
  const inEditor = (work) =>
    page
      .frames()
      .find((frame) => frame.url().includes("makecode/index.html"))
      .evaluate(work);
  /** Returns the function that lets the compiler's worker start. */
  async function openWithoutCompiler(files, options) {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route("**/makecode/worker.js", (route) => released.then(() => route.continue()), { times: 1 });
    await open(files, options);
    return release;
  }
  const robot = (word) => ({
    "pxt.json": config({ dependencies: { core: "*", echo: "*" }, files: ["robot.ts", "main.ts"] }),
    "robot.ts": `namespace robot {\n//% block="${word} $speed"\nexport function drive(speed: number) {}\n}`,
    "main.ts": "",
  });

  await test.step("an edit before it has started is stored, and is not taken for a rewriting", async () => {
    const files = {
      "pxt.json": config({ dependencies: { core: "*", plain: "*" }, preferredEditor: "blocksprj" }),
      "main.blocks": xml('<block type="device_forever" x="0" y="0"/>'),
      "main.ts": "basic.forever(function () {\n\t\n})\n",
    };
    const plain = { "pxt.json": JSON.stringify({ name: "plain", dependencies: {}, files: [] }) };
    const release = await openWithoutCompiler(files, { packages: { plain } });
    await blocks.category("Basic").click();
    await blocks.drag("device_show_number", blocks.block("device_forever"), INSIDE, "Basic");
    // MakeCode has asked to save that by the time that it checks the program.
    await inEditor(() => window.E.getEditor().typecheckNow());
    release();
    const stored = await latest(page);
    expect(stored["main.ts"]).toContain("basic.showNumber(0)");
    expect(Object.keys(stored).sort()).toEqual(Object.keys(files).sort());
  });

  await test.step("a project with code of its own needs it only at its first opening", async () => {
    const definitions = () =>
      inEditor(() => JSON.stringify(window.E.getEditor().blocksEditor.blockInfo.blocks));
    const countKept = () =>
      inEditor(async () => (await (await caches.open("makedock-block-definitions")).keys()).length);
    await open(robot("drive"), { packages: { echo: ECHO } });
    const compiled = await definitions();
    await expect.poll(countKept).toBe(1);
    const release = await openWithoutCompiler(robot("drive"), { packages: { echo: ECHO } });
    expect(JSON.parse(await definitions())).toEqual(JSON.parse(compiled));
    release();
    await expect.poll(() => printed(page), FIRST_RUN).toContain("echoing");

    await open(robot("steer"), { packages: { echo: ECHO } });
    expect(await definitions()).toContain("steer $speed");
  });
});

test.describe(() => {
  test.use({ expectedErrors: /Failed to load resource|Invalid block definition/ });

  test("an editor that cannot start says why, and changes nothing @slow", async ({ page, site, open }) => {
    const refusal = async (files, options, message) => {
      await expect(open(files, options)).rejects.toThrow(message);
      expect(await page.evaluate(() => window.store.files())).toEqual(files);
      await expect(page.locator("iframe")).toHaveCount(0);
    };
    const plain = { "pxt.json": config(), "main.ts": "" };
    await refusal(plain, { url: `${site.frames}/absent/index.html` }, "There is no MakeCode editor at");
    const needy = {
      ...plain,
      "pxt.json": config({ dependencies: { core: "*", sonar: "github:a/sonar#v1" } }),
    };
    await refusal(needy, {}, "needs sonar");
    await refusal({ ...plain, "main.blocks": xml('<block type="sonar_ping"/>') }, {}, "defines: sonar_ping");
    await page.route("**/makecode/worker.js", (route) => route.fulfill({ status: 404 }));
    await open(plain);
    await expect.poll(() => page.evaluate(() => window.failures[0])).toMatch(/could not load .*worker\.js/);
    await page.route("**/makecode/main.js", (route) => route.fulfill({ status: 404 }));
    await refusal(plain, {}, /could not load .*main\.js/);
  });
});
