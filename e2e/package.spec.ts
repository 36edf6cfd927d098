import { execSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { publint } from "publint";
import { makedock, scratchFolder, startDev } from "../scripts/testing/command.js";
import { demoOn } from "./support/demo.js";
import { legendOf } from "./support/extensions.js";
import { expect, test } from "./support/test.js";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRY_POINTS = Object.keys(exports)
  .filter((path) => !/\.json$|\*/.test(path))
  .map((path) => `makedock${path.slice(1)}`);
const INSTALL = "npm install --no-audit --no-fund --prefer-offline";

/** Without npm's variables, which would point an inner npm at this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);
function run(command, cwd) {
  try {
    return execSync(command, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (cause) {
    throw new Error(`${command}\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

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

test("packed and installed elsewhere, it imports with its types and serves the whole demo", async ({
  page,
}) => {
  const { path } = keep(scratchFolder({ "package.json": { private: true, type: "module" } }));
  // Packed from a copy without scripts: npm would rebuild dist under the other tests.
  const { scripts, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  const copy = keep(scratchFolder({ "package.json": manifest })).path;
  for (const name of ["dist", "docs", "LICENSE", "README.md"])
    cpSync(name, join(copy, name), { recursive: true });
  const tarball = run(`npm pack --silent "${copy}"`, path).trim();
  expect(
    (await publint({ pack: { tarball: new Uint8Array(readFileSync(join(path, tarball))).buffer } })).messages,
  ).toEqual([]);
  run(`${INSTALL} ./${tarball}`, path);

  const imports = ENTRY_POINTS.map(
    (name, index) =>
      `import * as entry${index} from "${name}";\nconsole.log(Object.keys(entry${index}).length);`,
  ).join("\n");
  for (const name of ["all.js", "all.ts"]) writeFileSync(join(path, name), imports);
  expect(run("node all.js", path).trim().split("\n")).toHaveLength(ENTRY_POINTS.length);
  run(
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

test("create, dev, edit the source, see the change, and find the code in the project", async ({ page }) => {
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

  run(INSTALL, folder);
  expect(run("npm test", folder)).toContain("2 passed");
  run("npm run build", folder);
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
