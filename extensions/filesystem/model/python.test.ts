import { expect, test } from "vitest";
import { besides, textOf, utf8, withFiles } from "../../../host-sdk/micropython/files.js";
import { findHints } from "./hints.js";
import { tracebackPlace } from "./traceback.js";
import { prepareFile } from "./incoming.js";
import { isOlder, readMagicComment } from "./magic-comment.js";

test("a magic comment may follow a shebang and an encoding", () => {
  const source = "#!/usr/bin/env python\n# coding: utf-8\n# microbit-module: my_lib2@1.2.3-rc.1+b5  \n";
  expect(readMagicComment(source)).toEqual({ module: { name: "my_lib2", version: "1.2.3-rc.1+b5" } });
  expect(readMagicComment("# The microbit module has the display\nprint(1)")).toEqual({});
});

test.each([
  ["#\n#\n#\n# microbit-module: a@1.0.0", "first three lines"],
  ["x = 1\n# microbit-module: a@1.0.0", "Only comments"],
  ['"""Doc"""\n# microbit-module: a@1.0.0', "Only comments"],
  ["#microbit-module: a@1.0.0", "# and one space"],
  [" # microbit-module: a@1.0.0", "# and one space"],
  ["# Microbit_module: a@1.0.0", "spelt"],
  ["# microbit-module:a@1.0.0", "One space must follow"],
  ["# microbit-module: a 1.0.0", "One @"],
  ["# microbit-module: my-lib@1.0.0", "identifier"],
  ["# microbit-module: café@1.0.0", "identifier"],
  ["# microbit-module: 2d@1.0.0", "identifier"],
  ["# microbit-module: class@1.0.0", "identifier"],
  ["# microbit-module: None@1.0.0", "identifier"],
  ["# microbit-module: main@1.0.0", "main program"],
  ["# microbit-module: a@1.0", "Semantic"],
  ["# microbit-module: a@v1.0.0", "Semantic"],
  ["# microbit-module: a@01.0.0", "Semantic"],
])("%j is told its rule", (source, rule) =>
  expect(readMagicComment(source)).toEqual({ nearMiss: expect.stringContaining(rule) }),
);

test("a vendor's module with capitals in its name is a module, under the name that its examples import", () => {
  const source = utf8("# microbit-module: MotorBoard@1.0.0\n");
  expect(prepareFile("motors.py", source)).toEqual({
    file: { name: "motors.py", data: source },
    module: { name: "MotorBoard", version: "1.0.0" },
  });
  for (const name of ["main.py", "MotorBoard (1).py"])
    expect(prepareFile(name, source).file.name).toBe("MotorBoard.py");
});

test("a file that would replace another gets a name that is free, and fits", () => {
  const file = (name, text) => ({ name, data: utf8(text) });
  const long = `${"é".repeat(58)}.py`;
  const mine = [file("main.py", "a"), file("main_board.py", "b"), file("same", "c"), file(long, "d")];
  const placed = besides(mine, [file("main.py", "x"), file("same", "c"), file(long, "y")], "board");
  expect(placed.map(({ name }) => name)).toEqual(["main_board2.py", "same", `${"é".repeat(55)}_board.py`]);
});

test("versions compare as Semantic Versioning says", () => {
  expect(
    [
      ["1.9.0", "1.10.0"],
      ["1.0.0-rc.1", "1.0.0"],
      ["1.0.0", "1.0.0"],
    ].map(([a, b]) => isOlder({ version: a }, { version: b })),
  ).toEqual([true, true, false]);
});

test("Python as people save it becomes UTF-8 under a name that is found", () => {
  const saved = "print('5 €, é')\r\n";
  for (const bytes of [
    Buffer.from(`\uFEFF${saved}`),
    Buffer.from(`\uFEFF${saved}`, "utf16le"),
    Buffer.from(saved.replace("€", "\x80"), "latin1"),
  ]) {
    const { file } = prepareFile("MAIN.PY", bytes);
    expect([file.name, textOf(file)]).toEqual(["main.py", "print('5 €, é')\n"]);
  }
  expect(textOf(prepareFile("a.py", Buffer.from("# coding: cp1251\n\xc4\xe0", "latin1")).file)).toContain(
    "Да",
  );
  expect(textOf(prepareFile("a.py", utf8("# coding: cp1252\n# é")).file)).toContain("# é");
  expect(prepareFile("MyLib.PY", utf8("")).file.name).toBe("MyLib.py");
  expect(prepareFile("main.py", utf8("\uFEFF# microbit-module: foo@1.0.0\r\n")).file.name).toBe("foo.py");
  expect(prepareFile("NOTES.TXT", utf8("\uFEFFa\r\n")).file).toEqual({
    name: "NOTES.TXT",
    data: utf8("\uFEFFa\r\n"),
  });
  expect(() => prepareFile("a.MPY", utf8("M"))).toThrow("compiled MicroPython");
});

test("missing imports and MakeCode's Python are pointed out, but not in strings or comments", () => {
  const main = `import utime, lib as l, servo\n'''\nimport prose\n'''\nfrom Lib import x # basic.pause\ncontrol.on_event(EventBusSource.A)\nbasic.show_leds("#")`;
  const hints = findHints([
    { name: "main.py", data: utf8(main) },
    { name: "lib.py", data: utf8("") },
  ]);
  expect(hints.map(({ line, message }) => `${line} ${message}`)).toEqual(
    [/^1 .*"servo"/, /^5 .*the file is lib.py/, /^6 .*button_a.was_pressed/, /^7 .*display.show/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
});

test("a traceback names its place", () => {
  const places = [
    '  File "__main__", line 3, in <module>',
    '  File "lib.py", line 9',
    '  File "<stdin>", line 1',
  ];
  expect(places.map((line) => tracebackPlace(line, ["main.py", "lib.py"]))).toEqual([
    { file: "main.py", line: 3 },
    { file: "lib.py", line: 9 },
    undefined,
  ]);
});

test("a file over 1 MiB is refused, and so are files over 8 MiB together", () => {
  expect(() => prepareFile("a.bin", new Uint8Array(2 ** 20 + 1))).toThrow("larger than 1 MiB");
  const full = Array.from(
    { length: 8 },
    (_, index) => prepareFile(`${index}.bin`, new Uint8Array(2 ** 20)).file,
  );
  expect(withFiles([], full)).toHaveLength(8);
  expect(() => withFiles(full, [{ name: "a", data: utf8("a") }])).toThrow("at most 8 MiB");
});

test("a file that is added ends the hint about its import", () => {
  const main = { name: "main.py", data: utf8("import lib") };
  expect([findHints([main]).length, findHints([main, { name: "lib.py", data: utf8("") }]).length]).toEqual([
    1, 0,
  ]);
});
