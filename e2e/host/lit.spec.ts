import { test } from "../support/browser/shared-editor.js";
import { expect, projectFiles } from "../support/browser/test.js";

const EXAMPLE = "/dist/extensions/example/index.html";
const stored = (text, version = 1) => JSON.stringify({ format: "makedock/example", version, data: { text } });

test("edits save by themselves, and changes made elsewhere are loaded", async ({ embed, page }) => {
  const frame = await embed(EXAMPLE, { files: { "ext.json": stored("Stored") } });
  await expect(frame.getByRole("textbox")).toHaveValue("Stored");
  await frame.getByRole("textbox").fill("Typed");
  await expect.poll(async () => (await projectFiles(page))["ext.ts"]).toContain('"Typed"');
  await page.evaluate((json) => window.project.update(() => ({ "ext.json": json })), stored("Elsewhere"));
  await expect(frame.getByRole("textbox")).toHaveValue("Elsewhere");
});

test("an edit is saved when the extension is hidden, without waiting", async ({ embed, page }) => {
  const frame = await embed(EXAMPLE);
  await expect.poll(async () => (await projectFiles(page))["ext.ts"]).toContain("Hello!");
  await frame.evaluate(() => void (window.setTimeout = () => 0));
  await frame.getByRole("textbox").fill("Last words");
  await page.evaluate(() => window.frame.hide());
  await expect.poll(async () => (await projectFiles(page))["ext.ts"]).toContain("Last words");
});

for (const [json, cause] of [
  [stored("Later", 2), "newer version"],
  ["{ cut short", "not valid JSON"],
]) {
  test(`data is reported and kept: ${cause}`, async ({ embed, page }) => {
    const frame = await embed(EXAMPLE, { files: { "ext.json": json } });
    await expect(frame.getByRole("alert")).toContainText(cause);
    expect((await projectFiles(page))["ext.json"]).toBe(json);
  });
}

test("outside an editor, a page says how to load it", async ({ page, site }) => {
  await page.goto(site.page + EXAMPLE);
  await expect(page.getByText(`makedock dev ${site.page}${EXAMPLE}`)).toBeVisible();
});

for (const ending of ["reload", "dispose"]) {
  test(`an edit made just before the frame's ${ending} is kept`, async ({ embed, page }) => {
    const frame = await embed(EXAMPLE);
    await expect.poll(async () => (await projectFiles(page))["ext.ts"]).toContain("Hello!");
    await frame.evaluate(() => void (window.setTimeout = () => 0));
    await frame.getByRole("textbox").fill("Last words");
    await page.evaluate((ending) => window.frame[ending](), ending);
    await expect.poll(async () => (await projectFiles(page))["ext.ts"]).toContain("Last words");
    if (ending === "reload")
      await expect(page.frameLocator("iframe").getByRole("textbox")).toHaveValue("Last words");
  });
}
