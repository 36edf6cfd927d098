import { FIRST_RUN } from "../support/browser/blocks.js";
import { test } from "../support/browser/demo.js";
import { silence, timersAfterBurst } from "../support/browser/simulator.js";
import { expect } from "../support/browser/test.js";

test.use({ expectedErrors: /^Simulator crashed|Failed to load resource.*simulator\.html/ });

test("the simulator runs what is written", async ({ openDemo, page }) => {
  const demo = await openDemo({ main: 'serial.writeLine("started")' });

  await test.step("printed lines leave no timers behind, and the last one arrives", async () => {
    await expect(demo.console).toContainText("started");
    const frame = await (await page.locator("md-simulator-card iframe").elementHandle()).contentFrame();
    expect(await timersAfterBurst(frame)).toBeLessThanOrEqual(1);
    await expect(demo.console).toContainText("burst 100");
  });

  await test.step("a button is held by key or latch while the logo is touched", async () => {
    await demo.write(`let touches = 0
input.onPinPressed(TouchPin.P1, () => serial.writeLine("pin with B " + input.buttonIsPressed(Button.B)))
input.onLogoEvent(TouchButtonEvent.Pressed, () => serial.writeLine(++touches + ": A " + !!input.buttonIsPressed(Button.A)))
serial.writeLine("ready")`);
    await expect(demo.console).toContainText("ready");
    const board = page.frameLocator("md-simulator-card iframe");
    const [a, logo] = [/^A$/, /logo touch/].map((name) => board.getByRole("button", { name }));
    let touches = 0;
    async function expectHeld(isHeld) {
      await logo.click();
      await expect(demo.console).toContainText(`${++touches}: A ${isHeld}`);
    }

    await expectHeld(false);
    await page.keyboard.down("a");
    await a.hover();
    await expectHeld(true);
    await page.keyboard.up("a");
    await expectHeld(false);

    await a.click({ modifiers: ["Shift"] });
    await demo.code().click();
    await expectHeld(true);
    await a.click();
    await expectHeld(false);

    const lock = demo.button("Keep the simulator's next button down");
    await lock.click();
    await expect(lock).toHaveAttribute("aria-pressed", "true");
    await board.locator("body").press("b");
    await expect(lock).toHaveAttribute("aria-pressed", "false");
    await page.keyboard.press("1");
    await expect(demo.console).toContainText("pin with B true");
  });

  await test.step("a program that prints without end leaves the page usable, and none of it follows the next", async () => {
    for (const flood of ['serial.writeString("abcdefghij")', 'serial.writeValue("abcdefghij", 1)']) {
      await demo.write(`while (true) ${flood}`);
      await expect(demo.console).toContainText("abcdefghij");
      await demo.button("Stop the simulator").click();
      await demo.button("Start the simulator").click();
      await demo.write('serial.writeLine("first")\nbasic.pause(500)\nserial.writeString("last")');
      await expect
        .poll(() => demo.console.innerText().then((text) => text.slice(-100)))
        .toMatch(/\nfirst\s+last$/);
    }
  });

  await test.step("control.reset() starts it again", async () => {
    await demo.write('serial.writeLine("go")\nbasic.pause(100)\ncontrol.reset()');
    await expect(demo.console).toContainText(/go\s+go\s+go/);
  });

  await test.step("a run-time error is shown with its message and line, and each state has its own look", async () => {
    const simulator = page.locator("md-simulator-card");
    const status = simulator.getByRole("status");
    const look = () => status.evaluate((badge) => getComputedStyle(badge).backgroundColor);
    const crashes = {
      'class Foe { width = 1 }\nlet foes: Foe[] = []\ndebugger\nserial.writeLine("w" + foes[0].width)':
        "main.ts, line 4: A value that is used here is undefined.",
      'function check(n: number) {\n  control.assert(n < 3, "too many")\n}\nbasic.forever(() => check(5))':
        "main.ts, line 2: Panic 098: an assertion failed.",
      "let a: number[][] = []\nwhile (true) a.push([a.length, 2, 3])":
        "main.ts, line 2: The program has run out of memory: an array has grown to a million items.",
      '\nthrow "my own"': "main.ts, line 2: Unhandled exception: my own",
    };
    for (const [code, message] of Object.entries(crashes)) {
      await demo.write(code);
      await expect(simulator.getByRole("alert")).toHaveText(message);
    }
    await expect(status).toHaveText("Crashed");
    await expect(page.locator(".cm-lintRange-error").first()).toContainText("throw");

    await demo.write("basic.showNumber(one)");
    await expect(status).toHaveText("Has errors");
    await expect(simulator).toContainText("main.ts, line 1: Cannot find name 'one'.");
    const withErrors = await look();
    await demo.write("basic.showNumber(1)");
    await expect(status).toHaveText("Running");
    expect(await look()).not.toBe(withErrors);
    await expect(simulator.getByRole("alert")).toHaveCount(0);
  });
});

test("a simulator that never loaded, or has died, says so and runs the next program @long", async ({
  openDemo,
  page,
}) => {
  await page.route("**/simulator.html", (route) => route.fulfill({ status: 404 }), { times: 1 });
  const demo = await openDemo({ main: 'serial.writeLine("started")' });
  const simulator = page.locator("md-simulator-card");
  await expect(simulator.getByRole("alert")).toHaveText(/^\s*The simulator could not be loaded/, FIRST_RUN);
  await demo.button("Start the simulator").click();
  await expect(demo.console).toContainText("started");

  await silence(await (await simulator.locator("iframe").elementHandle()).contentFrame());
  await expect(simulator.getByRole("alert")).toHaveText(/^\s*The simulator has stopped answering/);
  await expect(simulator.getByRole("status")).toHaveText("Crashed");
  await demo.write('serial.writeLine("revived")');
  await expect(demo.console).toContainText("revived");
});
