import { compile } from "../support/compiler/compile.js";
import { withConfig } from "../support/compiler/node-compiler.js";
import { test } from "../support/browser/demo.js";
import { drop, expect } from "../support/browser/test.js";

const SLOWLY = { timeout: 90_000 };
const says = (text) => `basic.forever(() => { serial.writeLine("${text}:1"); basic.pause(500) })`;

test("messages go when they stop being true, name their board, and a hex opens from any frame @slow", async ({
  openDemo,
  page,
  context,
}) => {
  // As in a private window, the chart's frame has no storage.
  await page.addInitScript(() => window !== top && (IDBFactory.prototype.open = undefined));
  const demo = await openDemo({ main: "mistake()" });
  const hex = await compile(withConfig({ "main.ts": says("dropped") }, { chart: "*" }), { board: "V2" });
  const flash = page.getByRole("banner").getByRole("button", { name: "Flash" });
  const failure = () => page.getByText("The program does not compile.");
  const cdp = await context.newCDPSession(page);

  await test.step("a failed flash's message does not follow into a hex that is dropped on the simulator", async () => {
    await flash.click();
    await expect(failure()).toBeVisible(SLOWLY);
    await page.evaluate(() => {
      window.editor = new WeakRef(
        document.querySelector("md-demo").shadowRoot.querySelector("md-code-editor"),
      );
    });
    const simulator = page.frameLocator('iframe[title="Simulator"]');
    await drop(simulator.locator("body"), { "notes.txt": "text" });
    await expect(simulator.getByRole("alert")).toContainText("Drop it beside the simulator");
    await drop(simulator.locator("body"), { "a.hex": hex });
    await expect(demo.button("Projects: test")).toBeVisible();
    await expect(failure()).toHaveCount(0);
  });

  await test.step("it goes when the program is mended", async () => {
    await demo.write("mistake()");
    await flash.click();
    await expect(failure()).toBeVisible();
    await demo.write(says("mended"));
    await expect(failure()).toHaveCount(0);
  });

  await test.step("with board 2 in view, Flash and the console name board 1", async () => {
    await demo.open("Chart");
    await demo.button("Board").click();
    await demo.button("Add a board").click();
    await demo.button("Add").click();
    await expect(demo.button("Show board 2")).toHaveAttribute("aria-pressed", "true");
    await flash.click();
    await expect(page.getByText(/^Flashed board 1: \d+ pages/)).toBeVisible(SLOWLY);
    await expect(demo.button("Show board 1")).toHaveAttribute("aria-pressed", "true");
    for (const board of [1, 2]) await expect(demo.console).toContainText(`[board ${board}] mended:1`, SLOWLY);
    await page.locator("md-console").getByRole("textbox").pressSequentially("go\n");
    await expect(demo.console).toContainText("[to board 1] go");
  });

  await test.step("a hex that is dropped on an unused chart opens without a question", async () => {
    const chart = demo.extension("Chart");
    await expect(chart.getByText(/Export to keep this recording/)).toBeVisible();
    await drop(chart.locator("body"), { "a.hex": hex });
    await expect(demo.button("Projects: test 2")).toBeVisible();
  });

  await test.step("the first project's editor has been let go of", async () => {
    const isHeld = async () => {
      await cdp.send("HeapProfiler.collectGarbage");
      return page.evaluate(() => Boolean(window.editor.deref()));
    };
    await expect.poll(isHeld).toBe(false);
  });
});
