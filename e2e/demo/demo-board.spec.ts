import { realFirmware } from "../support/firmware.js";
import { pressFlash, test } from "../support/browser/demo.js";
import { legendOf } from "../support/browser/extensions.js";
import { expect, saved } from "../support/browser/test.js";

const SLOWLY = { timeout: 90_000 };
/** The simulator has nobody at its controls, so it never prints the lines that are waited for. */
const PROGRAM = `
input.onLogoEvent(TouchButtonEvent.Touched, () => serial.writeLine("A held: " + input.buttonIsPressed(Button.A)))
input.onGesture(Gesture.Shake, () => music.ringTone(440))
input.onPinPressed(TouchPin.P1, () => control.panic(20))
led.plot(0, 0)
basic.forever(() => {
    const tilt = [Dimension.X, Dimension.Y].map((axis) => Math.round(input.acceleration(axis) / 512))
    const b = input.buttonIsPressed(Button.B) ? 1 : 0
    serial.writeLine([input.temperature(), tilt[0], tilt[1], b, pins.analogReadPin(AnalogPin.P2)].join(" ") + " sensed")
    basic.pause(200)
})`;

async function addBoardWithHex(demo, page, name, hex) {
  await demo.button("Add a board").click();
  await page.getByRole("combobox", { name: "Program" }).selectOption("A hex file…");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), demo.button("Add").click()]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(hex) });
}

test("the drawn V2's inputs reach its program, which sounds, outlives a change of board, and panics @slow", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo({ main: PROGRAM });
  const slide = (name, value) => page.getByRole("slider", { name }).fill(String(value));
  const board = page.getByLabel("Board", { exact: true });
  await expect(board).toHaveValue("V2");
  await pressFlash(page);
  await expect(demo.leds).toHaveAccessibleName(/^LEDs: #\./, SLOWLY);

  await test.step("sliders", async () => {
    await slide("Temperature", 42);
    await page.getByLabel("Input to set").selectOption("Pin 2");
    await slide("Pin 2", 600);
    await slide("Tilt right", 90);
    await expect(demo.console).toContainText("42 2 0 0 600 sensed");
  });

  await test.step("a key holds a button while a slider moves", async () => {
    await page.keyboard.down("b");
    await slide("Tilt forward", -90);
    await expect(demo.console).toContainText("42 0 -2 1 600 sensed");
    await page.keyboard.up("b");
    await expect(demo.console).toContainText("42 0 -2 0 600 sensed");
  });

  await test.step("a latch holds one until it is pressed again", async () => {
    await demo.button("Keep the next button down").click();
    await demo.button("Button A").click();
    await demo.button("Touch the logo").click();
    await expect(demo.console).toContainText("A held: true");
    await demo.button("Button A").click();
    await demo.button("Touch the logo").click();
    await expect(demo.console).toContainText("A held: false");
    await demo.button("Button B").click({ modifiers: ["Shift"] });
    await demo.code().click();
    await expect(demo.button("Button B")).toHaveAttribute("aria-pressed", "true");
  });

  await test.step("sound is played only once it is switched on", async () => {
    await page.evaluate(() => {
      const { start } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function (...times) {
        window.loudest = Math.max(window.loudest ?? 0, ...this.buffer.getChannelData(0));
        start.apply(this, times);
      };
    });
    await expect(demo.button("Play the board's sound")).toHaveAttribute("aria-pressed", "false");
    await demo.button("Play the board's sound").click();
    await expect(async () => {
      await demo.button("Shake the board").click();
      await page.waitForFunction(() => window.loudest > 0.1, undefined, { timeout: 3000 });
    }).toPass();
    await demo.button("Play the board's sound").click();
  });

  await test.step("a board that is put aside keeps its program", async () => {
    await board.selectOption("V1");
    await expect(demo.leds).toHaveAccessibleName(/^LEDs: \.\./);
    await board.selectOption("V2");
    await slide("Pin 2", 300);
    await expect(demo.console).toContainText("1 300 sensed", SLOWLY);
  });

  await test.step("a panic is named until the reset", async () => {
    await demo.button("Touch pin 1").click();
    const message = page.getByText("Panic 020: the program ran out of memory.");
    await expect(message).toBeVisible(SLOWLY);
    await demo.button("Reset the board").click();
    await expect(message).toBeHidden();
  });
});

test("the radio example charts each sender, and boards are removed and added @long", async ({
  demo,
  page,
}) => {
  await demo.example("Radio receiver");
  const chart = demo.extension("Chart");
  const tiltOf = (sender) => legendOf(chart.locator("md-plot", { hasText: sender }), "tilt").first();
  await chart.getByRole("button", { name: "Flash" }).click();
  await demo.button("Allow").click();
  await expect(chart.getByText("Flashed board 1")).toBeVisible(SLOWLY);
  await demo.button("Show board 3").click();
  await page.getByRole("slider", { name: "Tilt right" }).fill("90");
  await expect(tiltOf("radio 1003")).toHaveText(/^1,?02\d$/, SLOWLY);
  await expect(tiltOf("radio 1002")).toHaveText("0");

  await demo.button("Remove board 3").click();
  await expect(page.getByRole("dialog")).toContainText("any file that the program has made");
  await demo.button("Remove").click();
  await expect(demo.button("Show board 3")).toBeHidden();

  // The copy is a second receiver, and its output is told apart from the first's.
  await demo.button("Add a board").click();
  await page.getByRole("combobox", { name: "Program" }).selectOption("A copy of board 1's program");
  await demo.button("Add").click();
  await expect(tiltOf("radio 1002 via board 3")).toHaveText("0", SLOWLY);

  await addBoardWithHex(demo, page, "notes.hex", "Not a hex");
  await expect(page.getByText(/^notes\.hex: /)).toBeVisible();

  // Where the browser does not keep the chart's recording, the demo asks about it.
  await page.addLocatorHandler(demo.button("Lose it"), (button) => button.click());
  await demo.example("LED pictures");
  await demo.button("Board").click();
  await expect(page.getByRole("button", { name: /^Show board/ })).toHaveText(["1", "3", "4"]);
});

test("MicroPython 2 answers at its prompt, and its data log is saved and charted @long", async ({
  demo,
  page,
}) => {
  const hex = await realFirmware("micropython-v2");
  test.skip(!hex, "It needs MicroPython 2.");
  await demo.button("Stop the simulator").click();
  await page.locator("md-demo").evaluate((app, hex) => app.opened.host.flash({ hex }), hex);
  await expect(demo.console).toContainText("MicroPython v1.18 on 2023-10-30; micro:bit v2.1.2");
  const send = async (line) => {
    await page.locator("md-console").getByRole("textbox").fill(line);
    await page.keyboard.press("Enter");
  };
  await send("import log; [log.add(depth=n * n) for n in range(4)]; print(6 * 7, 'logged')");
  await expect(demo.console).toContainText("42 logged");

  await page.getByLabel("Board", { exact: true }).selectOption("V1");
  await page.getByLabel("Board", { exact: true }).selectOption("V2");
  await demo.button("Data log").click();
  await expect(page.getByRole("dialog")).toContainText(/4 rows up to .*: Time \(seconds\), depth/);
  const { name, data } = await saved(page, () => demo.button("Save").click());
  expect([name, data.length]).toEqual(["MY_DATA.HTM", 126_976]);
  expect(data.toString("latin1")).toMatch(/^<meta charset=utf-8>[^]*depth\n.*,0\n.*,1\n.*,4\n.*,9\n\xff/);
  // The chart asks before leaving too, so the browser's question would not tell.
  const holdsWork = () => page.locator("md-board-panel").evaluate(({ device }) => device.first.holdsWork);
  expect(await holdsWork()).toBe(false);

  await send("import time; time.sleep(4); f = open('notes.txt', 'w'); f.write('mine'); f.close()");
  await expect.poll(holdsWork, SLOWLY).toBe(true);

  await demo.button("Data log").click();
  await demo.button("Open in the chart").click();
  await expect(legendOf(demo.extension("Chart"), "depth")).toHaveText(["9", "0", "9", "3.5"]);
});

test("MicroCode draws on the shield, and takes a button @long", async ({ openDemo, page }) => {
  const [HOME_PURPLE, EDITOR_TEAL] = ["93,65,109,255", "36,158,162,255"];
  const hex = await realFirmware("microcode");
  test.skip(!hex, "It needs MicroCode.");
  const demo = await openDemo();
  await demo.button("Board").click();
  await addBoardWithHex(demo, page, "microcode.hex", hex);
  const screen = page.getByRole("img", { name: "The shield's screen" });
  const corner = () =>
    screen.evaluate((canvas) => canvas.getContext("2d").getImageData(2, 60, 1, 1).data.join());
  await expect(screen).toBeVisible(SLOWLY);
  await expect.poll(corner, SLOWLY).toBe(HOME_PURPLE);
  await demo.button("Shield button A").click();
  await expect.poll(corner, SLOWLY).toBe(EDITOR_TEAL);
});

test("a board that cannot keep up says so, until it can again @slow", async ({ openDemo, page }) => {
  const demo = await openDemo({ main: "led.plot(0, 0)" });
  await pressFlash(page);
  await expect(demo.leds).toHaveAccessibleName(/^LEDs: #\./, SLOWLY);
  const names = await Promise.all(page.workers().map((worker) => worker.evaluate(() => self.name)));
  const worker = page.workers()[names.indexOf("Virtual micro:bit")];

  // Each turn of the board's thread is held up for longer than the board's longest step.
  const hindrance = await worker.evaluate(() =>
    setInterval(() => {
      for (const end = performance.now() + 100; performance.now() < end;);
    }),
  );
  const notice = page.getByText(/^Busy computer: \d\d?% of real speed\.$/);
  await expect(notice).toBeVisible();
  await worker.evaluate((timer) => clearInterval(timer), hindrance);
  await expect(notice).toBeHidden(SLOWLY);
});
