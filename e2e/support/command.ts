import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { skipTest } from "./skipping.js";
import { V8_FLAGS } from "./setup/v8-flags.mjs";

export const COMMAND = resolve("dist/cli/makedock.js");

/** Playwright forces colours, which Node warns of where NO_COLOR is set. Extra certificates double its start. */
const { FORCE_COLOR, NODE_EXTRA_CA_CERTS, ...env } = process.env;

/** Runs the built command in a process of its own. */
export function makedock(args, cwd = undefined) {
  return spawnSync(process.execPath, [...V8_FLAGS, COMMAND, ...args], {
    cwd,
    env,
    encoding: "utf8",
    timeout: 60_000,
  });
}

/** A folder outside the checkout, with `{ path: text, bytes or JSON }` in it. */
export function scratchFolder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "makedock-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(
      join(path, name),
      typeof content === "string" || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
    );
  }
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

export function makeLink(target, path) {
  try {
    symlinkSync(target, path);
  } catch (error) {
    if (error.code !== "EPERM") throw error;
    skipTest("It needs the right to make symbolic links, which Windows gives in Developer Mode.");
  }
}

/** Runs `makedock dev` on a free port, until `stop`. */
export function startDev(args = [], command = COMMAND) {
  const child = spawn(process.execPath, [command, "dev", "--port", "0", ...args], { env });
  let errors = "";
  child.stderr.on("data", (data) => (errors += data));
  return new Promise((resolve, reject) => {
    child.stdout.once("data", (data) => resolve({ url: /http\S+/.exec(data)[0], stop: () => child.kill() }));
    child.once("close", () => reject(new Error(errors)));
  });
}
