import { standardRuntime } from "../support/compiler/makecode-service.js";
import { demoOn, test } from "../support/browser/demo.js";
import { legendOf } from "../support/browser/extensions.js";
import { CONFIG, expect, saved } from "../support/browser/test.js";

test("an extension works beside a simulated program, and its files outlive its package", async ({
  demo,
  page,
}) => {
  await test.step("a program in the simulator is charted in a cross-site frame, and calls an extension's code", async () => {
    await expect(legendOf(demo.extension("Chart"), "wave.sin").nth(2)).toHaveText("100");
    expect(new URL(await page.locator("md-dock iframe").getAttribute("src")).hostname).not.toBe(
      new URL(page.url()).hostname,
    );

    await demo.write("greeting.say()");
    await expect(page.getByRole("list", { name: "Problems" })).toContainText(
      "main.ts, line 1: Cannot find name 'greeting'",
    );
    await expect(page.locator(".cm-lintRange-error")).toHaveText("greeting");
    await (await demo.open("Greeting")).getByRole("textbox").fill('Hi "you"');
    await expect(demo.console).toContainText('Hi "you"');
  });

  await test.step("removing a package closes its frame and keeps its files; a project is exported and imported", async () => {
    await (await demo.open("Greeting")).getByRole("textbox").fill("Kept");
    await expect.poll(async () => (await demo.files())["example.ts"]).toContain("Kept");
    await demo.button("Packages").click();
    await page.getByRole("checkbox", { name: /^example/ }).click();
    await expect(page.locator('iframe[title="Greeting"]')).toHaveCount(0);
    await page.getByRole("checkbox", { name: /^display-shield/ }).click();
    await demo.button("Done").click();
    await expect(demo.button("Shield")).toBeVisible();
    const files = await demo.files();
    expect(files["example.ts"]).toContain("Kept");

    const before = page.url();
    await page.getByRole("button", { name: /^Projects/ }).click();
    const { name, data } = await saved(page, () => demo.button("Export Sensors").click());
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      demo.button("Import a project").click(),
    ]);
    await chooser.setFiles({
      name,
      mimeType: "application/json",
      buffer: Buffer.from(`\uFEFF${data}`, "utf16le"),
    });
    await expect(page).not.toHaveURL(before);
    expect(await demo.files()).toEqual({
      ...files,
      "pxt.json": files["pxt.json"].replace("Sensors", "Sensors 2"),
    });
  });
});

test("a program is flashed at an extension's request, and a drawn button reaches the chart @slow", async ({
  demo,
  page,
}) => {
  const program = (value) =>
    `led.plot(0, 0); control.onEvent(EventBusSource.MICROBIT_ID_BUTTON_A, EventBusValue.MICROBIT_BUTTON_EVT_CLICK, () => serial.writeValue("clicked", ${value}))`;
  const chart = demo.extension("Chart");
  const flash = async (answer) => {
    await chart.getByRole("button", { name: "Flash" }).click();
    await page
      .getByRole("dialog", { name: "Chart wants to replace the program" })
      .getByRole("button", { name: answer, exact: true })
      .click();
  };
  await demo.write(program(7));
  await flash("Deny");
  await expect(chart.getByText("The user did not allow")).toBeVisible();

  for (const [value, pages] of [
    [7, /Flashed: \d{2,} pages/],
    [8, /Flashed: [1-9] pages? /],
  ]) {
    await demo.write(program(value));
    await flash("Allow");
    await expect(chart.getByText(pages)).toBeVisible({ timeout: 90_000 });
    await expect(demo.leds).toHaveAccessibleName(/^LEDs: #\./);
    await expect(async () => {
      await demo.button("Button A").click();
      await expect(legendOf(chart, "clicked").first()).toHaveText(String(value), { timeout: 3000 });
    }).toPass();
  }
});

test("what is typed is kept", async ({ openDemo, page, context }) => {
  const demo = await openDemo();

  await test.step("work survives a reload, and two tabs do not overwrite each other", async () => {
    await demo.write("// one\n// two\n");
    await expect.poll(async () => (await demo.files())["main.ts"]).toBe("// one\n// two\n");
    const second = await context.newPage();
    await second.goto(page.url());
    const other = demoOn(second);
    await demo.code().press("ControlOrMeta+Home");
    await other.code().press("ControlOrMeta+End");
    await Promise.all([page.keyboard.type("let first"), second.keyboard.type("// second")]);
    await expect.poll(async () => (await demo.files())["main.ts"]).toBe("let first// one\n// two\n// second");
    await page.reload();
    for (const tab of [demo, other]) await expect(tab.code()).toHaveText("let first// one// two// second");
    await second.close();
  });

  await test.step("dictated lines keep their breaks in a long file", async () => {
    const long = "// line\n".repeat(120);
    await demo.write(long);
    await demo.code().press("ControlOrMeta+End");
    await page.keyboard.type("// a");
    await page.keyboard.insertText(" \n// b");
    await expect.poll(async () => (await demo.files())["main.ts"]).toBe(`${long}// a \n// b`);
  });
});

test("once the user agrees, a native runtime comes from the compile service, and only once @slow", async ({
  openDemo,
  page,
  site,
}) => {
  site.add("/service/clientconfig", JSON.stringify({ primaryCdnUrl: `${site.page}/cdn` }));
  await page.route(`${site.page}/cdn/compile/*`, (route) => route.fulfill({ body: standardRuntime() }));
  const demo = await openDemo({ url: `${site.page}/dist/demo/?service=/service/` });
  await demo.chooseBoard("V2");
  const config = { ...JSON.parse(CONFIG), files: ["extra.cpp", "main.ts"], disablesVariants: ["mbdal"] };
  // Without it, C++ that the program never calls is left out.
  config.dependencies["makecode-runtime"] = "*";
  const changes = { "extra.cpp": "int unused;", "pxt.json": JSON.stringify(config) };
  await page.locator("md-demo").evaluate((app, changes) => app.opened.project.update(() => changes), changes);
  await demo.button("Flash").click();
  await demo.button("Go online").click();
  await expect(page.getByText(/Flashed: \d+ pages/)).toBeVisible({ timeout: 90_000 });
  await demo.button("Flash").click();
  // A V2 that has finished booting has one page written again.
  await expect(page.getByText(/the board had this program already|Flashed: 1 page written/)).toBeVisible();
});

test("under a sub-path of a static server, it charts, and a board is picked at the second try and flashed", async ({
  page,
  site,
}) => {
  await page.goto(`${site.page}/dist/demo/`);
  await expect(legendOf(demoOn(page).extension("Chart"), "wave.sin").first()).toHaveText(/\d/);
  await page.evaluate(async () => {
    const { VirtualMicrobit } = await import("/dist/virtual-device.js");
    window.plugged = new VirtualMicrobit({ version: "V1" });
    let tries = 0;
    navigator.usb.requestDevice = async () => {
      if (tries++ === 0) throw new DOMException("", "NotFoundError");
      return window.plugged.usb;
    };
  });
  const demo = demoOn(page);
  await demo.write('basic.forever(() => serial.writeLine("plugged " + input.temperature()))');
  await demo.chooseBoard("real");
  await expect(page.getByText("No micro:bit was chosen")).toBeVisible();
  await demo.button("Connect").click();
  await expect(page.getByText("A micro:bit V1 is connected.")).toBeVisible();
  await demo.button("Flash").click();
  await expect(page.getByText(/Flashed: \d+ pages/)).toBeVisible({ timeout: 90_000 });
  await page.evaluate(() => window.plugged.setTemperature(42));
  await expect(demo.console).toContainText("plugged 42");
});

test("a flash that cannot go its usual way says why", async ({ openDemo, page }) => {
  const demo = await openDemo();

  await test.step("without WebUSB, the hex is saved", async () => {
    await page.evaluate(() => delete Navigator.prototype.usb);
    await demo.chooseBoard("real");
    await expect(page.getByText("This browser has no WebUSB")).toBeVisible();
    const { name, data } = await saved(page, () => demo.button("Flash").click());
    expect([name, String(data).includes(":0400000A9903")]).toEqual(["microbit.hex", true]);
  });

  await test.step("it asks before it uses MakeCode's servers, and names the package when they stay out of reach", async () => {
    await demo.button("Packages").click();
    await page.getByRole("checkbox", { name: /^datalogger/ }).click();
    await page.getByRole("checkbox", { name: /^makecode-runtime/ }).click();
    await demo.button("Done").click();
    await demo.chooseBoard("V2");
    await demo.button("Flash").click();
    await demo.button("Stay offline").click();
    await expect(page.getByText("only MakeCode's servers have")).toContainText(
      "a native runtime for flashlog",
    );
  });
});

test("the inspector shows messages, injects serial, changes permissions and imitates MakeCode", async ({
  demo,
  page,
}) => {
  const chart = demo.extension("Chart");
  const inspector = page.locator("md-inspector");
  await demo.button("Show Inspector").click();
  await inspector.getByLabel("Filter messages").fill("extdatastream");
  await expect(inspector.locator("summary").last()).toHaveText(
    /chart\s+→ host\s+extdatastream[^]*reply [^]* ms\s+valid/,
  );
  const { data } = await saved(page, () => demo.button("Export messages").click());
  expect(JSON.parse(data)).toMatchObject([{ direction: "in", reply: { message: { success: true } } }]);

  await inspector.getByLabel("Serial line to inject").fill("injected:5");
  await page.keyboard.press("Enter");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    demo.button("Replay a log").click(),
  ]);
  await chooser.setFiles({
    name: "log.txt",
    mimeType: "text/plain",
    buffer: Buffer.from("injected:1\r\ninjected:3"),
  });
  await expect(legendOf(chart, "injected")).toHaveText(["3", "1", "5", "3"]);

  await inspector.getByText("Permissions").click();
  await inspector.getByRole("combobox", { name: /^flash/ }).selectOption("deny");
  await expect(chart.getByRole("button", { name: "Flash" })).toHaveAttribute("title", /does not allow/);
  // Where the browser does not keep the chart's recording, the demo asks before it reloads the frames.
  await page.addLocatorHandler(demo.button("Lose it"), (button) => button.click());
  await inspector.getByLabel("Behave as MakeCode").click();
  await expect(chart.getByRole("button", { name: "Flash" })).toHaveAttribute(
    "title",
    /MakeCode does not offer/,
  );
});
