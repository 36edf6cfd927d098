import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/command.js";

const MODULE = new URL("../../scripts/build-stamp.mjs", import.meta.url);

test("the set-up builds again after any change to the source or to dist, or after a failure", () => {
  const { path, remove } = scratchFolder({ "protocol/a.ts": "1", "protocol/b.ts": "", "dist/a.js": "" });
  onTestFinished(remove);
  function builds(work = "") {
    const script = `await (await import("${MODULE}")).buildIfStale(() => { console.log("built"); ${work} })`;
    const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd: path });
    return String(stdout).includes("built");
  }

  expect([builds("throw 1"), builds(), builds()]).toEqual([true, true, false]);
  for (const change of [
    () => writeFileSync(join(path, "protocol/a.ts"), "22"),
    () => rmSync(join(path, "protocol/b.ts")),
    () => rmSync(join(path, "dist/a.js")),
  ]) {
    change();
    expect([builds(), builds()]).toEqual([true, false]);
  }
});
