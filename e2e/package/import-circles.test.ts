import { existsSync, readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { entryPoints } from "../../scripts/entry-points.mjs";

/** The files that `file` imports, for their types too. What is loaded on first use may import its loader. */
function importsOf(file) {
  const { statements } = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  return statements
    .flatMap(({ moduleSpecifier }) => moduleSpecifier?.text ?? [])
    .filter((name) => name.startsWith("."))
    .map((name) => join(dirname(file), name.replace(/\.js$/, ".ts")))
    .filter(existsSync);
}

function circlesAmong(files, importsOf) {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const imported of importsOf(file)) visit(imported, [...path, file]);
      done.add(file);
    }
  };
  for (const file of files) visit(file, []);
  return circles;
}

test("a circle is found", () => {
  const imports = { a: ["b"], b: ["c", "d"], c: ["d"], d: ["b"] };
  expect(circlesAmong(["a"], (file) => imports[file])).toEqual(["b → c → d → b"]);
});

test("no files import each other in a circle", () => {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const sources = ts.parseJsonConfigFileContent(config, ts.sys, ".").fileNames.map(normalize);
  expect(sources.length).toBeGreaterThan(Object.keys(entryPoints).length);
  expect(circlesAmong(sources, importsOf)).toEqual([]);
});
