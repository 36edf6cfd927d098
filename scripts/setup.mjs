// Takes a fresh clone to a built one, so that `npm start` and `npm test` each work alone.
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { buildIfStale } from "./build-stamp.mjs";
import {
  ensureChromium,
  ensureFirefox,
  ensureFirmware,
  ensureUnicorn,
  ensureWebKit,
} from "./system-packages.mjs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

async function build() {
  const [status] = await once(spawn(process.execPath, ["scripts/build.mjs"], { stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error("The build failed.");
}

try {
  if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
    execSync("npm ci --ignore-scripts --include=dev", { stdio: "inherit" });
  }
  // It runs while the system's packages are installed.
  const built = buildIfStale(build);
  ensureFirmware();
  if (process.argv.includes("--browser")) {
    ensureChromium();
    ensureUnicorn();
  }
  if (process.argv.includes("--firefox")) ensureFirefox();
  if (process.argv.includes("--webkit")) ensureWebKit();
  await built;
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
