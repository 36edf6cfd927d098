import { test } from "../support/browser/shared-editor.js";
import { expect, projectFiles, saved } from "../support/browser/test.js";

async function connected(embed, options) {
  const frame = await embed("/client.html", options);
  await frame.waitForFunction(() => window.editor);
  return frame;
}

const collectSerial = (frame) =>
  frame.evaluate(async () => {
    window.lines = [];
    window.stop = await window.editor.onSerial(({ data }) => window.lines.push(data));
  });

test("it writes and reads over the private port, and hears of others' changes", async ({ embed, page }) => {
  const frame = await connected(embed);
  await frame.evaluate(() =>
    window.editor.writeCode({ code: "a", json: "b", dependencies: { neopixel: "*" } }),
  );
  await frame.evaluate(() => window.editor.writeCode({ json: "" }));
  expect(await frame.evaluate(() => window.editor.readCode())).toEqual({ code: "a", json: "" });
  expect(JSON.parse((await projectFiles(page))["pxt.json"]).dependencies.neopixel).toBe("*");
  expect(await page.evaluate(() => window.traffic.at(-1).transport)).toBe("port");
  expect(await frame.evaluate(() => window.events)).not.toContain("filesChanged");
  await page.evaluate(() => window.project.update(() => ({ "ext.ts": "edited" })));
  await frame.waitForFunction(() => window.events.includes("filesChanged"));
});

test("it starts afresh when its frame reloads", async ({ embed, page }) => {
  const frame = await connected(embed);
  await collectSerial(frame);
  await Promise.all([page.waitForEvent("framenavigated"), frame.evaluate(() => location.reload())]);
  await frame.waitForFunction(() => window.editor && !window.lines);
  await page.evaluate(() => window.host.pushSerial({ source: "board", sim: false, data: "before" }));
  await collectSerial(frame);
  await page.evaluate(() => window.host.pushSerial({ source: "board", sim: false, data: "after" }));
  await expect.poll(() => frame.evaluate(() => window.lines)).toEqual(["after"]);
});

test("a frame that falls behind is told exactly what it missed", async ({ embed, page }) => {
  const frame = await connected(embed);
  await collectSerial(frame);
  await page.evaluate(() => {
    window.stopObserving();
    for (let line = 0; line < 5000; line++) {
      window.host.pushSerial({ source: "board", sim: false, data: String(line).padEnd(10_000) });
    }
  });
  await frame.waitForFunction(() => window.lines.at(-1)?.trim() === "4999");
  const [received, dropped] = await frame.evaluate(() => [
    window.lines.length,
    window.events.at(-1).serialChunks,
  ]);
  expect(dropped).toBeGreaterThan(0);
  expect(received + dropped).toBe(5000);
});

test("abilities are discovered, and what is off says why", async ({ embed, page }) => {
  const frame = await connected(embed, { options: { permissions: { sendPacket: "deny" } } });
  expect(await frame.evaluate(() => window.codeOf(window.editor.flash({ hex: "" })))).toBe("unsupported");
  expect(await frame.evaluate(() => window.editor.whyNot("sendPacket"))).toContain("does not allow");
  await page.evaluate(() => window.frame.setPermission("sendPacket", "allow"));
  await frame.waitForFunction(() => window.editor.can("sendPacket"));
  await frame.evaluate(() => window.editor.sendPacket({ channel: "robot", data: Uint8Array.of(7) }));
  expect(await page.evaluate(() => window.packets)).toEqual([
    { source: "ext", channel: "robot", data: Uint8Array.of(7) },
  ]);
  const file = await saved(page, () =>
    frame.evaluate(() => window.editor.saveFile({ name: "../a.csv", data: "é" })),
  );
  expect([file.name, String(file.data)]).toEqual(["_a.csv", "é"]);
});
