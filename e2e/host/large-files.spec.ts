import { encode } from "fast-png";
import { micropythonHex } from "../support/boards.js";
import { chartIsListening, legendOf, pageOf, withBoard } from "../support/browser/extensions.js";
import { drop, expect, projectFiles, test } from "../support/browser/test.js";

const MiB = 2 ** 20;
const click = (frame, name) => frame.getByRole("button", { name, exact: true }).click();

/** Makes each file take until `window.release()` to read, as on a slow disk. */
const holdReads = (frame) =>
  frame.evaluate(() => {
    const { arrayBuffer } = Blob.prototype;
    const released = new Promise((resolve) => (window.release = resolve));
    File.prototype.arrayBuffer = async function () {
      await released;
      return arrayBuffer.call(this);
    };
  });

const EXTENSIONS = {
  chart: { limits: { "a.csv": 256 }, slow: ["a.csv", () => "time,x\n0,1", "Showing a.csv"] },
  filesystem: {
    limits: { "a.py": 1, "a.hex": 8 },
    slow: ["a.hex", micropythonHex, "It holds MicroPython, but no files"],
  },
  "sprite-editor": {
    limits: { "a.png": 130, "a.jres": 16 },
    slow: ["a.png", () => encode({ width: 1, height: 1, data: Buffer.alloc(4, 255) }), "In your palette"],
  },
  shield: { limits: { "a.hex": 8 } },
};

for (const [extension, { limits, slow }] of Object.entries(EXTENSIONS)) {
  test(`${extension}: large and slow files`, async ({ embed, page }) => {
    const frame = await embed(pageOf(extension), { setup: withBoard("V2", { clock: "virtual" }) });

    await test.step("a file over its limit is refused without being read", async () => {
      await holdReads(frame);
      for (const [name, limit] of Object.entries(limits)) {
        await drop(frame.locator("body"), { [name]: limit * MiB + 1 });
        await expect(frame.getByText(`The file is larger than ${limit} MiB.`)).toBeVisible();
      }
      expect(Object.keys(await projectFiles(page))).toEqual(["pxt.json", "main.ts"]);
    });

    if (!slow) return;
    await test.step("slow reading shows progress, and can be cancelled", async () => {
      const [name, content, outcome] = slow;
      const progress = frame.getByRole("progressbar", { name: `Reading ${name}` });
      for (const cancels of [true, false]) {
        await holdReads(frame);
        await drop(frame.locator("body"), { [name]: content() });
        await expect(progress).toBeVisible();
        if (cancels) await click(frame, "Cancel");
        await frame.evaluate(() => window.release());
        await expect(progress).toBeHidden();
        await expect(frame.getByText(outcome)).toHaveCount(cancels ? 0 : 1);
      }
    });
  });
}

test("the chart goes on recording while it reads a large file", async ({ embed, page }) => {
  const frame = await embed(pageOf("chart"));
  await chartIsListening(frame);
  // Each moment at which the page shows both a part-filled bar and live data.
  await frame.locator("md-chart").evaluate(({ shadowRoot }) => {
    window.moments = new Set();
    new MutationObserver(() => {
      const done = shadowRoot.querySelector("progress")?.value;
      if (done > 0 && done < 1) window.moments.add(shadowRoot.querySelector("footer span").textContent);
    }).observe(shadowRoot, { subtree: true, attributes: true, characterData: true });
  });
  await page.evaluate(() =>
    setInterval(() => window.host.pushSerial({ source: "board", sim: false, data: "live:1\n" }), 5),
  );
  await drop(frame.locator("md-chart"), { "big.csv": `time,x,y\n${"1,2.5,3\n".repeat(1_000_000)}` });
  await expect(frame.getByText("2,000,000 samples")).toBeVisible({ timeout: 90_000 });
  await expect(legendOf(frame, "x").first()).toHaveText("2.5");
  expect(await frame.evaluate(() => window.moments.size)).toBeGreaterThan(1);
});
