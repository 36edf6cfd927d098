import { spawnSync } from "node:child_process";
import { afterAll, expect, test } from "vitest";
import { COMMAND, makedock } from "../../../e2e/support/command.js";
import { lampProject } from "../../../e2e/support/lamp-project.js";
import { localFirmwarePath } from "../firmware.js";

const folder = lampProject();
const run = (...args) => makedock(["run", ...args], folder.path);
const withPython = test.skipIf(!localFirmwarePath());
afterAll(() => folder.remove());

withPython("two runs draw the same random number", () => {
  const [first, second] = [1, 2].map(() => run("lamp", "--expect-text", "lucky"));
  expect(first).toMatchObject({ status: 0, stdout: expect.stringMatching(/lucky \d+/) });
  expect(second.stdout).toBe(first.stdout);
});

withPython.each([
  [
    ["--scenario", "lamp/late.yaml", "--timeout", "900"],
    42,
    /step 2 .* at 900 ms\. .*only before this step began/,
  ],
  [["--scenario", "caught.yaml"], 0, /^warning[^\n]*\n$/],
  [["--expect-text", "lucky", "--fail-text", "luck"], 1, /printed the fail text "luck" at \d+ ms/],
  [["--diagram-file", "wrong.json"], 1, /^makedock: lamp.wrong\.json: .*led.*X/],
  [["--scenario", "absent.yaml"], 1, /^makedock: lamp.absent\.yaml: no such file/],
  [["--ms", "1", "--timeout", "1"], 2, /not both/],
])("%j exits with %i", (args, status, message) => {
  expect(run("lamp", ...args)).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

withPython("standard input reaches the program of a hex, which brings its own diagram", () => {
  expect(makedock(["build", "lamp", "-o", "lamp.hex"], folder.path).status).toBe(0);
  const args = [COMMAND, "run", "lamp.hex", "--interactive", "--expect-text", "got 25"];
  const result = spawnSync(process.execPath, args, { cwd: folder.path, input: "50\n4\n", encoding: "utf8" });
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("wokwi-ili9341") });
});
