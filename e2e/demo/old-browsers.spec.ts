import { test } from "../support/browser/demo.js";
import { expect } from "../support/browser/test.js";

/** Takes from Chromium what Safari 16.4 lacks, as far as a script can. */
function asSafari16() {
  delete AbortSignal.any;
  delete URL.canParse;
  delete URL.parse;
  delete HTMLElement.prototype.hidePopover;
  const { supports } = CSS;
  CSS.supports = (...words) => !words.join().includes("light-dark") && supports(...words);
}

test("the demo works without what Safari 16.4 lacks, and tells an older browser @slow", async ({
  page,
  openDemo,
}) => {
  await page.addInitScript(asSafari16);
  await page.setViewportSize({ width: 400, height: 700 });
  const demo = await openDemo();
  const body = page.locator("body");
  const styles = () => [...document.adoptedStyleSheets[0].cssRules].map(({ cssText }) => cssText).join();
  expect(await page.evaluate(styles)).not.toContain("light-dark(");
  await expect(body).toHaveCSS("background-color", "rgb(244, 244, 250)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(body).toHaveCSS("background-color", "rgb(20, 20, 30)");

  const more = demo.button("More");
  for (const close of [
    () => page.keyboard.press("Escape"),
    () => page.locator("h1").click(),
    () => more.click(),
  ]) {
    await more.click();
    await expect(more).toHaveAttribute("aria-expanded", "true");
    await close();
    await expect(demo.button("Packages")).toBeHidden();
  }
  await more.click();
  await page.getByRole("button", { name: /light/i }).click();
  await expect(body).toHaveCSS("background-color", "rgb(244, 244, 250)");
  await more.click();
  const download = page.waitForEvent("download");
  await demo.button("Save hex").click();
  expect((await download).suggestedFilename()).toMatch(/\.hex$/);

  const advice = page.getByText("This browser is too old");
  await expect(advice).toHaveCount(0);
  await page.addInitScript(() => delete Document.prototype.adoptedStyleSheets);
  await page.route("**/demo/main.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.reload();
  await expect(advice).toContainText("Safari 16.4");
});
