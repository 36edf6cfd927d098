import { expect, test } from "vitest";
import { readExamples } from "../../e2e/support/build-inputs.js";
import { library } from "../../e2e/support/compiler/makecode-service.js";
import { nodeCompiler, sharedCompiler, withConfig } from "../../e2e/support/compiler/node-compiler.js";
import { runningBoard } from "../../e2e/support/running-board.js";

const compiler = await sharedCompiler();
const project = (dependencies, main = "") => withConfig({ "main.ts": main }, dependencies);
const withFields = (files, fields) => ({
  ...files,
  "pxt.json": JSON.stringify({ ...JSON.parse(files["pxt.json"]), ...fields }),
});

const { micropython, ...MAKECODE_EXAMPLES } = readExamples();

test("a MicroPython project is refused, and not built as an empty program", async () => {
  await expect(compiler.build(micropython)).rejects.toMatchObject({ code: "unsupported" });
  expect((await compiler.compile(micropython)).problems[0].message).toContain("is MicroPython");
});

test.each(Object.entries(MAKECODE_EXAMPLES))("the example %s compiles", async (_name, files) => {
  expect((await compiler.compile(files)).program.code).toContain("pxsim");
});

test("an error names its file and line", async () => {
  const files = project({}, "\nnoSuchThing()");
  await expect(compiler.build(files)).rejects.toMatchObject({
    code: "build-failed",
    message: expect.stringContaining("main.ts, line 2"),
  });
  expect(await compiler.compile(files)).toMatchObject({
    program: undefined,
    problems: [{ severity: "error", file: "main.ts", line: 2, from: 1, to: 12 }],
  });
});

test.each([
  [{ "main.ts": "" }, "There is no pxt.json"],
  [{ "pxt.json": "{" }, "pxt.json is not valid JSON"],
  [{ "pxt.json": "{}" }, 'a list of "files"'],
  [{ "pxt.json": project({})["pxt.json"] }, "lists main.ts, but there is no such file"],
  [project({ nowhere: "*" }), 'no package "nowhere"'],
  [project({ odd: "github:no-repository" }), "Write github:owner/repo#tag"],
])("a fault in pxt.json is named: %#", async (files, message) => {
  expect((await compiler.compile(files)).problems).toMatchObject([
    { file: "pxt.json", message: expect.stringContaining(message) },
  ]);
});

test.each([
  ["a stray word", '"files": [oops],', "oops"],
  ["a quote of the wrong kind", "'files': [],", "'files'"],
  ["a list that is none", '"files": "main.ts",', '"files": "main.ts"'],
  ["a missing file", '"files": ["main.ts", "gone.ts"],', '"gone.ts"'],
  ["an unknown package", '"files": [], "dependencies": { "nowhere": "*" },', '"nowhere": "*"'],
  ["a library to download", '"files": [], "dependencies": { "a": "github:b/a" },', '"a": "github:b/a"'],
])("%s in pxt.json is reported on its own line", async (_fault, line19, marked) => {
  const text = `\uFEFF{${"\r\n".repeat(18)}${line19}\r\n"name": "test" }`;
  const [{ line, from, to }] = (await compiler.compile({ "pxt.json": text, "main.ts": "" })).problems;
  expect([line, text.slice(from, to)]).toEqual([19, marked]);
});

test("more than 64 packages are refused", async () => {
  const names = Array.from({ length: 65 }, (_, index) => `p${index}`);
  const dependencies = Object.fromEntries(names.map((name) => [name, `github:many/${name}#v1.0.0`]));
  await expect(compiler.build(project(dependencies))).rejects.toThrow("at most 64 packages");
});

test("offline, it names the package that needs MakeCode's services", async () => {
  await expect(compiler.build(project({ settings: "*" }, "settings.clear()"))).rejects.toThrow(
    "in the C++ of settings",
  );
  await expect(
    compiler.build(project({ "display-shield": "*", "large-screen-shield": "*" }), { board: "V2" }),
  ).rejects.toThrow("the library display-shield from GitHub");
});

test.each(["display-shield", "datalogger"])("%s rules out a V1", async (name) => {
  await expect(compiler.build(project({ [name]: "*" }), { board: "V1" })).rejects.toMatchObject({
    code: "wrong-board",
    message: expect.stringContaining(`${name} needs a micro:bit V2`),
  });
});

test("a MakeCode Python project is compiled from its Python", async () => {
  const files = withConfig({ "main.py": 'serial.write_line("from Python")', "main.ts": "stale()" });
  const { program } = await compiler.compile(withFields(files, { preferredEditor: "pyprj" }));
  expect(program.code).toContain("from Python");
});

test.each([
  ["x = 1\nif x\n  pass\n", 2],
  ["x = 1\n\n\nbasic.show_numbr(x)\n", 4],
  ["def f():\n  pass\n\n\n\nbasic.show_number([f])\n", 6],
])("an error in Python has its line in the Python: %j", async (python, line) => {
  const files = withConfig({ "main.py": python, "main.ts": "" });
  const { program, problems } = await compiler.compile(withFields(files, { preferredEditor: "pyprj" }));
  expect([program, problems[0]]).toMatchObject([undefined, { file: "main.py", line }]);
});

test("a project of 2017 gets today's names for its packages and calls", async () => {
  const old = withFields(project({}, "radio.sendNumber(Math.random(4))"), {
    dependencies: { microbit: "*", "microbit-radio": "*", "microbit-led": "*" },
    targetVersions: { target: "0.9.0" },
  });
  expect(await compiler.build(old, { board: "V1" })).toContain(":00000001FF");
});

test("a program that only a V2 has room for runs there, and a V1 shows 927", async () => {
  const data = (byte) => `hex\`${byte.repeat(15_000)}\``;
  const main = `const a = ${data("11")}, b = ${data("22")}\nserial.writeLine("" + (a.length + b.length))`;
  const problems = [];
  const hex = await compiler.build(withConfig({ "main.ts": main }), {
    onProblem: (problem) => problems.push(problem),
  });
  expect(problems).toMatchObject([
    { severity: "info", message: expect.stringContaining("too large for a micro:bit V1") },
  ]);
  expect(runningBoard(hex).nextLine()).toBe("30000");

  const { virtual, until } = runningBoard(hex, { version: "V1" });
  until(() => virtual.problem?.code);
  expect(virtual.problem).toMatchObject({ code: 927 });
});

test("a cancelled build rejects, and so does any after dispose", async () => {
  const cancel = new AbortController();
  const building = compiler.build(project({}, "oops("), { signal: cancel.signal });
  cancel.abort();
  await expect(building).rejects.toMatchObject({ code: "cancelled" });
  const other = await nodeCompiler();
  other.dispose();
  await expect(other.compile(project({}))).rejects.toThrow("disposed of");
});

test("a library that changes is checked again", async () => {
  const using = (code) => ({
    ...project({ own: "*" }),
    "pxt_modules/own/pxt.json": library("own", "")["pxt.json"],
    "pxt_modules/own/own.ts": code,
  });
  expect((await compiler.compile(using("let size = 1"))).problems).toEqual([]);
  for (let round = 0; round < 2; round++) {
    expect((await compiler.compile(using("let size: string = 1"))).problems).toMatchObject([
      { file: "pxt_modules/own/own.ts" },
    ]);
  }
});
