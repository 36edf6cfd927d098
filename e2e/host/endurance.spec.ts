import { micropythonHex, random } from "../support/boards.js";
import { test } from "../support/browser/demo.js";
import { drawWithKeys, legendOf, loadAndDispose, shieldColours } from "../support/browser/extensions.js";
import { CONFIG, drop, expect, projectFiles } from "../support/browser/test.js";

test("100,000 mutated messages get at most one reply each, and touch no other file @slow", async ({
  embed,
  page,
}) => {
  const files = { "main.ts": "mine", "other.json": "theirs" };
  const setup = () => (window.options = { saveFile() {}, onPacket() {} });
  const frame = await embed("/raw.html", { files, setup });
  await page.evaluate(() => window.stopObserving());
  await frame.evaluate(`window.next = (${random})(1)`);

  const { sent, replies, most } = await frame.evaluate(async () => {
    const pick = (list) => list[Math.floor(window.next() * list.length)];
    const circular = {};
    circular.self = circular;
    const junk = [
      undefined,
      null,
      0,
      -1,
      NaN,
      1n,
      true,
      "",
      "../main.ts",
      "__proto__",
      "x".repeat(300),
      [],
      [[]],
      {},
      { toString: 1 },
      circular,
      new Map(),
      new Date(),
      Uint8Array.of(1),
      JSON.parse('{"__proto__":{"a":"b"}}'),
    ];
    const bodies = {
      extreadcode: {},
      extusercode: {},
      extwritecode: {
        code: "a",
        json: "b",
        jres: "c",
        asm: "d",
        dependencies: { a: "*" },
        expectedJson: undefined,
      },
      extdatastream: { serial: true, messages: false },
      extrequestpermission: { console: true },
      extcancel: { id: 1 },
      extsendpacket: { channel: "c", data: Uint8Array.of(1) },
      extsavefile: { name: "n", data: "d" },
      extflash: { hex: ":", board: "V1" },
      extserialwrite: { data: "d" },
    };
    const { port } = await new Promise((resolve) => {
      addEventListener("message", ({ ports: [port] }) => port && resolve({ port }));
      window.ask({ action: "extinit", body: { port: true } });
    });
    const counts = new Map();
    let onReply;
    port.onmessage = ({ data }) =>
      data.event || (counts.set(data.id, (counts.get(data.id) ?? 0) + 1), onReply(data.id));
    let sent = 0;
    for (let batch = 0; batch < 500; batch++) {
      for (let count = 0; count < 200; count++) {
        const action = pick(Object.keys(bodies));
        const message = { type: "pxtpkgext", id: `m${sent++}`, action, body: { ...bodies[action] } };
        const holder = pick([message, message.body, message.body]);
        holder[pick([...Object.keys(holder), "extId", "ack"])] = pick(junk);
        port.postMessage(window.next() < 0.01 ? pick(junk) : message);
      }
      await new Promise((resolve) => {
        onReply = (id) => id === `end${batch}` && resolve();
        port.postMessage({ type: "pxtpkgext", id: `end${batch}`, action: "extusercode" });
      });
    }
    const own = [...counts].filter(([id]) => /^m\d/.test(id));
    return { sent, replies: own.length, most: own.reduce((most, [, count]) => Math.max(most, count), 0) };
  });
  expect([sent, most, replies > 80_000]).toEqual([100_000, 1, true]);
  const { "pxt.json": config, ...after } = await projectFiles(page);
  expect(Object.fromEntries(Object.entries(after).filter(([name]) => !name.startsWith("ext.")))).toEqual(
    files,
  );
  expect(JSON.parse(config).dependencies).toMatchObject(JSON.parse(CONFIG).dependencies);
});

test("loading and disposing of a frame 100 times leaves no listener, port or frame behind @slow", async ({
  embed,
  page,
  site,
  context,
}) => {
  site.add(
    "/brief.html",
    `<script>parent.postMessage({ type: "pxtpkgext", action: "extinit", id: 1, body: { port: true } }, "*")</script>`,
  );
  await embed("/brief.html");
  const devtools = await context.newCDPSession(page);
  const countOf = async (type) => {
    await devtools.send("HeapProfiler.collectGarbage");
    const { result } = await devtools.send("Runtime.evaluate", {
      expression: `${type}.prototype`,
      objectGroup: "count",
    });
    const { objects } = await devtools.send("Runtime.queryObjects", {
      prototypeObjectId: result.objectId,
      objectGroup: "count",
    });
    await devtools.send("Runtime.releaseObjectGroup", { objectGroup: "count" });
    return Number(/\d+/.exec(objects.description)[0]);
  };
  const census = async () => [
    await countOf("MessagePort"),
    await countOf("HTMLIFrameElement"),
    await countOf("window.frame.constructor"),
    (await devtools.send("Memory.getDOMCounters")).jsEventListeners,
  ];
  await page.waitForFunction(() => window.traffic.some(({ transport }) => transport === "port"));
  const before = await census();

  await page.evaluate(() => window.stopObserving());
  await loadAndDispose(page, 100);
  await expect
    .poll(async () => (await census()).map((count, index) => Math.max(0, count - before[index])))
    .toEqual([0, 0, 0, 0]);
});

test("all four extensions work at once during a flash @slow", async ({ demo, page }) => {
  // The demo serves that firmware, and the test is skipped without it.
  micropythonHex();
  await demo.chooseBoard("V1");
  await demo.button("Show both").click();
  await demo.button("Packages").click();
  await page.getByRole("checkbox", { name: /^display-shield/ }).click();
  await demo.button("Done").click();
  await demo.write(
    'let n = 0; basic.forever(() => { screen().fill(7); screen().print("" + n, 9, 9); serial.writeValue("count", n++) })',
  );
  const sprites = await demo.open("Sprites");
  await sprites.getByRole("button", { name: "New LED picture" }).click();
  const shield = await demo.open("Shield");
  const files = await demo.open("Python");
  await drop(files.locator("md-filesystem"), { "main.py": "print('booted:1')" });
  await files.getByRole("button", { name: "Flash" }).click();
  await demo.button("Allow").click();
  await demo.button("Always allow").click();
  await expect(files.getByText("Writing…")).toBeVisible();

  await demo.open("Sprites");
  await drawWithKeys(sprites, "Space");
  await expect.poll(async () => (await demo.files())["spriteeditor.ts"]).toContain("# . . . .");
  await expect.poll(() => shieldColours(shield, [[0, 0]])).toEqual(["#78dc52"]);
  const chart = await demo.open("Chart");
  await expect(legendOf(chart, "booted").first()).toHaveText("1", { timeout: 90_000 });
  await expect(legendOf(chart, "count").first()).toHaveText(/\d/);
});
