import { spawnSync } from "node:child_process";
import { chmodSync, closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder } from "../support/command.js";

const MODULE = new URL("../../scripts/system-packages.mjs", import.meta.url);

/** What a user sees, and what a stand-in for apt-get is asked, in their order. */
function setUpAs(userId, step) {
  const { path, remove } = scratchFolder({ "apt-get": '#!/bin/sh\necho "apt-get $*" >> "$LOG"\n' });
  onTestFinished(remove);
  chmodSync(join(path, "apt-get"), 0o755);
  const LOG = join(path, "log");
  const output = openSync(LOG, "a");
  const script = `process.getuid = () => ${userId}; (await import("${MODULE}")).${step}()`;
  spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    env: { PATH: path, LOG },
    stdio: ["ignore", output, "ignore"],
  });
  closeSync(output);
  return readFileSync(LOG, "utf8");
}

test.skipIf(process.platform === "win32")(
  "a system package is named before it is installed, and only root installs one",
  () => {
    expect(setUpAs(0, "ensureFirefox")).toMatch(
      /^The tests need firefox-esr\. Installing.*\napt-get .*install.* firefox-esr\n$/,
    );
    expect(setUpAs(1000, "ensureFirefox")).toBe("");
  },
);
