import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "../support/browser/test.js";
import { makedock, scratchFolder } from "../support/command.js";
import { serve } from "../support/server.js";

test("a new extension follows the language, and its author can correct a translation @long", async ({
  embed,
  page,
}) => {
  const scratch = scratchFolder();
  const folder = join(scratch.path, "robot");
  expect(makedock(["create", folder]).status).toBe(0);
  // In place of npm install, which the test of the package runs.
  mkdirSync(join(folder, "node_modules"));
  for (const name of ["@lit", "lit", ".bin"])
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name), "junction");
  const xliff = join(folder, "xliff/es.xlf");
  writeFileSync(xliff, readFileSync(xliff, "utf8").replace("debe decir", "dirá"));
  execFileSync("npm", ["run", "translations"], { cwd: folder });
  expect(makedock(["bundle", folder]).stderr).toBe("");

  const published = await serve([["/robot/", join(folder, "dist")]]);
  const frame = await embed("/robot/index.html", { origin: published.frames });
  await frame.getByLabel("What should the micro:bit say?").fill("Mine");
  await page.evaluate(() => window.host.setLocale("es-MX"));
  await expect(frame.getByLabel("¿Qué dirá el micro:bit?")).toHaveValue("Mine");
  await expect(frame.locator("md-flash-button").getByRole("button")).not.toContainText(/^\s*Flash\b/);
  published.close();
  scratch.remove();
});
