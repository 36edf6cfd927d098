import { readFileSync } from "node:fs";
import { violationsIn } from "../support/browser/axe.js";
import { blocksOn, FIRST_RUN } from "../support/browser/blocks.js";
import { exported, press } from "../support/browser/chart.js";
import { demoOn, pressFlash, test } from "../support/browser/demo.js";
import { errorsIn } from "../support/browser/errors.js";
import { chartIsListening, legendOf } from "../support/browser/extensions.js";
import { ELSEWHERE, expect } from "../support/browser/test.js";
import { findFirmware } from "../support/build-inputs.js";
import { addFakeSerial } from "../support/fake-serial.js";

const print = (page, text) => page.evaluate((text) => navigator.serial.port.print(text), text);

test("the manual's page that is only a chart connects, charts, sends, and outlasts an error and an unplugging @slow", async ({
  page,
  site,
}) => {
  const squeeze = (path) => readFileSync(path, "utf8").replace(/\s/g, "");
  expect(squeeze("docs/chart.md")).toContain(squeeze("e2e/pages/chart-only.html"));
  await addFakeSerial(page);
  await page.goto(`${site.page}/chart-only.html`);
  const chart = page.frameLocator("iframe");
  await chartIsListening(chart);
  await press(chart, "Connect");
  await expect(chart.getByRole("button", { name: /Connect|Flash/ })).toBeHidden();
  await print(page, "p:101326.5\r\np:101352.5\r\np:10");
  await expect(legendOf(chart, "p")).toHaveText(["101352.5", "101326.5", "101352.5", "101339.5"]);

  await page.evaluate(() => navigator.serial.port.fail("FramingError"));
  await print(page, "9\r\np:101339.5\r\n");
  await expect(legendOf(chart, "p")).toHaveText(["101339.5", "101326.5", "101352.5", "101339.5"]);
  await expect(chart.getByText("Check the baud rate")).toBeVisible();

  await page.evaluate(() => navigator.serial.port.fail("NetworkError"));
  await expect(chart.getByText("The serial port was unplugged.")).toBeVisible();
  await expect(chart.getByRole("button", { name: "Connect" })).toBeVisible();
  await page.evaluate(() => navigator.serial.plugIn());
  await expect(chart.getByText("unplugged")).toBeHidden();
  await page.evaluate(
    () => (navigator.serial.port.onWrite = (text) => navigator.serial.port.print(`p:${text}`)),
  );
  await press(chart, "Console");
  await chart.getByLabel("Line to send").fill("7");
  await chart.getByLabel("Line to send").press("Enter");
  await press(chart, "Charts");
  await expect(legendOf(chart, "p").first()).toHaveText("7");
  await expect(chart.getByRole("button", { name: /^Run 2/ })).toBeVisible();

  await chart.getByRole("checkbox", { name: "p" }).uncheck();
  await print(page, "p:8\n");
  await expect(legendOf(chart, "p").first()).toHaveText("8");
  await expect(chart.locator("canvas")).toHaveCount(0);
  await chart.getByRole("checkbox", { name: "p" }).check();
  await expect(chart.locator("canvas")).toBeVisible();
});

test("in the demo, the simulator answers and is not restarted by a view, and the flashed board's accents come first @slow", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo({
    main: `let count = 0
serial.onDataReceived("\\n", () => serial.writeValue("sum", count += parseInt(serial.readLine())))
serial.writeLine("t: 21.5 °C")
serial.writeValue("température", 7)`,
  });
  const chart = await demo.open("Chart");
  const add = async (number, sum) => {
    await page.locator("md-console").getByRole("textbox").fill(String(number));
    await page.keyboard.press("Enter");
    await expect(legendOf(chart, "sum").first()).toHaveText(String(sum));
  };
  await expect(legendOf(chart, "température").first()).toHaveText("7");
  await add(5, 5);
  await chart.getByLabel("Time window").selectOption("All");
  const state = () => page.locator("md-demo").evaluate((app) => app.opened.program.state);
  await page
    .locator("md-demo")
    .evaluate(
      ({ opened: { program } }) =>
        new Promise((resolve) =>
          program.addEventListener("change", () => program.state === "running" && resolve()),
        ),
    );
  expect([await state(), Object.keys(await demo.files())]).toEqual([
    "running",
    expect.arrayContaining(["chart.json"]),
  ]);
  await add(2, 7);

  await pressFlash(page);
  await expect(chart.getByRole("heading", { level: 2 })).toHaveText(
    ["t · board", "température · board", "t · simulator", "température · simulator", "sum · simulator"],
    { timeout: 90_000 },
  );
  await expect(legendOf(chart, "t (°C)").first()).toHaveText("21.5");
});

test("in a lasting profile, a serial port's recording stays in view after a reload and after a restart of the browser @slow", async ({
  playwright,
  launchOptions,
  dev,
}, info) => {
  async function inBrowser(visit) {
    const options = {
      ...launchOptions,
      viewport: { width: 1366, height: 768 },
      reducedMotion: "reduce" as const,
    };
    const context = await playwright.chromium.launchPersistentContext(info.outputPath("profile"), options);
    try {
      const errors = errorsIn(context);
      await context.route(ELSEWHERE, (route) => route.abort());
      const [page] = context.pages();
      await addFakeSerial(page);
      await page.goto(dev.url);
      await visit(page, demoOn(page), demoOn(page).extension("Chart"));
      expect(errors).toEqual([]);
    } finally {
      await context.close();
    }
  }
  const READINGS = ["3", "1", "3", "2"];

  await inBrowser(async (page, demo, chart) => {
    await chartIsListening(chart);
    expect(new URL(await page.locator("md-dock iframe").getAttribute("src")).hostname).not.toBe(
      new URL(dev.url).hostname,
    );
    await demo.chooseBoard("serial");
    await page.getByLabel("Baud").selectOption("9600");
    await page.getByLabel("Text").selectOption("latin1");
    await expect.poll(() => page.evaluate(() => navigator.serial.port.opened.at(-1)?.baudRate)).toBe(9600);
    await expect(chart.getByRole("button", { name: "Flash" })).toBeHidden();
    await pressFlash(page);
    await expect(page.getByText("A serial port cannot take a program")).toBeVisible();
    await print(page, "th\xe9:1\nth\xe9:2\nth\xe9:3\n");
    await expect(legendOf(chart, "thé")).toHaveText(READINGS);
    expect(await violationsIn(page, { shadowPath: ["md-demo", "md-board-panel"] })).toEqual([]);

    await page.reload();
    const titles = chart.getByRole("heading", { level: 2 });
    await expect(titles.last()).toContainText("simulator");
    await expect(titles.first()).toHaveText("thé · board");
    await expect(legendOf(chart, "thé")).toHaveText(READINGS);
  });

  await inBrowser(async (page, _demo, chart) => {
    await press(chart, "Earlier recordings");
    await press(chart, /^\d+ \w+ 20/);
    await expect(legendOf(chart, "thé")).toHaveText(READINGS);
    expect(String((await exported(page, chart, "Raw log")).data)).toContain("thé:1\nthé:2\nthé:3\n");
  });
});

test("MicroPython's prompt and file transfers are not charted, and each Run has its own slope @slow", async ({
  openDemo,
  page,
}) => {
  test.skip(!findFirmware(), "It needs MicroPython for the V1.");
  const demo = await openDemo({ example: "micropython" });
  const [python, chart] = [demo.extension("Python"), demo.extension("Chart")];
  await page.addLocatorHandler(
    page.getByRole("button", { name: /^(Always allow|Allow)$/ }).first(),
    (button) => button.click(),
  );
  await demo.chooseBoard("V1");
  await demo.button("Show Console").click();
  for (const run of [1, 2]) {
    await python.getByRole("textbox", { name: "Contents of main.py" }).press("ControlOrMeta+a");
    await page.keyboard.insertText(
      `from microbit import *\nfor n in range(3): print("x:", ${10 * run} + n); sleep(100)`,
    );
    await python.getByRole("button", { name: "Run", exact: true }).click();
    await expect(demo.console).toContainText(new RegExp(`x: ${10 * run + 2}[^]*>>>`), { timeout: 90_000 });
  }
  await page.locator("md-console").getByRole("textbox").fill("6*7");
  await page.keyboard.press("Enter");
  await expect(demo.console).toContainText(/6\*7\s+42/);
  await expect(demo.console).not.toContainText("OK");

  await demo.open("Chart");
  await press(chart, "Console");
  await expect(chart.getByRole("log")).toContainText(/6\*7\s+42/);
  await expect(chart.getByRole("log")).not.toContainText("OK");
  await press(chart, "Charts");
  await expect(chart.getByRole("heading", { level: 2 })).toHaveText(["x"]);
  await press(chart, "Runs");
  await expect(legendOf(chart, "Run 2")).toHaveText([/^\d/, "20", "22", "21"]);
});

test("the Blocks editor's simulator reads what the chart's console sends @long", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo({
    main: `serial.onDataReceived(serial.delimiters(Delimiters.NewLine), () => serial.writeValue("twice", 2 * parseFloat(serial.readLine())))
serial.writeValue("ready", 1)`,
  });
  await demo.button("Blocks").click();
  await blocksOn(page).opened();
  await demo.button("Show Extensions").click();
  const chart = await demo.open("Chart");
  await press(chart, "Console");
  await page.addLocatorHandler(demo.button("Allow"), (button) => button.click());
  // Until the program has started, nothing listens.
  await expect(async () => {
    await chart.getByLabel("Line to send").fill("21");
    await chart.getByLabel("Line to send").press("Enter");
    await expect(chart.getByRole("log")).toContainText("twice:42", { timeout: 3000 });
  }).toPass(FIRST_RUN);
});
