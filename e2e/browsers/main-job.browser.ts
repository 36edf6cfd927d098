import { readdirSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { scratchFolder, startDev } from "../support/command.js";
import { startFirefox } from "./firefox.js";
import { refusingProxy } from "./refusing-proxy.js";
import { startWebKit } from "./webkit.js";

const patiently = expect.configure({ timeout: 90_000 });
const BROWSERS = { firefox: startFirefox, webkit: startWebKit };

/** Expressions for a page or frame. Neither driver looks through shadow roots by itself. */
const EVERYTHING = `(function below(root) {
  return [root, ...[...(root.shadowRoot?.children ?? []), ...root.children].flatMap(below)];
})(document.body).filter((element) => element.checkVisibility() && !element.closest("[inert]"))`;
const matching = (selector) =>
  `${EVERYTHING}.find((element) => element.matches(${JSON.stringify(selector)}))`;
const button = (name) =>
  `${EVERYTHING}.findLast((element) => element.matches("button:enabled") && (element.ariaLabel ?? element.textContent).trim().startsWith(${JSON.stringify(name)}))`;
const boxOf = (finder) =>
  `((element) => (element.scrollIntoView({ block: "nearest" }), element.getBoundingClientRect().toJSON()))(${finder})`;
const TEXT = `${EVERYTHING}.filter((element) => element.localName !== "style").flatMap((element) => [...element.childNodes].map((node) => (node.nodeType === 3 ? node.data : ""))).join(" ").replace(/\\s+/g, " ")`;

let clicks = 0;

/** What a person does in the page, or in the extension with this title. */
function within(browser, title) {
  const frame = title && matching(`iframe[title="${title}"]`);
  const until = (check) => expect(check).toPass({ timeout: 90_000 });
  const middleOf = async (finder) => {
    const { x, y, width, height } = await browser.evaluate(frame, boxOf(finder));
    const origin = frame ? await browser.evaluate(undefined, boxOf(frame)) : { x: 0, y: 0 };
    return [origin.x + x + width / 2, origin.y + y + height / 2].map(Math.round);
  };
  /** By its place, since the drivers' own clicks lose their way in frames. It is tried until it has been heard. */
  const click = async (finder) => {
    const heard = `window.heard${++clicks}`;
    await until(async () => {
      if (await browser.evaluate(frame, heard)) return;
      const place = await middleOf(finder);
      await browser.evaluate(
        frame,
        `${finder}.addEventListener("click", () => (${heard} = true), { once: true })`,
      );
      expect(await middleOf(finder)).toEqual(place);
      await browser.click(...place);
      await expect.poll(() => browser.evaluate(frame, heard), { timeout: 5000 }).toBe(true);
    });
  };
  return {
    press: (name) => click(button(name)),
    click: (selector) => click(matching(selector)),
    sees: (pattern) => until(async () => expect(await browser.evaluate(frame, TEXT)).toMatch(pattern)),
  };
}

// eslint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern.
test("a program is charted, flashed and charted again, and each extension works", async ({}, info) => {
  const [proxy, dev, downloads] = [await refusingProxy(), await startDev(), scratchFolder()];
  const browser = await BROWSERS[info.project.name](proxy.port, downloads.path);
  const [demo, chart, greeting, sprites, python, shield] = [
    undefined,
    ...["Chart", "Greeting", "Sprites", "Python", "Shield"],
  ].map((title) => within(browser, title));
  const projectFile = (name) =>
    browser.evaluate(
      undefined,
      `${matching("md-demo")}.opened.project.files().then((files) => files["${name}"] ?? "")`,
    );
  try {
    await browser.goto(dev.url);
    await chart.sees(/wave\.sin/);
    await chart.press("Flash");
    await demo.press("Allow");
    await chart.sees(/Flashed: \d+ pages/);
    await chart.sees(/board.*wave\.sin/i);

    await demo.press("Greeting");
    await greeting.click("input");
    await browser.type("Typed");
    await patiently.poll(() => projectFile("example.ts")).toContain("Typed");

    await demo.press("Sprites");
    await sprites.press("New LED picture");
    await sprites.click('[role="application"]');
    await patiently.poll(() => projectFile("spriteeditor.ts")).toContain("#");

    await demo.press("Python");
    await python.press("Start a program");
    await python.press("OK");
    await patiently.poll(() => projectFile("filesystem.json")).toContain("main.py");

    await demo.press("Projects");
    await demo.press("Star catcher");
    // Where the browser does not keep the chart's recording, the demo asks about it.
    await demo.sees(/Lose it|Shield/);
    if (await browser.evaluate(undefined, `Boolean(${button("Lose it")})`)) await demo.press("Lose it");
    await shield.sees(/[1-9]\d* frames a second/);

    if (info.project.name === "firefox") {
      await demo.press("Save hex");
      await expect
        .poll(() => readdirSync(downloads.path), { timeout: 90_000 })
        .toEqual([expect.stringMatching(/\.hex$/)]);
      // One error on purpose shows that those of a cross-site frame are heard. WebKit's driver tells of none.
      await browser.evaluate(
        matching('iframe[title="Shield"]'),
        'void setTimeout(() => { throw new Error("On purpose") })',
      );
      await patiently.poll(() => browser.errors).toEqual([expect.stringContaining("On purpose")]);
    }
  } finally {
    writeFileSync(info.outputPath("last-look.png"), await browser.screenshot());
    await browser.close();
    await proxy.close();
    dev.stop();
    downloads.remove();
  }
});
