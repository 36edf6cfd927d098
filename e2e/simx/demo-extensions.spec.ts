import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { makedock, scratchFolder, startDev } from "../support/command.js";
import { withConfig } from "../support/compiler/node-compiler.js";
import { demoOn, test } from "../support/browser/demo.js";
import { underPxtDriver } from "../support/browser/pxt-driver.js";
import { printed } from "../support/browser/simx.js";
import { drop, expect } from "../support/browser/test.js";

const SAMPLE = "microsoft/pxt-simx-sample";

test("anybody's extension is added, approved, remembered and taken back @slow", async ({
  openDemo,
  page,
  site,
}) => {
  const url = `${site.frames}/from-the-document.html`;
  const requests = [];
  page.on("request", (request) => request.url().startsWith(site.frames) && requests.push(request.url()));
  const demo = await openDemo();
  const question = page.getByRole("dialog", { name: /^Open / });
  const code = (label) => demo.extension(label).locator("#code");

  await test.step("by its address, with no request before the user agrees", async () => {
    await demo.button("Add an extension").click();
    await page.getByLabel("The address of its page").fill("robot");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("alert")).toContainText("is not a web address");
    await page.getByLabel("The address of its page").fill(url);
    await page.keyboard.press("Enter");
    await expect(question).toContainText(`comes from ${new URL(url).host}`);
    await demo.button("Not now").click();
    await expect(page.getByRole("alert")).toContainText("is not approved");
    expect(requests).toEqual([]);
    await demo.button("Ask again").click();
    await demo.button("Approve and open").click();
    await expect(code("from-the-document")).toHaveText("let documented = 1");
    await page.reload();
    await expect(code("from-the-document")).toHaveText("let documented = 1");
  });

  await test.step("taking the approval back closes it, and keeps its files", async () => {
    await demo.button("Add an extension").click();
    await demo.button("Take back the approval of from-the-document").click();
    await expect(page.locator("md-dock iframe")).toHaveCount(0);
    expect(await demo.files()).toHaveProperty(["fromthedocument.ts"]);
  });

  const library = (name) => ({
    "pxt.json": JSON.stringify({
      name,
      dependencies: {},
      files: [],
      extension: { url: `${url}?${name}`, label: name },
    }),
  });

  await test.step("from its package's zip", async () => {
    const buffer = Buffer.from(zipSync({ "pxt-arm-main/pxt.json": strToU8(library("arm")["pxt.json"]) }));
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      demo.button("Add an extension's zip").click(),
    ]);
    await chooser.setFiles({ name: "pxt-arm-main.zip", mimeType: "application/zip", buffer });
    await demo.button("Approve and open").click();
    await expect(code("arm")).toHaveText("let documented = 1");
  });

  await test.step("one that an imported project names has its button, and asks", async () => {
    const version = "github:acme/pxt-leg#v1.0.0";
    const main = `control.simmessages.send("${SAMPLE}", Buffer.fromUTF8("first")); serial.writeLine("sent")`;
    const files = {
      ...withConfig({ "main.ts": main }, { leg: version }),
      "_packaged-extensions.json": JSON.stringify({ [version]: library("leg") }),
    };
    await page.route(`**/simx/${SAMPLE}/-/index.html*`, (route) => {
      requests.push(route.request().url());
      return route.fulfill({ path: "e2e/pages/simx-page.html" });
    });
    requests.length = 0;
    await drop(page.locator("md-demo"), {
      "a.json": JSON.stringify({ format: "makedock/project", version: 1, files }),
    });
    await demo.button("leg").click();
    await expect(question).toContainText("Open leg");
    await page.keyboard.press("Escape");
    await demo.button("leg").click();
  });

  await test.step("so does a simulator extension that MakeCode lists, whose messages the inspector shows", async () => {
    await expect(demo.console).toContainText("sent");
    await expect(page.getByRole("group", { name: `Approve ${SAMPLE}` })).toContainText(
      "trg-microbit.userpxt.io",
    );
    expect(requests).toEqual([]);
    await demo.button("Approve and open").click();
    await expect(page.frameLocator(`iframe[title="${SAMPLE}"]`).locator("li")).toHaveText([
      "run",
      `0 ${SAMPLE} first`,
    ]);
    await demo.button("Show Inspector").click();
    await expect(page.locator("md-inspector")).toContainText(/pxt-simx-sample ← host\s+messagepacket/);
    await demo.button("Add an extension").click();
    await demo.button(`Take back the approval of ${SAMPLE}`).click();
    await expect(page.locator(`iframe[title="${SAMPLE}"]`)).toHaveCount(0);
  });
});

test("a created simulator extension runs in dev, reloads, and once bundled runs under pxt's driver @long", async ({
  page,
  site,
}) => {
  const scratch = scratchFolder();
  const folder = join(scratch.path, "desk");
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const edit = (name, old, now) => writeFileSync(join(folder, name), read(name).replace(old, now));
  expect(makedock(["create", folder, "--template", "simx"]).status).toBe(0);
  expect(makedock(["check", folder])).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining("simx"),
  });
  expect(makedock(["build", folder, "-o", join(scratch.path, "desk.hex"), "--board", "V2"]).stderr).toBe("");
  const dev = await startDev([folder]);
  try {
    await page.goto(dev.url);
    const lamp = page.frameLocator('iframe[title="your-name/desk"]');
    await expect(lamp.getByRole("status")).toHaveText("30%");
    await lamp.getByRole("button", { name: "Switch" }).click();
    await expect(demoOn(page).console).toContainText("lamp:100");

    edit("src/index.html", ">Switch<", ">Press<");
    await expect(lamp.getByRole("button", { name: "Press" })).toBeEnabled();
    await expect(lamp.getByRole("status")).toHaveText("100%");
    edit("lamp.ts", "percent, 0, 100", "percent, 0, 20");
    await expect(lamp.getByRole("status")).toHaveText("20%");

    expect(makedock(["bundle", folder]).stdout).toMatch(/"your-name\/desk": {\s+"simx": {\s+"sha"/);
    const files = withConfig({ "lamp.ts": read("lamp.ts"), "main.ts": read("test.ts") });
    const bundled = await underPxtDriver(page, site, {
      channel: "your-name/desk",
      folder: join(folder, "dist"),
      files,
    });
    await expect(bundled.getByRole("status")).toHaveText("20%");
    await bundled.getByRole("button", { name: "Press" }).click();
    await expect.poll(printed(page)).toContain("lamp:100");
  } finally {
    dev.stop();
    scratch.remove();
  }
});
