import { decode } from "fast-png";
import { dataLogOf, workbookOf } from "../support/log-files.js";
import { enforceContentPolicy, exported, openChart, press, print } from "../support/browser/chart.js";
import { legendOf } from "../support/browser/extensions.js";
import { drop, expect, test } from "../support/browser/test.js";

const open = (frame, files) => drop(frame.locator("md-chart"), files);
const rowsOf = (count, row) => Array.from({ length: count }, (_, index) => `${row(index)}\n`).join("");

test("a lesson: a board's log is opened, measured, marked, compared and saved as a picture", async ({
  embed,
  page,
}) => {
  await enforceContentPolicy(page);
  const frame = await openChart(embed);
  const run = (rate) => rowsOf(11, (step) => `${10 * step},${80 - rate * step},${200 - 2 * rate * step}`);
  const log = dataLogOf(`Time (seconds),temp (°C),light\n${run(5)}${run(2)}`, { stale: "999,1,1\n" });
  await page.evaluate(
    (bytes) => {
      const file = new File([new Uint8Array(bytes)], "MY_DATA.HTM");
      window.frame.element.contentWindow.postMessage(
        { type: "makedock/chart/open", file },
        new URL(window.frame.url).origin,
      );
    },
    [...log],
  );
  await expect(frame.getByText("Time is “Time (seconds)”, in seconds.")).toBeVisible();
  await expect(frame.getByText("The time restarts at line 13")).toBeVisible();
  await expect(legendOf(frame, "temp")).toHaveText(["60", "30", "80", "62.5"]);

  // The axis runs from 0 to 210 s.
  await press(frame, "Select a range");
  await frame.getByLabel("From").waitFor();
  const { x, y, width } = await frame.locator(".u-over").first().boundingBox();
  await page.mouse.move(x + (15 / 210) * width, y + 40);
  await page.mouse.down();
  await page.mouse.move(x + (65 / 210) * width, y + 40, { steps: 2 });
  await page.mouse.up();
  await expect(frame.getByText("Best fit: y = -0.5 t + 80, R² = 1 (t in s)")).toBeVisible();
  await expect(legendOf(frame, "temp").nth(3)).toHaveText("60");
  await frame.getByLabel("From").fill("40");
  await frame.getByLabel("From").blur();
  await expect(legendOf(frame, "temp").nth(2)).toHaveText("60");

  await press(frame, "Mark a moment");
  await frame.getByLabel("Name").fill("<b>Stirred</b>");
  await frame.getByLabel("Name").press("Enter");
  await press(frame, "<b>Stirred</b> 40.00 s");
  await press(frame, "Delete");
  await press(frame, "Undo");
  await press(frame, "End the selection");
  await press(frame, "Close the file");
  await expect(frame.getByRole("dialog")).toContainText("You would lose your mark");
  await press(frame, "Keep");

  await press(frame, "Scatter");
  await expect(frame.getByText("Best fit: y = 2 x + 40, R² = 1")).toBeVisible();
  await expect(frame.getByText("22 pairs")).toBeVisible();

  await open(frame, {
    "lid.xlsx": workbookOf({
      Tea: [
        ["t / min", "temp (°C)"],
        [0, 80],
        [1, 74],
      ],
    }),
    "bad.csv": "Dear diary",
  });
  await expect(frame.getByText("bad.csv: There are no numbers")).toBeVisible();
  await press(frame, "Runs");
  await expect(legendOf(frame, "MY_DATA.HTM: Run 1")).toHaveText(["-0.5", "30", "80", "55"]);
  await expect(legendOf(frame, "MY_DATA.HTM: Run 2")).toHaveText(["-0.2", "60", "80", "70"]);
  await expect(legendOf(frame, "lid.xlsx")).toHaveText(["-0.1", "74", "80", "77"]);

  await frame.evaluate(() => {
    window.written = [];
    for (const { prototype } of [CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D]) {
      const { fillText } = prototype;
      prototype.fillText = function (...args) {
        if (!this.canvas.isConnected) window.written.push(args[0]);
        fillText.apply(this, args);
      };
    }
  });
  await press(frame, "Export");
  await frame.getByLabel("Title").fill("Cooling tea");
  await press(frame, "Cancel");
  const picture = decode((await exported(page, frame, "Picture")).data);
  expect(picture.width).toBe(2400);
  const pixels = new Uint32Array(picture.data.buffer);
  // The second run's orange, as ABGR, far more than its key alone has.
  expect(pixels.filter((pixel) => pixel === 0xff0a71e8).length).toBeGreaterThan(4000);
  expect(await frame.evaluate(() => window.written)).toEqual(
    expect.arrayContaining(["Cooling tea", "Time in the run (s)", "temp (°C)", "lid.xlsx"]),
  );
});

test("a class's files: close readings, typed ends, a measured time, and headings that differ in case @slow", async ({
  embed,
}) => {
  const frame = await openChart(embed);
  await open(frame, { "gps.csv": "Time (s),lat\n0,48.858370\n6,48.858401\n12,48.858462\n20,48.858463\n" });
  await expect(legendOf(frame, "lat")).toHaveText(["48.858463", "48.85837", "48.858463", "48.858424"]);
  await press(frame, "Select a range");
  const [from, to] = [frame.getByLabel("From"), frame.getByLabel("to", { exact: true })];
  const type = (field, seconds) => field.fill(seconds).then(() => field.blur());
  await type(from, "0.54");
  await type(to, "5.913");
  await type(from, "11.2");
  // A start after the end moves the end, which would overwrite what is typed there meanwhile.
  await expect(to).toHaveValue("20");
  await type(to, "13");
  await expect(legendOf(frame, "lat")).toHaveText(Array(4).fill("48.858462"));

  await open(frame, { "swing.csv": "Length (cm),Time (s)\n10,0.7\n20,0.9\n30,1.1\n" });
  await press(frame, "Scatter");
  await expect(frame.getByRole("img", { name: "Time against Length (cm)" })).toBeVisible();
  await expect(frame.getByText("Best fit: y = 0.02 x + 0.5, R² = 1")).toBeVisible();

  await open(frame, { "7a.csv": "Time (s),Heat\n0,20\n10,21\n", "7b.csv": "Time (s),heat\n0,30\n10,32\n" });
  await press(frame, "Runs");
  await expect(frame.getByRole("rowheader")).toHaveText(["7a.csv", "7b.csv"]);
});

test("ambiguous dates are asked about, and the time column and its unit can be changed", async ({
  embed,
  page,
}) => {
  const frame = await openChart(embed);
  await print(page, "The temperature is 21 today\n");
  await expect(
    frame.getByText("The temperature is 21 today").and(frame.locator("pre:visible")),
  ).toBeVisible();
  await expect(frame.getByText('print("temperature:", 21)')).toBeVisible();

  await open(frame, { "plant.csv": "Date,age,height\n01/02/2026,1,5\n01/03/2026,3,7\n" });
  await press(frame, "Month first");
  await press(frame, "Table");
  const lastRow = frame.getByRole("row").last().getByRole("cell");
  await expect(lastRow).toHaveText(["2026-01-03 00:00:00", "3", "7"]);
  await press(frame, "Change how time is read");
  await frame.getByLabel("Time column").selectOption("age");
  await frame.getByLabel("Unit").selectOption("minutes");
  await press(frame, "Read again");
  await expect(frame.getByText("Time is “age”, in minutes.")).toBeVisible();
  await expect(lastRow).toHaveText(["180.000", "01/03/2026", "7"]);
});

test("the table reaches every row of a long file, and follows a live one", async ({ embed, page }) => {
  const frame = await openChart(embed);
  await press(frame, "Table");
  const firstCells = frame.getByRole("row").nth(1).getByRole("cell");
  const lastCells = frame.getByRole("row").last().getByRole("cell");
  for (const first of [0, 100]) {
    await print(
      page,
      rowsOf(100, (row) => `x:${first + row}`),
    );
    await expect(lastCells.last()).toHaveText(String(first + 99));
  }

  await open(frame, { "long.csv": `Time (s),x\n${rowsOf(300_001, (row) => `${row},${row}`)}` });
  await expect(firstCells).toHaveText(["0.000", "0"]);
  const table = frame.getByRole("region", { name: "Every row" });
  await table.press("ArrowDown");
  await expect(firstCells).toHaveText(["1.000", "1"]);
  await table.evaluate((element) => (element.scrollTop = element.scrollHeight / 2));
  await expect(firstCells.last()).toHaveText(/^(?:1499|1500)\d\d$/);
  await table.press("End");
  await expect(lastCells).toHaveText(["300000.000", "300000"]);
});

test("in a short panel, a file's chart and its figures are in view beside all the controls", async ({
  embed,
  page,
}) => {
  await page.setViewportSize({ width: 700, height: 330 });
  const frame = await openChart(embed);
  await open(frame, { "tea.csv": "Time (s),temp\n0,80\n60,70\n0,80\n60,75\n" });
  await press(frame, "Select a range");
  for (const part of [frame.getByRole("img"), frame.getByText("Best fit"), frame.getByText("Time is")])
    await expect(part).toBeInViewport({ ratio: 1 });
  await press(frame, "Export");
  await expect(frame.getByRole("button", { name: "Picture" })).toBeInViewport({ ratio: 1 });
});
