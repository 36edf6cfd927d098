import { chartIsListening, legendOf, pageOf } from "../support/browser/extensions.js";
import { expect, test } from "../support/browser/test.js";
import { memoryOf, timed, watchDownloads } from "./measure.js";
import { percentile, report } from "./report.js";

/** Sends a line for each point, one push each, and keeps within what the host holds for a busy frame. One is a spike. */
async function stream(page, frame, from, to) {
  for (let sent = from; sent < to; sent += 500_000) {
    await page.evaluate(async (first) => {
      for (let line = first; line < first + 500_000; line++) {
        const value = line === 654_321 ? 5000 : Math.round(500 * Math.sin(line / 50_000)) + ((line * 7) % 23);
        window.host.pushSerial({ source: "board", sim: false, data: `x:${value}\n`, time: line >> 6 });
        if (line % 20_000 === 0) await new Promise((resolve) => setTimeout(resolve));
      }
    }, sent);
    await frame.waitForFunction(
      (count) => document.querySelector("md-chart").live.recording.samples === count,
      sent + 500_000,
    );
  }
}

function redrawTimes(frame) {
  return frame.locator("md-plot").evaluate(async (plot) => {
    const app = plot.getRootNode().host;
    const times = [];
    for (let round = 0; round < 100; round++) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      app.requestUpdate();
      await app.updateComplete;
      await plot.updateComplete;
      plot.canvas.getContext("2d").getImageData(0, 0, 1, 1);
      times.push(performance.now() - start);
    }
    return times;
  });
}

/** Whether the line's colour reaches the top fifth of the canvas, where only the spike can be. */
function showsSpike(frame) {
  return frame.locator("md-plot").evaluate(({ canvas }) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height / 5);
    return data.some((blue, index) => index % 4 === 2 && blue > 230 && data[index - 1] < 120);
  });
}

test("the chart", async ({ embed, page }) => {
  const size = watchDownloads(page, "/extensions/");
  const frame = await embed(pageOf("chart"));
  await chartIsListening(frame);
  await frame.getByLabel("Time window").selectOption("All");
  await page.evaluate(() => window.stopObserving());
  const empty = await memoryOf(frame);

  const first = await timed(() => stream(page, frame, 0, 1e6));
  report("from host to chart, none lost", 1e9 / first, "lines a second", { atLeast: 100_000 });
  const perPoint = ((await memoryOf(frame)) - empty) / 1e6;
  report("a million points, raw log included", perPoint, "bytes a point", { atMost: 32 });
  report("redrawing them, 95th percentile", percentile(await redrawTimes(frame), 95), "ms", { atMost: 16 });
  await expect(legendOf(frame, "x").nth(2)).toHaveText("5000");
  report("the page, once it has drawn a chart", await size(), "kB gzipped");
  expect(await showsSpike(frame)).toBe(true);

  const rest = await timed(() => stream(page, frame, 1e6, 1e7));
  report("ten million points take", (first + rest) / first, "× the time", { atMost: 12 });
  report("ten million points take", ((await memoryOf(frame)) - empty) / (1e6 * perPoint), "× the memory", {
    atMost: 11,
  });
  report("redrawing them, 95th percentile", percentile(await redrawTimes(frame), 95), "ms");
  expect(await showsSpike(frame)).toBe(true);
});
