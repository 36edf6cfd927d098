import {
  chartIsListening,
  drawWithKeys,
  legendOf,
  pageOf,
  SHIELD_CHANNEL,
  shieldColours,
  shieldPacket,
} from "../support/browser/extensions.js";
import { FIRST_RUN } from "../support/browser/blocks.js";
import { test } from "../support/browser/makecode-editor.js";
import { expect } from "../support/browser/test.js";

test("the extensions work in real MakeCode @slow", async ({ makecode, embed, page }) => {
  await test.step("the example writes code, and says why it cannot flash", async () => {
    const { frame, files } = await makecode(pageOf("example"));
    await frame.getByRole("textbox").fill("From MakeDock");
    await expect.poll(async () => (await files())["ext.ts"]).toContain('"From MakeDock"');
    await frame.getByRole("button", { name: "Flash" }).click();
    await expect(frame.getByText("MakeCode does not offer that")).toBeVisible();
  });

  await test.step("the chart draws the board's serial output", async () => {
    const { frame, boardSerial } = await makecode(pageOf("chart"), { name: "chart" });
    await chartIsListening(frame);
    await boardSerial("x:3\nx:5\n");
    await expect(legendOf(frame, "x").filter({ hasText: /\d/ })).toHaveText(["5", "3", "5", "4"]);
  });

  await test.step("Python files are edited and kept", async () => {
    const { frame, files, reload } = await makecode(pageOf("filesystem"), { name: "python" });
    await frame.getByRole("button", { name: "Start a program" }).click();
    await frame.getByRole("button", { name: "OK" }).click();
    await frame.getByRole("textbox", { name: "Contents" }).fill("print(42)");
    await expect.poll(async () => (await files())["python.json"]).toContain("print(42)");
    await reload();
    await frame.getByRole("button", { name: /^main.py/ }).click();
    await frame.getByRole("button", { name: "Save this file" }).click();
    await expect(frame.getByRole("dialog").getByRole("textbox")).toHaveValue("print(42)");
  });

  await test.step("the sprite editor saves, and reopens with its sprites", async () => {
    const { frame, files, close, open, reload } = await makecode(pageOf("sprite-editor"), { name: "art" });
    await frame.getByRole("button", { name: "New sprite" }).click();
    await drawWithKeys(frame, "7 Space");
    await expect.poll(async () => (await files())["art.jres"]).toContain("hwQQABAAAAAH");
    expect(JSON.parse((await files())["pxt.json"]).dependencies.bitmap).toBe("*");
    await close();
    await open();
    await reload();
    await drawWithKeys(frame, "ArrowLeft");
    await expect(frame.getByText("0, 0: colour 7")).toBeVisible();
  });

  await test.step("the shield shows a program's packets, and says why its buttons are off", async () => {
    const packet = shieldPacket("show-image", Buffer.alloc(19_200, 2));
    const main = `basic.forever(() => { control.simmessages.send("${SHIELD_CHANNEL}", Buffer.fromUTF8(${JSON.stringify(packet)})); basic.pause(500) })`;
    const { frame } = await makecode(pageOf("shield"), { name: "shield", program: main });
    await expect(frame.getByText("The buttons are off")).toBeVisible();
    await expect.poll(() => shieldColours(frame, [[9, 9]]), FIRST_RUN).toEqual(["#ff2121"]);
  });

  await test.step("it answers as the manual says, and as our imitation of it does", async () => {
    const observed = {
      echoesAction: false,
      hasAbilities: false,
      target: "microbit",
      answered: [],
      read: ["// code", "{}", undefined],
      hasUserCode: true,
      firstShown: false,
    };
    const program =
      'basic.forever(() => { serial.writeLine("simulated"); control.simmessages.send("a", hex`01`); basic.pause(200) })';
    const { frame, boardSerial } = await makecode("/dialect.html", { name: "dialect", program });
    const body = frame.locator("body");
    const events = () =>
      body.evaluate(() => window.events().map(({ event, action, body }) => [event, action, body?.data]));
    expect(await body.evaluate(() => window.observe())).toEqual(observed);
    await body.evaluate(() => window.ask("extdatastream", { messages: true }));
    await expect
      .poll(async () => (await events()).filter(([event]) => event === "extmessagepacket").length, FIRST_RUN)
      .toBeGreaterThan(3);
    await boardSerial("real\n");
    await expect
      .poll(async () => (await events()).filter(([event]) => event === "extconsole"))
      .toEqual([["extconsole", undefined, "real\n"]]);

    const before = await embed("/dialect.html");
    await page.evaluate(() => (window.host.imitatesMakeCode = true));
    await expect.poll(() => before.isDetached()).toBe(true);
    const imitated = await (await page.waitForSelector("iframe")).contentFrame();
    await imitated.waitForFunction(() => window.observe);
    expect(await imitated.evaluate(() => window.observe())).toEqual(observed);
  });
});
