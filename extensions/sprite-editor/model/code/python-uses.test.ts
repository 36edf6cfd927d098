import { expect, test } from "vitest";
import { parseLiteral } from "../formats/literal.js";
import { parsePythonImages, picturesModule, toPythonImage } from "./python-code.js";
import { readPythonProgram } from "./python-uses.js";

const programOf = (main) =>
  readPythonProgram({ "main.py": main, "ext.py": picturesModule([]), "old.ts": "art.wink" });

test.each([
  ["import ext as art\r\nshow(art.wink)", "art.", 2],
  ["import music, ext\n\next . wink", "ext.", 3],
  ["from ext import *\nshow(wink)", "", 2],
  ['import ext as e # e.wink\n\'e.wink\'\n"""\ne.wink"""\nart.wink, we.wink, wink\ne.wink_', "e.", 6],
])("a use is found in %j", (main, prefix, line) => {
  const program = programOf(main);
  expect([program.prefix, program.missingImport]).toEqual([prefix, undefined]);
  expect(program.uses.get("wink")).toEqual([{ file: "main.py", line }]);
});

test("a program that does not import the module is told the line", () =>
  expect(programOf("# import ext\nimport text\nart.wink")).toMatchObject({
    missingImport: "import ext as art",
    uses: new Map(),
  }));

test("a picture goes to Python and back, also as MicroPython's manual writes one", () => {
  const frame = parseLiteral(".1.\n1.1");
  expect(toPythonImage(frame)).toBe('Image("090:909")');
  expect(parsePythonImages(`a = ${toPythonImage(frame)}\nb = Image('050:'\n  "901:")`)).toEqual([
    frame,
    frame,
  ]);
});
