import { expect, test } from "vitest";
import { library } from "../../../e2e/support/compiler/makecode-service.js";
import { sharedCompiler } from "../../../e2e/support/compiler/node-compiler.js";

const compiler = await sharedCompiler();
const dependencies = { core: "*" };

test("a library that declares its C++ itself, and lists a test that it lacks, compiles in its own folder", async () => {
  const code = "namespace lamp {\n//% shim=lamp::level\nexport function level() { return 0 }\n}";
  const files = {
    ...library("lamp", code, { dependencies, files: ["lamp.ts", "lamp.cpp"], testFiles: ["gone.ts"] }),
    "lamp.cpp": '#include "pxt.h"\nnamespace lamp {\n//%\nint level() { return 1; }\n}\n',
  };
  expect(await compiler.compile(files)).toMatchObject({ program: {}, problems: [] });
});

test("the message for missing libraries names each one's repository, and the ways to supply it", async () => {
  const needs = { ...dependencies, lamp: "github:some/pxt-lamp#v1.0.0", knob: "github:some/bus/knob" };
  const { problems } = await compiler.compile(library("main", "", { dependencies: needs }));
  expect(problems[0].message).toMatch(
    /lamp and knob from GitHub: github.com\/some\/pxt-lamp \(v1.0.0\), github.com\/some\/bus\. Drop .* folder of libraries.*go online/,
  );
});
