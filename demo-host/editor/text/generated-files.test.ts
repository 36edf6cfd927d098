import { expect, test } from "vitest";
import { generatorOf } from "./generated-files.js";

const extensions = [
  { name: "sprite-editor", label: "Sprites" },
  { name: "chart", label: "Chart" },
];

test("a file is generated if an extension or MakeCode writes it", () => {
  const makedock = { version: 1, owners: { "robot.ts": "robot" } };
  const files = {
    "pxt.json": JSON.stringify({ files: [], preferredEditor: "blocksprj", makedock }),
    ...Object.fromEntries(
      "main.ts main.blocks images.g.ts robot.ts spriteeditor.ts spriteeditor.jres chart.ts data.json"
        .split(" ")
        .map((name) => [name, "x"]),
    ),
  };
  const generated = Object.keys(files).flatMap((name) => {
    const generator = generatorOf(name, files, extensions);
    return generator ? `${name}: ${generator}` : [];
  });
  expect(generated).toEqual([
    "main.blocks: MakeCode",
    "images.g.ts: MakeCode",
    "robot.ts: robot",
    "spriteeditor.ts: Sprites",
    "spriteeditor.jres: Sprites",
  ]);
});

test("main.ts is generated in a Python project", () => {
  const files = { "pxt.json": '{ "files": [], "preferredEditor": "pyprj" }', "main.py": "", "main.ts": "" };
  expect(["main.py", "main.ts"].map((name) => generatorOf(name, files, []))).toEqual([undefined, "MakeCode"]);
});
