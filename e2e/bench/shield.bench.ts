import { pageOf, SHIELD_CHANNEL, shieldIsListening, shieldPacket } from "../support/browser/extensions.js";
import { expect, test } from "../support/browser/test.js";
import { memoryOf } from "./measure.js";
import { median, percentile, report } from "./report.js";

const PACKETS = Array.from({ length: 16 }, (_, shift) =>
  shieldPacket(
    "show-image",
    Array.from({ length: 19_200 }, (_, index) => (index >> 3) + shift),
  ),
);

test("the shield", async ({ embed, page }) => {
  const frame = await embed(pageOf("shield"), {
    setup: () =>
      (window.options = { onPacket: () => window.pressed?.(performance.timeOrigin + performance.now()) }),
  });
  await shieldIsListening(page);

  // A frame's work starts with decoding its text, and ends with putting its pixels.
  await frame.evaluate(() => {
    const { decode } = TextDecoder.prototype;
    const { putImageData } = CanvasRenderingContext2D.prototype;
    let start;
    window.times = [];
    TextDecoder.prototype.decode = function (...args) {
      start = performance.now();
      return decode.apply(this, args);
    };
    CanvasRenderingContext2D.prototype.putImageData = function (...args) {
      putImageData.apply(this, args);
      window.times.push(performance.now() - start);
    };
  });
  const stream = (seconds) =>
    page.evaluate(
      async ([channel, texts, seconds]) => {
        window.stopObserving();
        const packets = texts.map((text) => new TextEncoder().encode(text));
        const start = performance.now();
        for (let sent = 0; sent < 60 * seconds; sent++) {
          window.host.pushPacket({ channel, data: packets[sent % 15] });
          await new Promise((resolve) =>
            setTimeout(resolve, start + ((sent + 1) * 1000) / 60 - performance.now()),
          );
        }
        return (performance.now() - start) / 1000;
      },
      [SHIELD_CHANNEL, PACKETS, seconds],
    );
  await stream(6);
  const before = await memoryOf(frame);
  await frame.evaluate(() => (window.times.length = 0));
  const seconds = await stream(60);
  await expect.poll(() => frame.evaluate(() => window.times.length)).toBe(3600);
  report("frames painted over a minute", Math.round(3600 / seconds), "a second", { atLeast: 60 });
  report("memory after that minute", (await memoryOf(frame)) / before, "× that before it", { atMost: 1.1 });
  report("decoding and painting a frame, median", median(await frame.evaluate(() => window.times)), "ms", {
    atMost: 1,
  });

  await frame.evaluate(() =>
    addEventListener("keydown", ({ timeStamp }) => (window.keyAt = performance.timeOrigin + timeStamp)),
  );
  await frame.getByRole("group", { name: "Screen" }).focus();
  const delays = [];
  for (let press = 0; press < 40; press++) {
    await page.evaluate(() => void (window.arrival = new Promise((resolve) => (window.pressed = resolve))));
    await page.keyboard.down("a");
    delays.push((await page.evaluate(() => window.arrival)) - (await frame.evaluate(() => window.keyAt)));
    await page.evaluate(() => void (window.arrival = new Promise((resolve) => (window.pressed = resolve))));
    await page.keyboard.up("a");
    await page.evaluate(() => window.arrival);
  }
  report("a key press reaching the host, 95th percentile", percentile(delays, 95), "ms", { atMost: 16 });
});
