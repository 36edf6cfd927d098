import { readFileSync } from "node:fs";
import { expect } from "./test.js";

const SOURCE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

/** What axe finds in one page or frame, and not in the frames inside it. `shadowPath` leads to a part of it. */
export async function violationsIn(frame, { shadowPath = undefined, skipped = [] } = {}) {
  if (!(await frame.evaluate(() => "axe" in window))) await frame.evaluate(SOURCE);
  return frame.evaluate(
    async ({ shadowPath, skipped }) => {
      const { violations } = await window.axe.run(shadowPath ? { fromShadowDom: shadowPath } : document, {
        iframes: false,
        resultTypes: ["violations"],
        rules: Object.fromEntries(skipped.map((rule) => [rule, { enabled: false }])),
      });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
    },
    { shadowPath, skipped },
  );
}

/** Expects axe to find nothing. `SCREENSHOTS=folder` also saves pictures of the page, narrow and wide. */
export async function expectAccessible(page, name) {
  expect(await violationsIn(page)).toEqual([]);
  if (!process.env.SCREENSHOTS) return;
  for (const [width, colorScheme] of [
    [360, "dark"],
    [1366, "light"],
  ] as const) {
    await page.setViewportSize({ width, height: 768 });
    await page.emulateMedia({ colorScheme });
    await page.screenshot({
      path: `${process.env.SCREENSHOTS}/${name}-${width}.png`,
      animations: "disabled",
    });
  }
}
