// Takes a fresh clone to a built one, so that `npm start` and `npm test` each work alone.
// `--built` says that dist/ is current.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import {
  ensureChromium,
  ensureFirefox,
  ensureFirmware,
  ensureUnicorn,
  ensureWebKit,
} from "./system-packages.mjs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const run = (command) => execSync(command, { stdio: "inherit" });

try {
  if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
    run("npm ci --ignore-scripts --include=dev");
  }
  ensureFirmware();
  if (process.argv.includes("--browser")) {
    ensureChromium();
    ensureUnicorn();
  }
  if (process.argv.includes("--firefox")) ensureFirefox();
  if (process.argv.includes("--webkit")) ensureWebKit();
  if (!process.argv.includes("--built")) run("npm run --silent build");
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
