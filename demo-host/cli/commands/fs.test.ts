import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { HexTemplate } from "../../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../../host-sdk/micropython/micropython-hex.js";
import { v2Firmware } from "../../../e2e/support/v2-firmware.js";
import { makedockHere } from "../../../e2e/support/command-here.js";
import { scratchFolder } from "../../../e2e/support/command.js";

const hexOf = (names) =>
  new HexTemplate(readMicroPythonHex(v2Firmware()).firmwares).build(
    names.map((name) => ({ name, data: Buffer.from(name) })),
  );

function inFolder(files) {
  const { path, remove } = scratchFolder({ "v2.hex": v2Firmware(), ...files });
  onTestFinished(remove);
  const read = (name) => readFileSync(join(path, name), "utf8");
  return {
    path,
    read,
    fs: (...args) => makedockHere(["fs", ...args], path),
    pack: (input, output = "out.hex") =>
      makedockHere(["fs", "pack", input, "-o", output, "--firmware", "v2.hex"], path),
    namesIn: (hex) => readMicroPythonHex(read(hex)).files.map(({ name }) => name),
  };
}

test("a folder without main.py is warned of, and a single file becomes main.py", async () => {
  const { pack, namesIn } = inFolder({ "in/lesson1.py": "print(1)", "in/.settings": "", "in/.DS_Store": "" });
  expect((await pack("in", "folder.hex")).stderr).toMatch(
    /^warning: in.\.settings is left out.*\nwarning: There is no main.py, so nothing runs.*\n$/,
  );
  expect(await pack("in/lesson1.py")).toMatchObject({ status: 0, stderr: "" });
  expect([namesIn("folder.hex"), namesIn("out.hex")]).toEqual([["lesson1.py"], ["main.py"]]);
});

test("mistakes in the Python are warnings, and the hex is written", async () => {
  const { pack, namesIn } = inFolder({
    "in/main.py": "from microbit import *\ndispaly.clear()\n",
    "in/robot.py": "if 1 == 1\n    pass\n",
  });
  const { status, stderr } = await pack("in");
  expect(stderr).toMatch(/^warning: main\.py, line 2: .*Did you mean display\?$/m);
  expect(stderr).toMatch(/^warning: robot\.py, line 1: .*must end with a colon/m);
  expect([status, namesIn("out.hex").sort()]).toEqual([0, ["main.py", "robot.py"]]);
});

test("an output that holds other work is kept, and a source file is never the output", async () => {
  const { path, read, pack, namesIn } = inFolder({
    "in/main.py": "x = 1",
    "out.hex": hexOf(["main.py", "game.py"]),
  });
  expect((await pack("in")).stderr).toBe("warning: out.hex held game.py, and is kept as out.old.hex.\n");
  expect((await pack("in")).stderr).toBe("");
  expect(namesIn("out.old.hex")).toEqual(["game.py", "main.py"]);
  expect(readdirSync(path)).toEqual(["in", "out.hex", "out.old.hex", "v2.hex"]);
  expect([(await pack("in", "in/main.py")).status, read("in/main.py")]).toEqual([1, "x = 1"]);
});

test("unpacked files have names that Windows and macOS take, and none replaces another", async () => {
  const saved = {
    'a*?"<>|:.txt': "a_______.txt",
    "why?": "why_",
    "why*": "_why_",
    "end. ": "end_",
    "nul .txt": "_nul .txt",
    "COM¹": "_COM¹",
    "\u00e9": "\u00e9",
    "e\u0301": "_e\u0301",
  };
  const { fs, read } = inFolder({ "in.hex": hexOf(Object.keys(saved)) });
  expect((await fs("unpack", "in.hex", "out")).status).toBe(0);
  expect(Object.values(saved).map((name) => read(`out/${name}`))).toEqual(Object.keys(saved));
});

test("build makes a MicroPython hex of a Python project, with or without a pxt.json", async () => {
  const { path, namesIn } = inFolder({
    "plain/main.py": "print(1)",
    "listed/main.py": "print(1)",
    "listed/logo.bin.base64": "AP8Q",
    "listed/pxt.json": JSON.stringify({ name: "listed", files: ["main.py", "logo.bin.base64"] }),
  });
  for (const folder of ["plain", "listed"]) {
    const result = await makedockHere(["build", folder, "-o", `${folder}.hex`, "--firmware", "v2.hex"], path);
    expect(result).toMatchObject({ status: 0, stderr: "" });
  }
  expect([namesIn("plain.hex"), namesIn("listed.hex").sort()]).toEqual([
    ["main.py"],
    ["logo.bin", "main.py"],
  ]);
});
