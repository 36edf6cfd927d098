import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { replace, wrap } from "../../host-sdk/pxt/patch.js";
import { changed, changes } from "../../scripts/pxt-changes.mjs";

const read = (path) => readFileSync(path, "utf8");
const listed = Object.values(changes.functions).flatMap(Object.keys);
const nameOf = (path) => path.split(".").at(-1);
const source = ["host-sdk/makecode/page", "host-sdk/compiler/engine", "host-sdk/compiler/simulator/page"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((path) => /(?<!\.test)\.ts$/.test(path))
  .map(read)
  .join("\n");

test("the build fails if pxt loses a function that we change, and says why we change it", () => {
  const renamed = read("dist/makecode/main.js").replace("}initLayout(", "}layOut(");
  expect(() => changed("main.js", renamed)).toThrow(/no longer defines BlocksEditor.initLayout.*top left/);
});

test("the build fails if pxt loses a property that we set", () => {
  const renamed = read("dist/makecode/pxtapp.js").replaceAll(".isLoaded", ".hasLoaded");
  expect(() => changed("pxtapp.js", renamed)).toThrow(/no longer uses Package.isLoaded.*dependencies/);
});

test("each listed file is one that the build ships, and so checks", () => {
  const files = Object.values(changes).flatMap(Object.keys);
  expect(readdirSync("dist/makecode")).toEqual(expect.arrayContaining(files));
});

test("the build fails if a text to replace is missing or ambiguous", () => {
  expect(changed("worker.js", 'load("/blb/a.js")')).toBe('load("./a.js")');
  expect(() => changed("worker.js", 'load("/cdn/a.js")')).toThrow("0 times");
  expect(() => changed("worker.js", '"/blb/a", "/blb/b"')).toThrow("2 times");
});

test("a function is changed only on an object that has it, and can be put back", () => {
  for (const change of [replace, wrap]) expect(() => change({}, "run", () => {})).toThrow("has no run");
  const driver = {
    runs: 1,
    run(more) {
      return this.runs + more;
    },
  };
  const restore = wrap(driver, "run", (original, more) => 10 * original(more));
  expect(driver.run(2)).toBe(30);
  restore();
  expect(driver.run(2)).toBe(3);
});

test("the list names nothing that we have stopped changing", () => {
  expect(listed.filter((path) => !source.includes(`"${nameOf(path)}"`))).toEqual([]);
  const setting = source + read("scripts/makecode-editor.mjs");
  const properties = Object.values(changes.properties).flatMap(Object.keys);
  expect(properties.filter((path) => !setting.includes(nameOf(path)))).toEqual([]);
});

test("no function of pxt's is replaced by a plain assignment", () => {
  const ASSIGNED =
    /\b(?:pxt|pxtc|pxsim|ts|hexfile|host|main|program)(?:\.\w+)*\.(\w+) = (?:async |function|\([^()]*\)[^;=]*=>)/g;
  expect(Array.from(source.matchAll(ASSIGNED), ([, name]) => name)).toEqual([]);
});
