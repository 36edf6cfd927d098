import { exec } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { scratchFolder } from "../command.js";

/** Without npm's variables that would point an inner npm at this checkout, and with its cache preferred. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
    ),
  ),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

/** Runs a command line in a folder outside the checkout, and gives its output. */
export async function run(command, cwd) {
  try {
    return (await promisify(exec)(command, { cwd, env })).stdout;
  } catch (cause) {
    throw new Error(`${command}\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

/** Puts the package's tarball in `folder`, and gives its name. */
export async function packInto(folder) {
  // Packed from a copy without scripts: npm would rebuild dist under the other tests.
  const { scripts, ...manifest } = JSON.parse(readFileSync("package.json", "utf8"));
  const copy = scratchFolder({ "package.json": manifest });
  try {
    for (const name of [...manifest.files, "LICENSE", "README.md"])
      cpSync(name, join(copy.path, name), { recursive: true });
    return (await run(`npm pack --silent "${copy.path}"`, folder)).trim();
  } finally {
    copy.remove();
  }
}
