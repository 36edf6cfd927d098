import { demoOn, test } from "../support/browser/demo.js";
import { drop, expect, saved } from "../support/browser/test.js";

const showProjects = (page) => page.getByRole("button", { name: /^Projects/ }).click();
const listed = (page) =>
  page
    .getByRole("list", { name: "Your projects" })
    .getByRole("button", { name: /^Rename/ })
    .evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel.slice("Rename ".length)));

test("no click, tab or address loses a project @slow", async ({ openDemo, page, context }) => {
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." });
    if (navigator.storage) navigator.storage.persist = async () => !(window.askedToPersist = true);
  });
  const demo = await openDemo();
  const first = page.url();

  await test.step("where the browser will not promise to keep them, all can be exported", async () => {
    expect(await page.evaluate(() => window.askedToPersist)).toBe(true);
    await expect(page.getByText("if you do not come back within seven days")).toBeVisible();
    await demo.write("// mine");
    const { name, data } = await saved(page, () => demo.button("Export everything").click());
    const everything = JSON.parse(data);
    expect(everything.projects).toMatchObject([{ "main.ts": "// mine" }]);
    everything.projects[0]["main.ts"] = "// from another browser";
    await drop(demo.code(), { [name]: JSON.stringify(everything) });
    await expect(demo.button("Projects: Sensors 2")).toBeVisible();
  });

  await test.step("the address opens a project, or says that there is none", async () => {
    await page.evaluate((url) => (location.href = url), first);
    await expect(demo.code()).toHaveText("// mine");
    await page.evaluate(() => (location.hash = "elsewhere"));
    await expect(page.getByText("The project in that address is not in this browser.")).toBeVisible();
    await expect(page).toHaveURL(first);
  });

  await test.step("a second click on a bin deletes nothing, and Undo outlives a reload", async () => {
    await showProjects(page);
    await demo.button("Duplicate Sensors").dblclick();
    const all = ["Sensors 2", "Sensors", "Sensors copy", "Sensors copy 2"];
    await expect.poll(() => listed(page)).toEqual(all);
    const below = await demo.button("Delete Sensors").boundingBox();
    await demo.button("Delete Sensors 2").click();
    await expect(demo.button("Undo deleting Sensors 2")).toBeFocused();
    await page.mouse.down();
    await page.mouse.up();
    expect(await demo.button("Delete Sensors").boundingBox()).toEqual(below);
    await page.reload();
    await showProjects(page);
    await expect(page.getByRole("list", { name: "Recently deleted" }).getByRole("listitem")).toHaveCount(1);
    await demo.button("Undo deleting Sensors 2").click();
    await expect.poll(async () => (await listed(page)).sort()).toEqual(all.sort());
    await demo.button("Close").click();
  });

  await test.step("a project that another tab deletes is still saved as a hex, and can be kept", async () => {
    const other = await context.newPage();
    await other.goto(first);
    await showProjects(other);
    await demoOn(other).button("Delete Sensors").click();
    await expect(page.getByText("Sensors was deleted in another tab.")).toBeVisible();
    await other.close();
    await demo.write("let writtenSince = 1");
    const { name } = await saved(page, () => demo.button("Save hex").click());
    expect(name).toBe("microbit-Sensors.hex");
    await demo.button("Keep it").click();
    await expect(demo.button("Keep it")).toHaveCount(0);
    await page.reload();
    await expect(demo.code()).toHaveText("let writtenSince = 1");
  });
});

/** What Chromium does in each frame when its settings block site data. Its headless shell has no such setting. */
function blockSiteData() {
  const refuse = () => {
    throw new DOMException("Access is denied for this document.", "SecurityError");
  };
  for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get: refuse });
  IDBFactory.prototype.open = refuse;
}

test("with site data blocked, the demo works from memory and says so @slow", async ({ openDemo, page }) => {
  await page.addInitScript(blockSiteData);
  const demo = await openDemo();
  await expect(page.getByText("your work lasts only until you close or reload it")).toBeVisible();
  await demo.write('serial.writeLine("from memory")');
  await expect(demo.console).toContainText("from memory");
  await demo.example("Greeting");
  const { data } = await saved(page, () => demo.button("Export everything").click());
  expect(JSON.parse(data).projects[1]["main.ts"]).toContain("from memory");
  expect(await page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true })))).toBe(
    false,
  );
});
