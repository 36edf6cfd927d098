import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { localFirmwarePath } from "../../demo-host/cli/firmware.js";
// The built file: vitest turns each import into a getter, which slows the emulator several times.
import { testBoard, testEditor } from "../../dist/testing.js";
import { readExamples } from "../../scripts/folders.mjs";
import { compile } from "../support/compiler/compile.js";

async function start(options) {
  const board = await testBoard(options);
  onTestFinished(() => board.dispose());
  return board;
}

test("the sonar example reads its distance, with the diagram that its hex holds", async () => {
  const board = await start({ hex: await compile(readExamples().sonar, { board: "V2" }) });
  expect(await board.untilSerial(/^distance:/)).toBe("distance:120");
  board.part("sonar").set("distance", 20);
  await board.untilSerial("distance:20");
  await board.until(() => board.part("led").state.brightness === 1);
  await expect(board.untilSerial("distance:120", { timeout: 300 })).rejects.toMatchObject({
    code: "timeout",
    message: expect.stringMatching(
      /^Waited 300 ms for "distance:120"\. The board's time is [^]*\| distance:20$/,
    ),
  });
});

test("the robot example steers and stops", async () => {
  const board = await start({ hex: await compile(readExamples().robot, { board: "V2" }) });
  const robot = board.part("robot");
  await board.until(() => robot.state.left === 0.6 && robot.state.right === 0.6);
  robot.set("lineLeft", 1);
  await board.until(() => robot.state.left < 0.2 && robot.state.right === 0.6);
  robot.set("distance", 10);
  await board.until(() => robot.state.left === 0 && robot.state.right === 0);
});

test("an extension's code is built, flashed, heard and answered, until it panics", async () => {
  const board = await start({ version: "V1" });
  const main = `serial.writeLine("speed?")\npins.digitalWritePin(DigitalPin.P8, +serial.readLine() == SPEED ? 1 : 0)
input.onButtonPressed(Button.A, () => control.panic(42))`;
  const { editor } = await testEditor({ name: "robot", files: { "main.ts": main }, board });
  await editor.writeCode({ code: "const SPEED = 5" });
  await editor.onSerialLine(({ data }) => data === "speed?" && editor.writeSerial("5\n"));
  await editor.flash();
  await board.until(() => board.part("microbit").level("P8") === 1);
  expect(board.serial.trim()).toBe("speed?");

  board.setButton("A", true);
  board.advance(200);
  board.setButton("A", false);
  await expect(board.untilSerial("never")).rejects.toThrow(/^The program stopped .* Panic 042/);
});

test.skipIf(!localFirmwarePath())(
  "Python files run on the board that has firmware, the same each time",
  async () => {
    const firmware = { V1: readFileSync(localFirmwarePath(), "utf8") };
    const files = { "main.py": "import random\nprint(random.getrandbits(30))\n1/0" };
    const boards = await Promise.all(
      [{}, {}, { seed: 7 }].map((more) => start({ files, firmware, ...more })),
    );
    const [first, second, other] = await Promise.all(boards.map((board) => board.untilSerial(/^\d+$/)));
    expect([boards[0].version, first === second, first === other]).toEqual(["V1", true, false]);
    await expect(boards[0].untilSerial("never")).rejects.toThrow("in main.py, line 3: ZeroDivisionError");
  },
);

test("makedock/testing loads neither the emulator nor a compiler until testBoard is called", () => {
  const filesOf = (path) => {
    const source = readFileSync(new URL(path), "utf8");
    const imports = Array.from(source.matchAll(/^(?:import|export) (?:[^;]*? from )?["'](\.[^"']+)["']/gm));
    return [source, ...imports.flatMap(([, next]) => filesOf(new URL(next, path)))];
  };
  const loaded = filesOf(new URL("../../dist/testing.js", import.meta.url)).join("");
  expect(loaded).toContain("function testBoard");
  expect(loaded).not.toMatch(/class (VirtualMicrobit|MakeCodeCompiler|MicroPythonBuilder|Microbit)\b/);
});
