import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const STAMP = ".cache/build-stamp";
const INPUTS = [
  ...["protocol", "host-sdk", "extensions", "demo-host", "scripts"],
  ...["package.json", "package-lock.json", "rollup.config.mjs", "tsconfig.json"],
];

function describeFiles(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return `${path} ${stats?.size} ${stats?.mtimeMs}`;
  return readdirSync(path).flatMap((name) => describeFiles(join(path, name)));
}

const digestOf = (paths) =>
  createHash("sha256").update(paths.flatMap(describeFiles).join("\n")).digest("hex");

/** Awaits `build`, unless neither its inputs nor `dist/` have changed since it last succeeded here. */
export async function buildIfStale(build) {
  // Taken first, so that an edit during the build counts as a later one.
  const inputs = digestOf(INPUTS);
  const stamp = () => `${inputs} ${digestOf(["dist"])}`;
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === stamp()) return;
  await build();
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, stamp());
}
