import { withConfig } from "../support/compiler/node-compiler.js";
import { FIRST_RUN } from "../support/browser/blocks.js";
import { hostPages, printed, programFor } from "../support/browser/simx.js";
import { expect, test } from "../support/browser/test.js";

const FILES = withConfig({
  "main.ts": `const send = (channel: string, text?: string) => control.simmessages.send(channel, text && Buffer.fromUTF8(text))
control.simmessages.onReceived("acme/one", (data) => {
  serial.writeLine("got " + data.toString())
  if (data.toString() == "more") send("acme/two", "hello")
  if (data.toString() == "others") { send("acme/refused", "x"); send("acme/one", "sent") }
})
send("acme/one")
for (let i = 1; i <= 3; i++) send("elsewhere", "" + i)
serial.writeLine("started")`,
});
const FIRST_WORDS = ["run", "0 acme/one ", "0 elsewhere 1", "0 elsewhere 2", "0 elsewhere 3"];

const pagesAt = (site) =>
  Object.fromEntries(
    ["acme/one", "acme/two", "acme/refused"].map((channel) => [
      channel,
      { url: `${site.frames}/simx-page.html`, aspectRatio: 2 },
    ]),
  );
const frameOf = async (page, channel) =>
  (await page.waitForSelector(`iframe[title="${channel}"]`)).contentFrame();

test("simulator extensions talk with the program in the simulator @slow", async ({ page, site }) => {
  const options = { program: await programFor(FILES), pages: pagesAt(site), language: "de" };
  await hostPages(page, site, options, () => {
    const answer = new Promise((resolve) => (window.agree = resolve));
    window.approve = ({ channel }) => channel !== "acme/refused" && answer;
  });
  await expect.poll(printed(page)).toContain("started");
  await expect(page.locator("#pages iframe")).toHaveCount(0);
  await page.evaluate(() => window.agree(true));
  const one = await frameOf(page, "acme/one");

  await test.step("nothing is lost while the page is approved and loads", async () => {
    await expect(one.locator("li")).toHaveText(FIRST_WORDS);
    expect(one.url()).toMatch(/\?parentOrigin=http%3A%2F%2Flocalhost%3A\d+&language=de#sim-frame-\d+$/);
    const dependencies = { core: "*", radio: "*", microphone: "*" };
    expect(await one.evaluate(() => window.heard[0])).toEqual({
      type: "run",
      source: "pxtdriver",
      dependencies,
    });
  });

  await test.step("a page reaches the program and the other pages, but cannot pass for the board", async () => {
    await one.evaluate(() => window.sendText("acme/one", "more"));
    const two = await frameOf(page, "acme/two");
    await expect(two.locator("li")).toHaveText(["run", "0 acme/two hello"]);
    await two.evaluate(() =>
      window.say({ type: "messagepacket", channel: "acme/one", srcFrameIndex: 0, data: Uint8Array.of(65) }),
    );
    await expect(one.locator("li").last()).toHaveText("2 acme/one A");
    await expect.poll(printed(page)).toMatch(/got more[^]*got A/);
  });

  await test.step("a refused page is not loaded, and another window is not heard", async () => {
    await page.evaluate(() =>
      postMessage({ type: "messagepacket", channel: "acme/one", data: Uint8Array.of(66) }, "*"),
    );
    await one.evaluate(() => window.sendText("acme/one", "others"));
    await expect(one.locator("li").last()).toHaveText("0 acme/one sent");
    await expect(page.locator("#pages iframe")).toHaveCount(2);
    expect(await printed(page)()).not.toContain("got B");
  });

  await test.step("it may change its shape, report readings and ask for libraries, but not restart", async () => {
    await one.evaluate(() => {
      window.say({ type: "aspectratio", value: 4 });
      window.say({ type: "simulator", command: "restart" });
      window.say({ type: "addextensions", extensions: ["acme/pxt-more"] });
      window.say({ type: "bulkserial", data: [{ data: "x: 1\n", time: 5 }] });
    });
    await expect.poll(printed(page)).toContain("acme/one says x: 1");
    await expect(page.locator('iframe[title="acme/one"]')).toHaveCSS("aspect-ratio", "4 / 1");
    expect(
      await page.evaluate(() => [
        window.asked,
        window.traffic.filter(({ problem }) => problem).map(({ message }) => message.type),
      ]),
    ).toEqual([[[["acme/pxt-more"], "acme/one"]], ["simulator"]]);
  });

  await test.step("it hears of a stop and a new run, and goes with dispose", async () => {
    await one.evaluate(() => document.querySelector("ol").replaceChildren());
    await page.evaluate(() => (window.simulator.stop(), window.simulator.run(window.program)));
    await expect(one.locator("li")).toHaveText(["stop", ...FIRST_WORDS]);
    await page.evaluate(() => window.simx.dispose());
    await expect(page.locator("#pages iframe")).toHaveCount(0);
  });

  const ofOurOrigin = () =>
    new window.SimulatorExtensions({
      simulator: window.simulator,
      container: document.body,
      pages: { a: { url: "simx-page.html" } },
    });
  await expect(page.evaluate(ofOurOrigin)).rejects.toThrow("has the editor's own origin");
});

test("and with the program in the MakeCode editor @long", async ({ page, site }) => {
  await hostPages(page, site, { files: FILES, pages: pagesAt(site) });
  await expect.poll(printed(page), FIRST_RUN).toContain("started");
  const one = await frameOf(page, "acme/one");
  await expect(one.locator("li")).toHaveText(FIRST_WORDS);
  await one.evaluate(() => window.sendText("acme/one", "back"));
  await expect.poll(printed(page)).toContain("got back");
  await (await frameOf(page, "MakeCode editor")).evaluate(() => window.E.getEditor().restartSimulator());
  await expect(one.locator("li")).toHaveText([...FIRST_WORDS, "stop", ...FIRST_WORDS]);
});
