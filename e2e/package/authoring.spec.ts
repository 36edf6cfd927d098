import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { encode } from "fast-png";
import { makedock, scratchFolder, startDev } from "../support/command.js";
import { serve } from "../support/server.js";
import { demoOn } from "../support/browser/demo.js";
import { expect, projectFiles, test as base } from "../support/browser/test.js";

const test = base.extend({
  /** Stops or removes what it is given, after the test. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  keep: async ({}, use) => {
    const things = [];
    await use((thing) => (things.unshift(thing), thing));
    for (const thing of things) (thing.stop ?? thing.close ?? thing.remove)();
  },
});

test("the manual's walk-through works as it is written @slow", async ({ page, keep }) => {
  const manual = readFileSync("docs/writing-an-extension.md", "utf8");
  const folder = join(keep(scratchFolder()).path, "robot");
  const inFolder = (...path) => join(folder, ...path);
  expect(makedock(["create", folder]).status).toBe(0);
  await page.goto(keep(await startDev([folder])).url);
  const demo = demoOn(page);
  await expect.poll(async () => (await demo.files())["robot.json"]).toContain('"version":1');

  for (const [, source, path] of manual.matchAll(/```ts\n(\/\/ (src\/\S+)[^]*?)```/g))
    writeFileSync(inFolder(path), source);
  const index = inFolder("src/index.html");
  writeFileSync(index, readFileSync(index, "utf8").replaceAll("greeting-editor", "robot-editor"));
  const robot = page.frameLocator("md-dock iframe");
  await robot.getByRole("button", { name: "Faster than 5" }).click();
  await demo.write(/```js\n([^]*?)```/.exec(manual)[1]);
  await expect(demo.console).toContainText("speed:6");
  await robot.getByRole("button", { name: "Faster than 6" }).click();
  await expect(demo.console).toContainText("speed:7");

  // In place of npm install, which the test of the package runs.
  mkdirSync(inFolder("node_modules"));
  for (const [name, path] of Object.entries({ makedock: ".", vitest: "node_modules/vitest" }))
    symlinkSync(resolve(path), inFolder("node_modules", name), "junction");
  const vitest = [resolve("node_modules/vitest/vitest.mjs"), "run", "speed", "--reporter=json"];
  const { stdout } = spawnSync(process.execPath, vitest, { cwd: folder, encoding: "utf8" });
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 1, success: true });
});

for (const template of ["react", "vanilla"]) {
  test(`the ${template} template saves, loads and shows a conflict`, async ({ embed, page, keep }) => {
    const folder = join(keep(scratchFolder()).path, "robot");
    expect(makedock(["create", folder, "--template", template]).status).toBe(0);
    if (template === "react") {
      expect(makedock(["bundle", folder]).stderr).toMatch(/"react.*" is not installed. Run npm install/);
      for (const name of ["react", "react-dom", "scheduler"])
        cpSync(join("node_modules", name), join(folder, "node_modules", name), { recursive: true });
    }
    expect(makedock(["bundle", folder]).stderr).toBe("");
    const published = keep(await serve([["/robot/", join(folder, "dist")]]));
    const stored = (text) => JSON.stringify({ format: "robot", version: 1, data: { text } });
    const frame = await embed("/robot/index.html", {
      files: { "ext.json": stored("Stored") },
      origin: published.frames,
    });
    await expect(frame.getByRole("textbox")).toHaveValue("Stored");
    await expect.poll(async () => (await projectFiles(page))["ext.ts"]).toContain('"Stored"');
    await frame.evaluate(() => void (window.setTimeout = () => 0));
    await frame.getByRole("textbox").fill("Mine");
    await page.evaluate((json) => window.project.update(() => ({ "ext.json": json })), stored("Theirs"));
    await frame.getByRole("button", { name: "Keep mine" }).click();
    await expect.poll(async () => (await projectFiles(page))["ext.json"]).toBe(stored("Mine"));
  });
}

test("pictures, styles, data and a second page work alike in dev and once bundled", async ({
  page,
  keep,
}) => {
  const picture = (width) => encode({ width, height: 1, data: new Uint8Array(4 * width) });
  const { path } = keep(
    scratchFolder({
      "src/index.html":
        '<link rel="icon" href="data:,"><script src="main.js"></script><body><a href="help.html">Help</a>',
      "src/help.html": '<link rel="icon" href="data:,"><h1>Help</h1>',
      "src/main.tsx": `import url from "./imported.png"; import "./style.css";
        const { word }: { word: string } = await (await fetch("data.json")).json();
        document.body.insertAdjacentHTML("beforeend", \`<p>\${word}</p><img src="\${url}"><img src="art/my cat.png"><img src="top.png">\`);`,
      "src/style.css": "p { color: rgb(1, 2, 3) }",
      "src/data.json": { word: "fetched" },
      "src/imported.png": picture(1),
      "src/art/my cat.png": picture(2),
      "src/public/top.png": picture(3),
    }),
  );
  expect(makedock(["bundle", path]).stderr).toBe("");
  const { port } = new URL(keep(await startDev([path])).url);
  const published = keep(await serve([["/sub/path/", join(path, "dist")]]));
  for (const url of [`http://127.0.0.1:${port}/author/`, `${published.page}/sub/path/index.html`]) {
    await page.goto(url);
    await expect(page.getByText("fetched")).toHaveCSS("color", "rgb(1, 2, 3)");
    await expect
      .poll(() => page.locator("img").evaluateAll((all) => all.map((img) => img.naturalWidth)))
      .toEqual([1, 2, 3]);
    await page.getByRole("link").click();
    await expect(page.getByRole("heading")).toHaveText("Help");
  }

  writeFileSync(join(path, "src/main.tsx"), 'import "./absent.js"');
  const { status, stderr } = makedock(["bundle", path]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/absent\.js[^]*main\.tsx/)]);
  expect(readFileSync(join(path, "dist/main.js"), "utf8")).toContain("data.json");
});

test("dev takes the author's pxt.json for a page that another tool serves", async ({ page, site, keep }) => {
  const config = {
    name: "robot",
    dependencies: {},
    files: ["arm.ts"],
    extension: { label: "Arm", url: "https://example.com/" },
  };
  const { path } = keep(scratchFolder({ "pxt.json": config, "arm.ts": "namespace arm {}" }));
  const { stderr, status } = makedock(["check", path]);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/extension\.namespace.*no button[^]*extension\.localUrl/),
  ]);
  await page.goto(keep(await startDev([`${site.frames}/from-the-document.html`, "--package", path])).url);
  const demo = demoOn(page);
  await expect(demo.extension("Arm").locator("#code")).toHaveText("let documented = 1");
  expect((await demo.files())["robot.ts"]).toBe("let documented = 1");
});
