import { zipSync } from "fflate";
import { projectInHex } from "makedock/compiler";
import { scratchFolder } from "../support/command.js";
import { compile } from "../support/compiler/compile.js";
import { library } from "../support/compiler/makecode-service.js";
import { withConfig } from "../support/compiler/node-compiler.js";
import { test } from "../support/browser/demo.js";
import { drop, expect, saved } from "../support/browser/test.js";

const named = (name, files, dependencies = {}) => {
  const project = withConfig(files, dependencies);
  return { ...project, "pxt.json": project["pxt.json"].replace('"test"', JSON.stringify(name)) };
};
const says = (text) => ({ "main.ts": `serial.writeLine("${text}")` });

test("a zip, a folder and a saved hex each open as a new project, and the first one is kept", async ({
  openDemo,
  page,
}) => {
  const demo = await openDemo();
  await demo.write("// my own work");
  const zipped = Object.entries(named("Sensors", says("from a zip"))).map(([name, text]) => [
    `repo-main/${name}`,
    Buffer.from(text),
  ]);
  await drop(demo.code(), { "repo.zip": zipSync(Object.fromEntries(zipped)) });
  await expect(demo.console).toContainText("from a zip");

  const lamp = library("lamp", 'function glow() { serial.writeLine("from a library") }');
  const folder = scratchFolder({
    ...named("Lamp", { "main.ts": "glow() // 😀" }, { lamp: "github:some/lamp#v1.0.0" }),
    ...Object.fromEntries(Object.entries(lamp).map(([name, text]) => [`pxt_modules/lamp/${name}`, text])),
  });
  await page.getByRole("button", { name: /^Projects/ }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    demo.button("Import a folder").click(),
  ]);
  await chooser.setFiles(folder.path);
  await expect(demo.console).toContainText("from a library");
  folder.remove();
  await expect(page.getByRole("navigation", { name: "Files" }).getByRole("button")).toHaveText([
    "main.ts",
    "pxt.json",
  ]);

  const [files, address] = [await demo.files(), page.url()];
  const { name, data } = await saved(page, () => demo.button("Save hex").click());
  expect([name, await projectInHex(data)]).toEqual(["microbit-Lamp.hex", files]);
  await drop(demo.code(), { [name]: data });
  await expect(page).not.toHaveURL(address);
  expect(await demo.files()).toEqual({ ...files, "pxt.json": files["pxt.json"].replace("Lamp", "Lamp 2") });

  await page.getByRole("button", { name: /^Projects/ }).click();
  const projects = page.getByRole("list", { name: "Your projects" });
  await expect(projects.getByRole("listitem")).toHaveCount(4);
  await projects
    .getByRole("button", { name: /^Sensors/ })
    .last()
    .click();
  await expect(demo.code()).toHaveText("// my own work");

  await test.step("a project over the limit is refused", async () => {
    await page.getByRole("button", { name: /^Projects/ }).click();
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      demo.button("Import a project").click(),
    ]);
    await chooser.element().evaluate(
      (input, size) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(size)], "a.json"));
        Object.assign(input, { files: transfer.files }).dispatchEvent(new Event("change"));
      },
      64 * 2 ** 20 + 1,
    );
    await expect(page.getByRole("alert")).toHaveText("a.json is larger than 64 MiB.");
  });
});

test("a hex without source is named for what it is, and can be flashed @slow", async ({ openDemo, page }) => {
  const demo = await openDemo();
  const files = withConfig(says("on the board alone"));
  files["pxt.json"] = JSON.stringify({ ...JSON.parse(files["pxt.json"]), binaryonly: true });
  await demo.chooseBoard("V1");
  await drop(demo.code(), { "closed.hex": await compile(files, { board: "V1" }) });
  await expect(page.getByRole("dialog")).toContainText(
    "closed.hex: This hex was built by MakeCode without its source",
  );
  await demo.button("Flash it").click();
  await expect(demo.console).toContainText("on the board alone", { timeout: 90_000 });
  await expect(demo.button("Projects: Sensors")).toBeVisible();
});

test("the simulator offers a library's download, and runs once it is there", async ({
  openDemo,
  page,
  site,
}) => {
  const lamp = library("lamp", 'function glow() { serial.writeLine("downloaded") }');
  site.add("/service/gh/some/lamp/refs", JSON.stringify({ refs: { "refs/tags/v1.2.3": "" } }));
  site.add("/service/gh/some/lamp/v1.2.3/text", JSON.stringify(lamp));
  const demo = await openDemo({ url: `${site.page}/dist/demo/?service=/service/` });
  await drop(demo.code(), named("Lamp", { "main.ts": "glow()" }, { lamp: "github:some/lamp" }));
  await demo.button("Download…").click();
  await expect(page.getByRole("dialog")).toContainText(
    `the library lamp from GitHub. ${new URL(site.page).host} can`,
  );
  await demo.button("Go online").click();
  await expect(demo.console).toContainText("downloaded");
});

test("a library is picked, removed and brought back, and a failure goes with the next attempt @slow", async ({
  demo,
  page,
}) => {
  async function pick(name, bytes) {
    const [chooser] = await Promise.all([
      page.waitForEvent("filechooser"),
      demo.button("Add a library's zip").click(),
    ]);
    await chooser.setFiles({ name, mimeType: "application/zip", buffer: Buffer.from(bytes) });
  }
  const failure = page.locator("md-library-list").getByRole("alert");
  const config = JSON.stringify({ name: "lamp", version: "1.0.0", files: [], dependencies: {} });
  await demo.button("Packages").click();
  await pick("lamp.zip", zipSync({ "lamp/pxt.json": Buffer.from(config) }));
  await demo.button("Remove lamp 1.0.0").waitFor();
  await pick("torn.zip", "PK");
  await expect(failure).toContainText("torn.zip: The zip is damaged");
  await demo.button("Remove lamp 1.0.0").click();
  await expect(failure).toHaveCount(0);
  await demo.button("Undo").click();
  await expect(demo.button("Remove lamp 1.0.0")).toBeVisible();
});
