import { projectInHex } from "../index.js";
import { expect, test } from "vitest";
import { library } from "../../../e2e/support/compiler/makecode-service.js";
import { sharedCompiler, withConfig } from "../../../e2e/support/compiler/node-compiler.js";
import { runningBoard } from "../../../e2e/support/running-board.js";

const compiler = await sharedCompiler();

const project = (main, dependencies = {}) =>
  withConfig({ "main.ts": main }, { datalogger: "*", ...dependencies });
const boardWith = async (...args) => runningBoard(await compiler.build(project(...args), { board: "V2" }));
const fileOf = ({ virtual }) => Buffer.from(virtual.dataLog).toString("latin1");
const rowsOf = (board) => fileOf(board).slice(0x2000).split("\xff")[0];

test.each([
  ["radio", {}],
  ["bluetooth", { radio: undefined, bluetooth: "*" }],
])("with %s, it builds offline, logs, and goes on after a reset", async (_, dependencies) => {
  const board = await boardWith(
    `datalogger.mirrorToSerial(true)
    datalogger.log(datalogger.createCV("t (°C)", 21.5), datalogger.createCV("a,b", "x-->y\\t\\n\\xff"))`,
    dependencies,
  );
  expect(board.nextLine()).toBe("Time (seconds),t (°C),a_b");
  board.until(() => rowsOf(board).includes("21.5"));
  board.virtual.reset();
  board.until(() => rowsOf(board).split("21.5").length === 3);
  expect(rowsOf(board)).toMatch(/^Time \(seconds\),t \(°C\),a_b\n(\d\.\d\d,21\.5,x___y___\n){2}$/);
  expect(fileOf(board).slice(0, 0x800)).toMatch(/^<!doctype html>[^]*<plaintext[^>]*> *<!--FS_START$/);
});

test("fibers' rows do not mix, lines read back, each unit of time has its column, and both clears work", async () => {
  const board = await boardWith(`
    const say = (value: string | number) => serial.writeLine(JSON.stringify(value))
    const settings = () => [1, 2, 3].map((command) =>
      __logDriver.ask(Buffer.fromArray([command]), [12, 5, 2][command - 1]).slice(1).toHex()).join(" ")
    datalogger.includeTimestamp(FlashLogTimeStampFormat.None)
    let running = 2
    for (const name of ["a", "b"]) control.inBackground(() => {
      for (let i = 0; i < 40; i++) {
        datalogger.log(datalogger.createCV("who", name), datalogger.createCV("what", name + i))
        control.gc()
      }
      running--
    })
    pauseUntil(() => running == 0)
    say(datalogger.getRows(0, 1000))
    say([0, 1, 81, 99].map((from) => datalogger.getNumberOfRows(from)).join(" "))
    say([datalogger.getRows(0, 2), datalogger.getRows(81, 1), datalogger.getRows(1, 0)].join("|"))
    say(settings())
    datalogger.deleteLog()
    basic.pause(6000 - control.millis())
    for (const unit of [FlashLogTimeStampFormat.Minutes, FlashLogTimeStampFormat.Milliseconds]) {
      datalogger.includeTimestamp(unit)
      datalogger.log(datalogger.createCV("x", 1))
    }
    say(datalogger.getRows(0, 4))
    datalogger.deleteLog(datalogger.DeleteType.Full)
    say(settings())`);
  board.until(() => board.lines().length === 6);
  const [all, counts, some, shown, timed, hidden] = board.lines().map((line) => JSON.parse(line));
  const rows = all.trimEnd().split("\n");
  for (const name of ["a", "b"])
    expect(rows.filter((row) => row[0] === name)).toEqual(
      Array.from({ length: 40 }, (_, i) => `${name},${name}${i}`),
    );
  expect([counts, some]).toEqual(["81 80 0 0", "who,what\na,a0||"]);
  expect(timed).toMatch(/^Time \(minutes\),x\n0\.10,1\nTime \(minutes\),x,Time \(milliseconds\)\n,1,6\d{3}$/);
  const nameAndSize = `${Buffer.from("MY_DATA HTM").toString("hex")} 0001f000`;
  expect([shown, hidden]).toEqual([`${nameAndSize} 01`, `${nameAndSize} 00`]);
  expect(fileOf(board).slice(0x2000)).toMatch(/^\xff+$/);
});

test("a full log is marked, and tells the program", async () => {
  const board = await boardWith(`
    datalogger.onLogFull(() => serial.writeLine("full"))
    // The journal then says that all but 1,276 bytes are used.
    if (__logStorage.read(0x1008, 1)[0] == 0xff) {
      __logStorage.write(0x1008, Buffer.fromUTF8("0001CB00"))
      control.reset()
    }
    let text = ""
    while (text.length < 499) text += "x"
    while (flashlog.logString(text + "\\n") == DAL.DEVICE_OK) {}`);
  expect(board.nextLine()).toBe("full");
  expect(fileOf(board).slice(0x1eb00)).toMatch(/^(x{499}\n){2}\xff{277}FUL$/);
});

test("the saved project names MakeCode's package, and the build says whose it used", async () => {
  const files = project("datalogger.deleteLog()");
  const problems = [];
  const hex = await compiler.build(files, { board: "V2", onProblem: (problem) => problems.push(problem) });
  expect(await projectInHex(hex, { pxtModules: true })).toEqual(files);
  expect(problems).toMatchObject([
    { severity: "info", message: expect.stringContaining("makecode-runtime") },
  ]);
  expect((await compiler.compile(files)).problems).toEqual([]);
});

test("MakeCode's own is used when it is asked for, or when a library reaches its C++", async () => {
  const reaching = library("raw", "//% shim=flashlog::beginRow\ndeclare function begin(): number");
  const modules = Object.entries(reaching).map(([name, text]) => [`pxt_modules/raw/${name}`, text]);
  for (const files of [
    project("datalogger.deleteLog()", { "makecode-runtime": "*" }),
    { ...project("begin()", { raw: "*" }), ...Object.fromEntries(modules) },
  ])
    await expect(compiler.build(files, { board: "V2" })).rejects.toThrow(/native runtime for .*flashlog/);
});
