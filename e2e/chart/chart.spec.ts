import { readFileSync } from "node:fs";
import { decode } from "fast-png";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { micropythonHex } from "../support/boards.js";
import { enforceContentPolicy, exported, openChart, print } from "../support/browser/chart.js";
import { legendOf, withBoard } from "../support/browser/extensions.js";
import { drop, expect, projectFiles, test } from "../support/browser/test.js";

test("real firmware prints at the full 115200 baud for 30 seconds, and every line is exported @long", async ({
  embed,
  page,
}) => {
  // Lines are built ahead, so that the UART and not Python sets the pace.
  const script = `from microbit import *
block = ''.join(['y:%d\\n' % i for i in range(100)])
n = 0
while running_time() < 31000:
    uart.write(block)
    print('n:%d' % n)
    n += 1
print('done:%d' % n)`;
  const hex = new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares).build([
    { name: "main.py", data: Buffer.from(script) },
  ]);
  const frame = await openChart(embed, { setup: withBoard("V1") });
  await page.evaluate((hex) => (window.stopObserving(), window.frame.hide(), window.board.flash(hex)), hex);
  await page.evaluate(() => {
    let output = "";
    return new Promise((resolve) =>
      window.board.on("serial", (text) => (output = output.slice(-9) + text).includes("done:") && resolve()),
    );
  });
  await page.evaluate(() => window.frame.show());
  await expect(legendOf(frame, "done").first()).toHaveText(/\d/);

  const blocks = Number(await legendOf(frame, "done").first().textContent());
  const rows = String((await exported(page, frame, "CSV")).data)
    .split("\r\n")
    .slice(1, -1)
    .map((row) => row.split(","));
  const column = (index) => rows.flatMap((row) => (row[index] ? Number(row[index]) : []));
  expect(column(2).join() === Array.from({ length: 100 * blocks }, (_, index) => index % 100).join()).toBe(
    true,
  );
  expect(column(3)).toEqual(Array.from({ length: blocks }, (_, index) => index));
  // A block is 490 bytes, and 30 s at 115200 baud are 345,600.
  expect(blocks * 497).toBeGreaterThan(0.9 * 345_600);
});

test("MakeCode's faults are not repeated, and an export can be dropped back in", async ({ embed, page }) => {
  const frame = await openChart(embed);
  await print(
    page,
    `x:1,y:1e3\nHello, world\n12:30:05\nGröße:.5°C\n${"long".padEnd(300)}\n1,true\n${"z:+5\n".repeat(5000)}`,
  );
  await print(page, Array.from({ length: 200 }, (_, index) => `${48092 + index}:5\n`).join(""));
  await expect(frame.getByRole("heading", { level: 2 })).toHaveText([
    "x",
    "y",
    "Größe",
    "data",
    "z",
    "numbered",
  ]);
  await expect(frame.getByText("too many names")).toBeVisible();

  const csv = await exported(page, frame, "CSV");
  expect(String(csv.data)).toContain(",1,1000,0.5,1,true,5,");
  expect(String((await exported(page, frame, "Raw log")).data)).toContain("long".padEnd(300));
  expect(decode((await exported(page, frame, "Picture")).data).height).toBeGreaterThan(600);
  await drop(frame.locator("md-chart"), { "SAVED.CSV": csv.data });
  await expect(frame.getByText("Showing SAVED.CSV")).toBeVisible();
  await expect(frame.getByText("5,013 samples")).toBeVisible();
});

test("the pointer reads values, pans and zooms, and a double click follows again", async ({
  embed,
  page,
}) => {
  const frame = await openChart(embed);
  for (let second = 0; second <= 20; second++) await print(page, `x:${second}\n`, 1000 * second);
  const plot = frame.getByRole("img");
  const value = legendOf(frame, "x").first();
  await expect(value).toHaveText("20");
  const { x, y, width, height } = await frame.locator(".u-over").boundingBox();
  const pointAt = (fraction) => page.mouse.move(x + fraction * width, y + height / 2);
  const expectEdges = async (...values) => {
    for (const [index, edge] of [0.01, 0.99].entries()) {
      await pointAt(edge);
      await expect(value).toHaveText(values[index]);
    }
  };
  await expectEdges("10", "20");

  await pointAt(0.2);
  await page.mouse.down();
  await pointAt(0.7);
  await page.mouse.up();
  await expectEdges("5", "15");
  await pointAt(0);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expectEdges("5", "13");
  await plot.dblclick();
  await expectEdges("10", "20");
});

test("pausing, the cursor, the table, the console and saved settings", async ({ embed, page }) => {
  const json = readFileSync("extensions/chart/model/fixtures/settings-v1.json", "utf8");
  const frame = await openChart(embed, { files: { "ext.json": json }, setup: withBoard("V2") });
  await print(page, "acc.x:1,acc.y:5\n", 1000);
  await print(page, "acc.x:3\n", 60_000);
  await expect(frame.getByRole("checkbox", { name: "acc.y" })).not.toBeChecked();
  await frame.getByRole("button", { name: "Pause the view" }).click();
  await print(page, "acc.x:8\n", 200_000);
  await expect(legendOf(frame, "acc.x")).toHaveText(["8", "1", "8", "4"]);
  await frame.getByRole("img").press("ArrowLeft");
  await expect(legendOf(frame, "acc.x").first()).toHaveText("3");
  await frame.getByRole("img").press("+");
  await frame.getByRole("checkbox", { name: "acc.y" }).check();
  await frame.getByRole("button", { name: "Table" }).click();
  await expect(frame.getByRole("row")).toHaveCount(3);

  await frame.getByLabel("Time window").selectOption("All");
  await expect
    .poll(async () => JSON.parse((await projectFiles(page))["ext.json"]).data)
    .toEqual({ window: 0, hidden: [], decimalComma: true });
  await frame.getByRole("button", { name: "Console", exact: true }).click();
  await expect(frame.getByRole("log")).toContainText("acc.x:8");
  await frame.getByLabel("Line to send").fill("hello");
  await frame.getByLabel("Line to send").press("Enter");
  await page.waitForFunction(() =>
    window.traffic.some(({ message }) => message.action === "extserialwrite" && message.success),
  );
});

test("it draws where the browser's language is C, and breaks no rule of default-src 'self'", async ({
  embed,
  page,
}) => {
  await page.addInitScript(() => Object.defineProperty(Navigator.prototype, "language", { get: () => "C" }));
  await enforceContentPolicy(page);
  const frame = await openChart(embed);
  await print(page, "x:1\n");
  await expect(frame.locator("canvas")).toBeVisible();
  await expect(frame.getByRole("checkbox", { name: "x" })).toHaveCSS("accent-color", "rgb(124, 99, 245)");
});
