import fc from "fast-check";
import { expect, test } from "vitest";
import { boardFilesOf, storingBoardFile } from "./board-files.js";
import { programOf } from "./program.js";
import { applyChanges } from "./store/file-changes.js";

const project = (config, files) => ({ "pxt.json": JSON.stringify(config), ...files });
const ALL_THREE = { "main.blocks": "<xml><block/></xml>", "main.ts": "show()", "main.py": "show()" };
const MANAGER = { dependencies: { core: "*", filesystem: "*" } };

test.each([
  ["blocks", project({ preferredEditor: "blocksprj" }, ALL_THREE)],
  ["blocks", project({}, { "main.blocks": "<xml/>", "main.ts": "\n", "main.py": "" })],
  ["typescript", project({ preferredEditor: "tsprj" }, ALL_THREE)],
  ["typescript", project({}, { "main.blocks": "<xml/>", "main.ts": "show()" })],
  ["typescript", project({ preferredEditor: "pyprj" }, { "main.ts": "show()" })],
  ["typescript", project(MANAGER, { "filesystem.json": "{}", "main.ts": "show()" })],
  ["python", project({ preferredEditor: "pyprj" }, { "main.ts": "", "main.py": "show()" })],
  ["micropython", { "main.py": "" }],
  ["micropython", project(MANAGER, { "filesystem.json": "{}", "main.ts": "// nothing" })],
  [
    "micropython",
    project({ makedock: { owners: { "art.ts": "art" } } }, { "main.py": "1", "art.ts": "let a" }),
  ],
  ["micropython", project({ makedock: { micropython: "editor" } }, { "lib.py": "" })],
])("the program is %s: %j", (language, files) => {
  expect(programOf(files).language).toBe(language);
});

test("MakeCode's other forms of the program are no sources", () => {
  const files = project({ preferredEditor: "pyprj" }, { ...ALL_THREE, "more.ts": "", "README.md": "" });
  expect(programOf(files)).toEqual({
    language: "python",
    main: "main.py",
    sources: ["main.py", "more.ts"],
    derived: ["main.blocks", "main.ts"],
  });
});

test("a MicroPython program is its modules and data, and nothing of the editor's", () => {
  const config = {
    dependencies: { chart: "*", "robot arm": "*", größe: "*" },
    makedock: { owners: { "art.py": "art", "art.json": "art" } },
  };
  const names =
    "main.py words.txt logo.bin.base64 art.py art.json chart.json robot_arm.json größe.json README.md _firmware.json .gitignore";
  const files = project(config, Object.fromEntries(names.split(" ").map((name) => [name, ""])));
  expect(programOf(files).sources).toEqual(["main.py", "words.txt", "logo.bin.base64", "art.py"]);
});

test("a board's file of any name and contents comes back from a project, and harms no other", () => {
  const name = fc.oneof(
    fc.string({ minLength: 1 }),
    fc.constantFrom("pxt.json", "main.ts", "a.base64", "__proto__", "a/b"),
  );
  const data = fc.oneof(
    fc.uint8Array(),
    fc.string({ unit: "grapheme" }).map((text) => new TextEncoder().encode(text)),
  );
  const start = project({}, { "main.ts": "" });
  fc.assert(
    fc.property(name, data, (name, data) => {
      const { files } = applyChanges(start, storingBoardFile(start, name, data));
      expect(files).toMatchObject(start);
      expect(boardFilesOf(files).map((file) => [file.name, Buffer.from(file.data)])).toEqual([
        [name, Buffer.from(data)],
      ]);
      expect(applyChanges(files, storingBoardFile(files, name, undefined)).files).toEqual(start);
    }),
  );
});
