import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FileOwnership } from "./file-ownership.js";
import { readConfig } from "./project-config.js";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const recorded = fixture("owners-v1.json");
const config = (dependencies = {}) =>
  `${JSON.stringify({ name: "test", dependencies, files: ["main.ts"] }, null, 4)}\n`;
const plan = (name, files, body) =>
  new FileOwnership(name).planWrite({ "pxt.json": config(), ...files }, body);

test("a write lists and records its files, in format 1", () => {
  expect(plan("my-ext", {}, { code: "a" })).toEqual({ "myext.ts": "a", "pxt.json": recorded });
});

test("a package that a write adds is recorded too, and a record without any still opens", () => {
  const withPackage = fixture("owners-v1-added.json");
  const write = { code: "a", dependencies: { bitmap: "*" } };
  expect(plan("my-ext", { "pxt.json": recorded }, write)["pxt.json"]).toBe(withPackage);
  expect([withPackage, recorded].map((text) => readConfig({ "pxt.json": text }).added)).toEqual([
    { bitmap: "my-ext" },
    {},
  ]);
});

test("two packages with one file name do not share it", () => {
  const files = { "pxt.json": recorded, "myext.ts": "a" };
  expect(plan("my-ext", files, { code: "b" })).toEqual({ "myext.ts": "b" });
  expect(() => plan("myext", files, { code: "b" })).toThrow('the extension "my-ext"');
  expect(new FileOwnership("myext").read(files, true)).toEqual({});
});

test.each([
  ["main", { "main.ts": "" }, "the editor"],
  ["pxt", {}, "the editor"],
  ["robot", { "robot.ts": "mine" }, "the user"],
  ["robot", { "Robot.ts": "mine" }, "the user"],
])("%s cannot take over %j", (name, files, holder) => {
  expect(() => plan(name, files, { code: "a", json: "{}" })).toThrow(holder);
});

test("files that an extension wrote in MakeCode stay its own", () => {
  const files = { "pxt.json": config({ robot: "*" }), "robot.ts": "old", "robot.json": "{}" };
  expect(plan("robot", files, { code: "new" })["robot.ts"]).toBe("new");
});

test("a damaged or newer pxt.json stops the write", () => {
  expect(() => plan("a", { "pxt.json": "{" }, { code: "" })).toThrow("pxt.json is not valid JSON");
  expect(() => plan("a", { "pxt.json": recorded.replace(": 1", ": 2") }, { code: "" })).toThrow("newer");
});

test("a write that expects other JSON is a conflict", () => {
  expect(() => plan("a", {}, { json: "2", expectedJson: "1" })).toThrow("has changed");
});
