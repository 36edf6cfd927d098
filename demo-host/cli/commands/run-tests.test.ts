import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { afterAll, expect, test } from "vitest";
import { makedock } from "../../../e2e/support/command.js";
import { lampProject } from "../../../e2e/support/lamp-project.js";
import { localFirmwarePath } from "../firmware.js";

const folder = lampProject();
const run = (...args) => makedock(["run", ...args], folder.path);
const withPython = test.skipIf(!localFirmwarePath());
afterAll(() => folder.remove());

withPython("a scenario drives a Python folder's parts, and its failed step is named", () => {
  const { status, stdout, stderr } = run("lamp", "--scenario", "press.yaml");
  expect(stderr).toMatch(/^warning: lamp.diagram\.json: .*wokwi-ili9341/);
  expect(stderr).toMatch(
    /press\.yaml: line 13, step 10 \("Still green", take-screenshot\) failed at \d+ ms\. The picture differs from \S+green\.png in 64 of its pixels, first at x 8, y 0\.\nThe board's last output:\n[^]* {2}\| got 5\n/,
  );
  expect([status, stdout]).toEqual([1, expect.stringContaining("got 2\r\n")]);
  const { width, data } = decode(readFileSync(join(folder.path, "lamp/shots/green.png")));
  expect([width, ...data.subarray(4 * 8, 4 * 9)]).toEqual([16, 0, 50, 0, 255]);
});

withPython("an uncaught exception fails a scenario whose steps all pass", () => {
  const { status, stderr } = run("lamp", "--scenario", "zero.yaml");
  expect(stderr).toMatch(/lamp: The program raised .* in main\.py, line 14: ZeroDivisionError/);
  expect(status).toBe(1);
});
