import { test } from "../support/browser/demo.js";
import { legendOf } from "../support/browser/extensions.js";
import { expect } from "../support/browser/test.js";

test.use({ viewport: { width: 1366, height: 768 } });

const panel = (page, name) => page.getByRole("region", { name, exact: true });
const widthOf = async (locator) => (await locator.boundingBox()).width;

test("panels are resized, collapsed and maximised, which a reload keeps and the frames outlive", async ({
  demo,
  page,
}) => {
  const chart = demo.extension("Chart");
  await expect(legendOf(chart, "wave.sin").first()).toHaveText(/\d/);
  await chart.locator("body").evaluate(() => (window.stayed = true));
  await demo.button("Hide what to try").click();
  const lineHeight = (await page.locator(".cm-line").first().boundingBox()).height;
  expect((await page.locator(".cm-scroller").boundingBox()).height / lineHeight).toBeGreaterThan(24);

  const divider = page.getByRole("separator", { name: "Size of the middle column" });
  const before = await widthOf(panel(page, "Code"));
  const { x, y, height } = await divider.boundingBox();
  await page.mouse.move(x + 4, y + height / 2);
  await page.mouse.down();
  await expect(async () => {
    // This is over the chart's frame.
    await page.mouse.move(x + 154, y + height / 2);
    expect(Math.abs((await widthOf(panel(page, "Code"))) - before - 150)).toBeLessThan(10);
  }).toPass({ timeout: 30_000 });
  await page.mouse.up();
  await divider.press("ArrowLeft");
  await expect.poll(() => widthOf(panel(page, "Code"))).toBeLessThan(before + 130);

  await demo.button("Collapse Console").click();
  await expect(demo.button("Show Console")).toBeFocused();
  await demo.button("Maximise Extensions").click();
  await expect.poll(() => widthOf(panel(page, "Extensions"))).toBeGreaterThan(1340);
  await demo.button("Show two extensions").click();
  await expect(page.locator("md-dock iframe").filter({ visible: true })).toHaveCount(2);
  expect(await chart.locator("body").evaluate(() => window.stayed)).toBe(true);

  await page.reload();
  await expect(page.locator("md-dock iframe").filter({ visible: true })).toHaveCount(2);
  await demo.button("Restore Extensions").click();
  await expect(demo.button("Show Console")).toBeVisible();
  expect(await widthOf(panel(page, "Code"))).toBeGreaterThan(before + 80);
  await expect(page.getByRole("navigation", { name: "What to try" })).toBeHidden();
});

test("one micro:bit is shown unless both are asked for, and a phone has tabs @slow", async ({
  demo,
  page,
}) => {
  const simulator = page.locator("md-simulator-card");
  const shown = async () => [await simulator.isVisible(), await demo.leds.isVisible()];
  await expect(simulator).toContainText("Running");
  expect(await shown()).toEqual([true, false]);
  await demo.button("Board").click();
  await expect(simulator).toContainText("Stopped");
  expect(await shown()).toEqual([false, true]);
  await demo.button("Show both").click();
  await expect(simulator).toContainText("Running");
  expect(await shown()).toEqual([true, true]);
  for (const microbit of [simulator.locator("iframe"), page.locator("md-board-panel .boards")])
    await expect(microbit).toBeInViewport({ ratio: 0.99 });

  await page.setViewportSize({ width: 360, height: 640 });
  await demo.example("Star catcher");
  const tabs = page.getByRole("navigation", { name: "Panels" }).getByRole("button");
  await expect(tabs).toHaveText([
    "Shield",
    "Code",
    "micro:bit",
    "Sprites",
    "Extensions",
    "Console",
    "Inspector",
  ]);
  await expect(demo.extension("Shield").locator("canvas").first()).toBeInViewport({ ratio: 1 });
  await expect(demo.extension("Shield").getByText(/[1-9]\d* frames a second/)).toBeAttached();
  await demo.button("Code").click();
  await expect(page.locator("md-dock iframe")).toBeHidden();
  await demo.button("More").click();
  await demo.button("Packages").click();
  await demo.button("Done").click();

  await page.setViewportSize({ width: 1366, height: 768 });
  await demo.example("MicroPython");
  await expect(page.locator("md-simulator-card, md-code-editor")).toHaveCount(0);
  expect(await widthOf(page.locator('iframe[title="Python"]'))).toBeGreaterThanOrEqual(1000);

  // The extension that holds the program comes back on show for a flash, since it may have a question.
  await demo.button("Collapse Extensions").click();
  await expect(demo.button("Show Extensions")).toBeVisible();
  await page.locator("md-flash-button").getByRole("button", { name: "Flash" }).click();
  await expect(demo.button("Collapse Extensions")).toBeVisible();
});

test("projects are made, renamed, duplicated, deleted and brought back", async ({ openDemo, page }) => {
  const demo = await openDemo();
  const names = page.getByRole("list", { name: "Your projects" }).getByRole("button", { name: /^Rename/ });
  const listed = () => names.evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel.slice(7)).sort());
  const showProjects = () => page.getByRole("button", { name: /^Projects/ }).click();

  await page.getByRole("button", { name: "Embed the host" }).click();
  await expect(page.getByRole("dialog")).toContainText("new ExtensionHost(");
  await demo.button("Close").click();
  await page.getByRole("button", { name: "Write an extension" }).click();
  await expect(page.getByRole("dialog")).toContainText("npx makedock create");
  await demo.button("Try the one that it makes").click();
  await expect(page.locator("md-inspector")).toContainText("extreadcode");
  await demo.example("Sensors");

  await showProjects();
  await demo.button("New").click();
  await page.getByRole("textbox", { name: "Name" }).fill("Pendulum");
  await page.getByRole("radio", { name: "JavaScript" }).check();
  await page.keyboard.press("Enter");
  await expect(demo.button("Projects: Pendulum")).toBeVisible();
  await demo.write("// swings");

  await showProjects();
  await demo.button("Duplicate Pendulum").click();
  await demo.button("Rename Pendulum").click();
  await page.getByRole("textbox", { name: "Name" }).fill("<b>Swing");
  await page.keyboard.press("Enter");
  await expect.poll(listed).toEqual(["<b>Swing", "Greeting", "Pendulum copy", "Sensors"]);
  for (const name of await names.all()) await expect(name).toBeInViewport({ ratio: 1 });

  const files = await demo.files();
  await demo.button("Delete <b>Swing").click();
  await expect.poll(listed).toEqual(["Greeting", "Pendulum copy", "Sensors"]);
  await demo.button("Close").click();
  await expect(demo.button("Projects: Pendulum copy")).toBeVisible();
  await expect(demo.code()).toHaveText("// swings");
  await showProjects();
  await demo.button("Undo deleting <b>Swing").click();
  await page.getByRole("button", { name: /^<b>Swing/ }).click();
  await expect(demo.button("Projects: <b>Swing")).toBeVisible();
  expect(await demo.files()).toEqual(files);
});
