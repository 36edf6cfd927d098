import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { publint } from "publint";
import { makedock, scratchFolder, startDev } from "../support/command.js";
import { demoOn } from "../support/browser/demo.js";
import { legendOf } from "../support/browser/extensions.js";
import { packInto, run } from "../support/browser/packed.js";
import { expect, test } from "../support/browser/test.js";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRY_POINTS = Object.keys(exports)
  .filter((path) => !/\.(json|html)$|\*/.test(path))
  .map((path) => `makedock${path.slice(1)}`);

const cleanUps = [];
test.afterEach(() =>
  cleanUps
    .splice(0)
    .reverse()
    .forEach((cleanUp) => cleanUp()),
);
function keep(thing) {
  cleanUps.push(thing.stop ?? thing.remove);
  return thing;
}

test("packed and installed elsewhere, it imports with its types and serves the whole demo @slow", async ({
  page,
}) => {
  const { path } = keep(scratchFolder({ "package.json": { private: true, type: "module" } }));
  const tarball = await packInto(path);
  expect(
    (await publint({ pack: { tarball: new Uint8Array(readFileSync(join(path, tarball))).buffer } })).messages,
  ).toEqual([]);
  await run(`npm install ./${tarball}`, path);

  const imports = ENTRY_POINTS.map(
    (name, index) =>
      `import * as entry${index} from "${name}";\nconsole.log(Object.keys(entry${index}).length);`,
  ).join("\n");
  for (const name of ["all.js", "all.ts"]) writeFileSync(join(path, name), imports);
  expect((await run("node all.js", path)).trim().split("\n")).toHaveLength(ENTRY_POINTS.length);
  await run(
    `node "${resolve("node_modules/typescript/bin/tsc")}" all.ts --strict --noEmit --module nodenext --target es2022`,
    path,
  );

  const host = buildSync({
    stdin: { contents: 'export * from "makedock/host"', resolveDir: path },
    bundle: true,
    write: false,
    metafile: true,
  });
  expect(Object.keys(host.metafile.inputs).filter((input) => !input.includes("makedock/dist"))).toEqual([
    "<stdin>",
  ]);
  expect(host.outputFiles[0].text).not.toMatch(/LitElement|CmsisDAP/);

  await page.goto(keep(await startDev([], join(path, "node_modules/makedock/dist/cli/makedock.js"))).url);
  await expect(legendOf(demoOn(page).extension("Chart"), "wave.sin").first()).toHaveText(/\d/);
});

test("create, dev, edit the source, see the change, and find the code in the project @long", async ({
  page,
}) => {
  const folder = join(keep(scratchFolder()).path, "Robot Arm");
  expect(makedock(["create", folder]).status).toBe(0);
  expect(makedock(["check", folder]).status).toBe(0);
  await page.goto(keep(await startDev([folder])).url);
  const demo = demoOn(page);
  const extension = demo.extension("robot-arm");
  await extension.getByRole("textbox").fill("Typed once");
  await expect.poll(async () => (await demo.files())["robotarm.ts"]).toContain("Typed once");

  const source = readFileSync(join(folder, "src/main.ts"), "utf8");
  writeFileSync(join(folder, "src/main.ts"), `${source}\nlet <b> =`);
  await expect(extension.getByRole("alert")).toContainText(/main\.ts[^]*let <b> =/);
  writeFileSync(
    join(folder, "src/main.ts"),
    source.replace("What should the micro:bit say?", "Edited label"),
  );
  await expect(extension.getByLabel("Edited label")).toHaveValue("Typed once");

  await run("npm install", folder);
  expect(await run("npm test", folder)).toContain("3 passed");
  await run("npm run build", folder);
  expect(readFileSync(join(folder, "dist/main.js"), "utf8")).toContain("Edited label");
});

test("dev loads an extension that another tool serves", async ({ page, site }) => {
  await page.goto(keep(await startDev([`${site.frames}/from-the-document.html`])).url);
  await expect
    .poll(
      async () =>
        (
          await demoOn(page)
            .files()
            .catch(() => ({}))
        )["extension.ts"],
    )
    .toBe("let documented = 1");
});
