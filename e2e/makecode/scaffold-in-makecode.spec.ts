import { readFileSync } from "node:fs";
import { join } from "node:path";
import { makedock, scratchFolder, startDev } from "../support/command.js";
import { test } from "../support/browser/makecode-editor.js";
import { expect } from "../support/browser/test.js";

test("a created extension, unchanged, has its button in real MakeCode, and survives a link @slow", async ({
  makecode,
  page,
}) => {
  const scratch = scratchFolder();
  const folder = join(scratch.path, "robot");
  makedock(["create", folder]);
  expect(makedock(["check", folder]).stderr).toBe("");
  const dev = await startDev([folder]);
  try {
    // Its localUrl names the usual port, which a test must not depend on.
    await page.route("http://127.0.0.1:3240/**", async (route) => {
      const url = route.request().url().replace("3240", new URL(dev.url).port);
      await (url.endsWith("events")
        ? route.abort()
        : route.fulfill({ response: await route.fetch({ url }) }));
    });
    const library = { "pxt.json": readFileSync(join(folder, "pxt.json"), "utf8") };
    const { frame, files, reload } = await makecode("/author/", { name: "robot", library });
    await expect(frame.getByRole("textbox")).toHaveValue("Hello!");
    await frame.locator("body").evaluate(() => (location.hash = "help"));
    await reload();
    await frame.getByRole("textbox").fill("From the scaffold");
    await expect.poll(async () => (await files())["robot.ts"]).toContain('"From the scaffold"');
  } finally {
    dev.stop();
    scratch.remove();
  }
});
