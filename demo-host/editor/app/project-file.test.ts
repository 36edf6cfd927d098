import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { exportProject, importProject } from "./project-file.js";

const fixture = readFileSync(new URL("fixtures/project-v1.json", import.meta.url), "utf8");

test("format 1 opens whole, and is what an export writes", () => {
  const files = importProject("a.json", fixture);
  expect(Object.keys(files)).toEqual(["pxt.json", "main.ts"]);
  expect(exportProject(files)).toBe(fixture.trimEnd());
});

test.each([
  [fixture.replace('"version": 1', '"version": 2'), "newer"],
  [fixture.slice(0, 50), "not valid JSON"],
  ["null", "no pxt.json"],
  ['{"pxt.json":"{}","a.ts":1}', "a.ts is not text"],
])("refusal %# names its cause", (text, cause) => expect(() => importProject("a.json", text)).toThrow(cause));
