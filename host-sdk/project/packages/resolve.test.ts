import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { makecodePackage } from "../../../e2e/support/build-inputs.js";
import { nodeMakeCode } from "../../../e2e/support/compiler/node-compiler.js";
import { fileStem } from "../../../protocol/file-names.js";
import { editConfig, memoryFolder, memoryPackages, resolvePackage } from "../index.js";
import { readConfig } from "./config.js";

const config = (fields) => JSON.stringify({ dependencies: {}, files: [], ...fields });

/** Resolves `top` in a tree of `{ folder: config }`, where every file but missing.ts exists. */
function resolve(tree, options = {}) {
  const folder = (path) => ({
    path,
    read: async (file) =>
      file === "pxt.json"
        ? tree[path] && (tree[path].raw ?? config(tree[path]))
        : file === "missing.ts"
          ? undefined
          : "",
    open: (relative) => folder(posix.join(path, relative)),
  });
  const source = ({ kind, name, repository, tag, id }) => {
    const path =
      kind === "bundled" ? `bundled/${name}` : kind === "github" ? `${repository}#${tag}` : `${kind}/${id}`;
    return tree[path] && folder(path);
  };
  return resolvePackage(folder("top"), { source, target: { id: "microbit" }, ...options });
}

test("every spelling of a version is followed, and a bundled name wins", async () => {
  const dependencies = {
    a: "*",
    b: "file:../b",
    c: "workspace:1",
    d: "pub:2",
    e: "embed:3",
    f: "pkg:4",
    g: "github:O/r/dir#v1.0.0",
    h: "github:x/y",
  };
  const folders = ["bundled/a", "b", "workspace/1", "pub/2", "embed/3", "pkg/4", "o/r#v1.0.0", "bundled/h"];
  const result = await resolve({
    top: { dependencies },
    ...Object.fromEntries(folders.map((path) => [path, {}])),
  });
  expect([Object.keys(result.dependencyFiles), result.problems]).toEqual([Object.keys(dependencies), []]);
});

test("the highest tag of a repository wins", async () => {
  const result = await resolve({
    top: { dependencies: { a: "github:o/r#v1.9.0", b: "*" } },
    "bundled/b": { dependencies: { a: "github:o/r#v1.10.0" } },
    "o/r#v1.9.0": { files: ["old.ts"] },
    "o/r#v1.10.0": { files: ["new.ts"] },
  });
  expect([result.dependencyFiles.a, result.problems]).toEqual([["new.ts"], []]);
});

test("additionalFilePath merges shallowly, level by level", async () => {
  const result = await resolve({
    top: { raw: '{"additionalFilePath":"../middle"}' },
    middle: { raw: '{"additionalFilePath":"../base","files":["b.ts"]}' },
    base: { files: ["a.ts"], palette: ["#000000"] },
  });
  expect(result).toMatchObject({ files: ["b.ts"], palette: ["#000000"], problems: [] });
});

test("test files and dependencies count at the top only, and C++ dependencies only natively", async () => {
  const tree = {
    top: {
      dependencies: { a: "*" },
      testDependencies: { absent: "*" },
      files: ["x.ts"],
      testFiles: ["t.ts"],
      fileDependencies: { "x.ts": "cpp" },
    },
    "bundled/a": { testFiles: ["t.ts"], testDependencies: { cpp: "*" }, cppDependencies: { cpp: "*" } },
    "bundled/cpp": { dependencies: { a: "*" } },
  };
  expect(await resolve(tree)).toMatchObject({
    files: ["t.ts"],
    dependencies: ["a"],
    dependencyFiles: { a: [] },
    problems: [],
  });
  expect(await resolve(tree, { native: true })).toMatchObject({
    files: ["t.ts"],
    dependencies: ["a", "cpp"],
    problems: [],
  });
});

test("yotta settings become constants, and the nearest palette wins", async () => {
  const result = await resolve({
    top: {
      dependencies: { a: "*" },
      yotta: { config: { "microbit-dal": { size: 2 }, gone: null }, optionalConfig: { codal: { kept: 9 } } },
    },
    "bundled/a": {
      dependencies: { b: "*" },
      palette: ["#111111"],
      yotta: { config: { codal: { kept: 1 } }, optionalConfig: { gone: 1 } },
    },
    "bundled/b": {
      palette: ["#222222"],
      yotta: { configIsJustDefaults: true, config: { "microbit-dal": { size: 1 } } },
    },
  });
  expect([result.yotta, result.palette, result.problems]).toEqual([
    { MICROBIT_DAL_SIZE: 2, DEVICE_KEPT: 1 },
    ["#111111"],
    [],
  ]);
});

test("an extension gets MakeCode's defaults, and its localUrl only when asked", async () => {
  const tree = {
    top: { dependencies: { a: "*" } },
    "bundled/a": { extension: { url: "https://a.example/", localUrl: "http://localhost/" } },
  };
  expect((await resolve(tree)).extensions).toEqual([
    {
      name: "a",
      url: "https://a.example/",
      namespace: "a",
      label: "Editor",
      color: "#7f8c8d",
      advanced: false,
    },
  ]);
  expect((await resolve(tree, { localExtensions: true })).extensions[0].url).toBe("http://localhost/");
});

const needs = (dependencies, more) => ({ dependencies, ...more });
test.each([
  ["a missing file", { top: { files: ["missing.ts"] } }, "top", "files"],
  ["a field of the wrong shape", { top: { files: "main.ts" } }, "top", "files"],
  ["a missing folder", { top: needs({ a: "file:../a" }) }, "top", "dependencies.a"],
  ["an unknown version", { top: needs({ a: "^1.0" }) }, "top", "dependencies.a"],
  [
    "a cycle",
    { top: needs({ a: "*" }), "bundled/a": needs({ b: "*" }), "bundled/b": needs({ a: "*" }) },
    "bundled/b",
    "dependencies.a",
  ],
  [
    "a cycle through the top",
    { top: needs({ a: "file:../a" }, { name: "t" }), a: needs({ t: "file:../top" }) },
    "a",
    "dependencies.t",
  ],
  [
    "a cycle of paths",
    { top: { additionalFilePath: "../a" }, a: { additionalFilePath: "../top" } },
    "a",
    "additionalFilePath",
  ],
  [
    "two places for one name",
    { top: needs({ a: "file:../a", b: "file:../b" }), a: needs({ b: "file:../c" }), b: {}, c: {} },
    "a",
    "dependencies.b",
  ],
  [
    "a yotta conflict",
    { top: needs({ a: "*" }, { yotta: { config: { x: 1 } } }), "bundled/a": { yotta: { config: { x: 2 } } } },
    "top",
    "yotta.config.x",
  ],
  [
    "brackets",
    { top: { files: ["a.ts"], fileDependencies: { "a.ts": "(a)" } } },
    "top",
    "fileDependencies.a.ts",
  ],
])("%s names the file and the field", async (_name, tree, folder, field) => {
  expect((await resolve(tree)).problems).toMatchObject([
    { severity: "error", file: `${folder}/pxt.json`, field },
  ]);
});

test("a public name with a capital is only a warning, as pxt takes any", async () => {
  const { problems } = await resolve({ top: { public: true, name: "My Package" } });
  expect(problems).toMatchObject([{ severity: "warning", file: "top/pxt.json", field: "name" }]);
});

test("a chain of 5,000 packages needs no deep stack", async () => {
  const chain = Array.from({ length: 5000 }, (_, index) => [
    `bundled/p${index}`,
    needs({ [`p${index + 1}`]: "*" }),
  ]);
  expect(
    (await resolve({ top: needs({ p0: "*" }), ...Object.fromEntries(chain) })).dependencies,
  ).toHaveLength(5001);
});

test("any JSON in any field gives problems, not an exception", async () => {
  const fields = fc.constantFrom(
    "files",
    "dependencies",
    "yotta",
    "extension",
    "palette",
    "fileDependencies",
    "additionalFilePath",
    "name",
    "testFiles",
  );
  await fc.assert(
    fc.asyncProperty(fc.dictionary(fields, fc.jsonValue()), async (top) =>
      Array.isArray((await resolve({ top })).problems),
    ),
    { numRuns: 2000 },
  );
});

test("editing keeps unknown keys, order and indentation", () => {
  const text =
    '{\r\n\t"zeta": null,\r\n\t"dependencies": {\r\n\t\t"core": "*"\r\n\t},\r\n\t"files": []\r\n}\r\n';
  expect(editConfig(text, ({ dependencies }) => (dependencies.radio = "*"))).toBe(
    text.replace('"*"', '"*",\r\n\t\t"radio": "*"'),
  );
});

describe("MakeCode's own", () => {
  test.each([
    ["pxt-microbit", 15],
    ["pxt-arcade", 70],
  ])("packages of %s resolve", async (name, count) => {
    const { bundledpkgs, id } = JSON.parse(
      readFileSync(join(makecodePackage(name), "built/target.json"), "utf8"),
    );
    expect(Object.keys(bundledpkgs)).toHaveLength(count);
    for (const [path, files] of Object.entries(bundledpkgs)) {
      const { problems } = await resolvePackage(memoryFolder(files, path), {
        source: memoryPackages(bundledpkgs),
        target: { id },
      });
      expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
    }
  });

  test("loose configs of pxt-common-packages are sound", () => {
    const root = makecodePackage("pxt-common-packages");
    const paths = readdirSync(root, { recursive: true }).filter((path) => /(^|[\\/])pxt\.json$/.test(path));
    const problems = [];
    for (const path of paths) readConfig(path, readFileSync(join(root, path), "utf8"), problems);
    expect([paths.length, problems]).toEqual([82, []]);
  });

  test("resolver picks the same files for generated fileDependencies", async () => {
    const { pxt } = await nodeMakeCode();
    const term = fc.tuple(
      fc.constantFrom("", "!", "!!", " ! "),
      fc.constantFrom("core", "radio", "servo", "target:microbit", "target:arcade", "", "a b", "(core)"),
    );
    const joined = (parts, separator) =>
      fc.array(parts, { minLength: 1, maxLength: 3 }).map((list) => list.join(separator));
    const condition = joined(
      joined(
        term.map((parts) => parts.join("")),
        " && ",
      ),
      "||",
    );
    await fc.assert(
      fc.asyncProperty(condition, condition, async (first, second) => {
        const fileDependencies = { "a.ts": first, "t.ts": second };
        const files = {
          "pxt.json": config({
            name: "top",
            dependencies: { radio: "*" },
            files: ["a.ts"],
            testFiles: ["t.ts"],
            fileDependencies,
          }),
          "a.ts": "",
          "t.ts": "",
        };
        const theirs = new pxt.MainPackage(new pxt.SimpleHost({ ...files }));
        await theirs.loadAsync();
        const ours = await resolvePackage(memoryFolder(files), {
          source: memoryPackages(pxt.appTarget.bundledpkgs),
          target: pxt.appTarget,
        });
        expect(ours.files).toEqual(theirs.getFiles());
      }),
      { numRuns: 200 },
    );
  });

  test("names for an extension's files are ours", async () => {
    const { pxtc } = await nodeMakeCode();
    const piece = fc.constantFrom(..."aZ9_$ -./éж中😀\t", "class", "type", "of", "Math", "any", "number");
    fc.assert(
      fc.property(
        fc.string({ unit: piece, maxLength: 3 }),
        (name) => void expect(fileStem(name)).toBe(pxtc.escapeIdentifier(name)),
      ),
      { numRuns: 1000 },
    );
  });
});
