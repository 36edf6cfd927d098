import { describe, expect, test } from "vitest";
import { readLog } from "../../extensions/chart/model/serial/index.js";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { compile } from "../support/compiler/compile.js";
import { realFirmware } from "../support/firmware.js";
import { runningBoard } from "../support/running-board.js";

const firmware = await realFirmware("micropython-v2");

/** A virtual V2 that has run this program to its end. */
function boardAfter(program) {
  const data = Buffer.from(`import log\nfrom microbit import *\n${program}\nprint("done")\n`);
  const hex = new HexTemplate(readMicroPythonHex(firmware).firmwares).build([{ name: "main.py", data }]);
  const { virtual, lines } = runningBoard(hex);
  const runs = () => lines().filter((line) => line.endsWith("done")).length;
  const finish = (count) => {
    while (runs() < count && virtual.time < 60_000) virtual.advance(100);
    expect(runs(), lines().join("\n")).toBe(count);
  };
  finish(1);
  return { virtual, lines, runAgain: () => (virtual.reset(), finish(runs() + 1)) };
}

const valuesOf = ({ samples }, name) =>
  samples.flatMap(({ series, value }) => (series === name ? value : []));

describe.runIf(firmware)("a log that MicroPython writes on the virtual V2", () => {
  test("keeps each run's spacing across a reset, and a column that is added later", async () => {
    const { virtual, runAgain } = boardAfter(`
log.set_labels("temp", timestamp=log.MILLISECONDS)
for temp in (20, 21):
    log.add(temp=temp)
    sleep(2000)
log.add(temp=22, light=100)`);
    runAgain();
    const log = await readLog(virtual.dataLog);
    expect(valuesOf(log, "temp")).toEqual([20, 21, 22, 20, 21, 22]);
    expect(valuesOf(log, "light")).toEqual([100, 100]);
    const times = log.samples.filter(({ series }) => series === "temp").map(({ time }) => time);
    for (const row of [1, 2, 4, 5]) expect(Math.round((times[row] - times[row - 1]) / 1000)).toBe(2);
    expect(times[3]).toBeGreaterThan(times[2]);
    expect(log.remarks).toEqual([expect.stringContaining("restarts")]);
  });

  test("has every row when it is full, and none of them once it is deleted", async () => {
    const { virtual, lines, runAgain } = boardAfter(`
if button_a.is_pressed():
    log.delete()
    log.add(fresh=7)
else:
    try:
        for row in range(100000):
            log.add(row=row, note="x" * 500)
    except OSError:
        print(row)`);
    const full = await readLog(virtual.dataLog);
    expect(valuesOf(full, "row")).toEqual([...Array(Number(lines()[0])).keys()]);
    expect(full.remarks).toEqual([expect.stringContaining("The log is full")]);

    virtual.setButton("A", true);
    runAgain();
    expect(Buffer.from(virtual.dataLog).includes("xxxxx"), "Old rows are still in the file").toBe(true);
    expect(await readLog(virtual.dataLog)).toMatchObject({
      samples: [{ series: "fresh", value: 7 }],
      remarks: [],
    });
  });

  test.each(["pass", "log.add(x=1)\nlog.delete()"])("is empty after %j", (program) =>
    expect(readLog(boardAfter(program).virtual.dataLog)).rejects.toThrow("The data log is empty"),
  );
});

test.runIf(firmware)("from 0x800, datalogger's log equals MicroPython's, which is CODAL's own", async () => {
  // Each start adds a column, and the third fills the log.
  const python = boardAfter(`
start = 1 if button_a.is_pressed() else 2 if button_b.is_pressed() else 0
log.set_labels("row", "note", timestamp=None)
try:
    for row in range(1000 if start == 2 else 40):
        cells = {"row": row, "note": "a,b-->" + "x" * (row * 7 % 23 + 200 * start)}
        if row > 20: cells["late" + str(start)] = row
        log.add(cells)
except OSError:
    pass`);
  const main = `
const start = input.buttonIsPressed(Button.A) ? 1 : input.buttonIsPressed(Button.B) ? 2 : 0
let isFull = false
datalogger.onLogFull(() => isFull = true)
datalogger.includeTimestamp(FlashLogTimeStampFormat.None)
datalogger.setColumnTitles("row", "note")
for (let row = 0; row < (start == 2 ? 1000 : 40) && !isFull; row++) {
  const note = Buffer.create(row * 7 % 23 + 200 * start)
  note.fill(120)
  const cells = [datalogger.createCV("row", row), datalogger.createCV("note", "a,b-->" + note.toString())]
  if (row > 20) cells.push(datalogger.createCV("late" + start, row))
  datalogger.logData(cells)
  basic.pause(1)
}
serial.writeLine("done")`;
  const hex = await compile(
    { "main.ts": `basic.pause(100)${main}` },
    { board: "V2", dependencies: { datalogger: "*" } },
  );
  const ours = runningBoard(hex);
  // This MicroPython fails to write the mark of a full log, in the last three bytes.
  const logOf = ({ virtual }) => Buffer.from(virtual.dataLog.subarray(0x800, -3)).toString("latin1");
  for (const button of [undefined, "A", "B"]) {
    if (button) {
      for (const { virtual } of [python, ours])
        for (const name of "AB") virtual.setButton(name, name === button);
      python.runAgain();
      ours.virtual.reset();
    }
    expect(ours.nextLine()).toBe("done");
    expect(logOf(ours).split("\n")).toEqual(logOf(python).split("\n"));
  }
  expect((await readLog(ours.virtual.dataLog)).remarks).toContainEqual(
    expect.stringContaining("The log is full"),
  );
});
