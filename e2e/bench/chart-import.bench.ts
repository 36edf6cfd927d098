import Papa from "papaparse";
import { readLog } from "../../dist/serial.js";
import { openChart, press } from "../support/browser/chart.js";
import { expect, test } from "../support/browser/test.js";
import { timed } from "./measure.js";
import { median, report } from "./report.js";

const ROWS = 1_000_000;
const ROUNDS = 3;

const tableOf = (header, rowAt) =>
  [header, ...Array.from({ length: ROWS }, (_, row) => rowAt(row))].join("\n");
const readingsAt = (row) => [((row * 7) % 2048) - 1024, (500 * Math.sin(row / 50_000)).toFixed(2), row % 977];

/** Each has three readings a row. */
const TABLES = {
  "a logger's": () => tableOf("Time (seconds),x,y,z", (row) => `${(row / 50).toFixed(2)},${readingsAt(row)}`),
  "a spreadsheet's, with dates and decimal commas": () =>
    tableOf("Datum;Uhrzeit;x;y;z\r", (row) => {
      const [year, month, day, clock] = new Date(1.7e12 + 1000 * row).toJSON().split(/[-T.]/);
      return `${day}.${month}.${year};${clock};${readingsAt(row).join(";").replace(".", ",")}\r`;
    }),
};

/** Runs in the chart's frame, and ends once the last row has been drawn. */
async function importInPage(app) {
  const start = performance.now();
  const [fractions, turns] = [new Set(), [start]];
  const file = new File([window.bytes], "large.csv");
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(file);
  app.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, composed: true, cancelable: true }));
  while (!app.shadowRoot.querySelector("md-plot")?.canvas) {
    await new Promise(requestAnimationFrame);
    turns.push(performance.now());
    fractions.add(app.shadowRoot.querySelector("progress")?.value);
  }
  const longestPause = Math.max(...turns.slice(1).map((turn, index) => turn - turns[index]));
  return { time: performance.now() - start, longestPause, steps: fractions.size };
}

function parseInPage() {
  const start = performance.now();
  window.Papa.parse(new TextDecoder().decode(window.bytes));
  return performance.now() - start;
}

function reportRounds(place, rounds) {
  report(place, median(rounds.map(({ time }) => time)), "ms");
  report("against papaparse alone", median(rounds.map(({ time, peer }) => time / peer)), "×", { atMost: 3 });
}

for (const [name, makeTable] of Object.entries(TABLES)) {
  test(`importing a million rows: ${name}`, async ({ embed, page }) => {
    const bytes = Buffer.from(makeTable());
    const inNode = [];
    for (let round = 0; round < ROUNDS; round++) {
      const peer = await timed(() => Papa.parse(bytes.toString()));
      const time = await timed(async () => expect((await readLog(bytes)).samples.length).toBe(3 * ROWS));
      inNode.push({ time, peer });
    }
    reportRounds("readLog in Node", inNode);

    const frame = await openChart(embed);
    await page.route("**/large.csv", (route) => route.fulfill({ body: bytes }));
    await frame.addScriptTag({ url: "/peers/papaparse/papaparse.min.js" });
    await frame.evaluate(async () => void (window.bytes = await (await fetch("/large.csv")).arrayBuffer()));
    const inPage = [];
    for (let round = 0; round < ROUNDS; round++) {
      const peer = await frame.evaluate(parseInPage);
      inPage.push({ peer, ...(await frame.locator("md-chart").evaluate(importInPage)) });
      await expect(frame.getByText("3,000,000 samples")).toBeVisible();
      await press(frame, "Close the file");
      await expect(frame.getByText("Waiting for numbers")).toBeVisible();
    }
    reportRounds("from the drop to the chart", inPage);
    report("the longest wait for a frame", median(inPage.map(({ longestPause }) => longestPause)), "ms", {
      atMost: 250,
    });
    report("steps of the progress bar", median(inPage.map(({ steps }) => steps)), "", { atLeast: 5 });
  });
}
