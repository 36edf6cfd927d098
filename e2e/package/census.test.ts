// MAKEDOCK_CENSUS names a folder of other people's work. Each folder or hex in its `projects/` and `libraries/` is
// built offline and booted. All of `libraries/`, at any depth, is at hand for that.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { projectInFolder, projectInHex } from "makedock/compiler";
import { Microbit } from "makedock/device";
import { VirtualMicrobit } from "makedock/virtual-device";
import { expect, test } from "vitest";
import { diskFolder } from "../../demo-host/cli/disk-folder.js";
import { nodeCompiler } from "../support/compiler/node-compiler.js";
import { skipTest } from "../support/skipping.js";

const census = process.env.MAKEDOCK_CENSUS;
const BOOT_MS = 1500;

const entriesOf = (kind) =>
  readdirSync(join(census, kind))
    .map((name) => `${kind}/${name}`)
    .filter((name) => /\.hex$/i.test(name) || existsSync(join(census, name, "pxt.json")));

/** For a V2, or for a V1 where the project rules that out. */
async function build(compiler, path, board = "V2") {
  const files = /\.hex$/i.test(path)
    ? await projectInHex(readFileSync(path))
    : await projectInFolder(diskFolder(path));
  return compiler.build(files, { board }).then(
    (hex) => ({ hex, board }),
    (error) =>
      error.code === "wrong-board" && board === "V2" ? build(compiler, path, "V1") : Promise.reject(error),
  );
}

async function boot({ hex, board }) {
  const virtual = new VirtualMicrobit({ version: board, clock: "virtual" });
  const driver = await Microbit.open(virtual.usb);
  await driver.flash(hex).finally(() => driver.close());
  virtual.advance(BOOT_MS);
  // A panic's code scrolls by after its face.
  if (virtual.problem?.kind === "panic") virtual.advance(10_000);
  if (virtual.problem) throw new Error(virtual.problem.message);
}

test(
  "nine in ten published libraries and projects build with their libraries at hand",
  { timeout: 1_800_000 },
  async () => {
    if (!census) skipTest("It needs MAKEDOCK_CENSUS, a folder of published libraries and projects.");
    let lacksLibrary;
    const allowDownload = ({ kind }) => ((lacksLibrary = kind === "library"), false);
    const compiler = await nodeCompiler({ libraries: join(census, "libraries"), allowDownload });
    const report = [];
    let [all, allBuilt] = [0, 0];
    for (const kind of ["libraries", "projects"]) {
      const names = entriesOf(kind);
      let [built, booted, lacking] = [0, 0, 0];
      for (const name of names) {
        let step = "build";
        lacksLibrary = false;
        try {
          const program = await build(compiler, join(census, name));
          [built, step] = [built + 1, "boot"];
          await boot(program);
          booted++;
        } catch ({ message }) {
          if (lacksLibrary) lacking++;
          report.push(`${name} does not ${step}: ${message.replaceAll("\n", " ")}`);
        }
      }
      report.push(
        `Of ${names.length} ${kind}, ${lacking} lack a library, ${built} build and ${booted} boot.`,
      );
      [all, allBuilt] = [all + names.length - lacking, allBuilt + built];
    }
    console.log(report.join("\n"));
    expect(allBuilt / all).toBeGreaterThanOrEqual(0.9);
  },
);
