import { Microbit } from "makedock/device";
import { expect, onTestFinished, test } from "vitest";
import { micropythonHex } from "../support/boards.js";
import { sharedCompiler, withConfig } from "../support/compiler/node-compiler.js";
import { openBoard } from "../support/virtual-board.js";

const compiler = await sharedCompiler();
const PROGRAM = withConfig({
  "main.ts": `// 注释
serial.onDataReceived("\\n", () => serial.writeLine("got " + serial.readLine().length + " °"))
serial.writeLine("t: 21.5 °C")
serial.writeValue("温度", 8)`,
});

test.each(["V1", "V2"])(
  "a MakeCode program's text is read and written as Latin-1 on a %s, whoever flashed it",
  async (version) => {
    const problems = [];
    const hex = await compiler.build(PROGRAM, {
      board: version,
      onProblem: (problem) => problems.push(problem),
    });
    expect(problems).toMatchObject([
      { severity: "info", line: 4, message: expect.stringContaining("cannot print 温 度,") },
    ]);
    const { virtual, board, printed } = await openBoard({ version });
    let onWire = "";
    virtual.on("serial", (text) => (onWire += text));
    await board.flash(hex);
    await printed("t: 21.5 °C");
    expect(onWire).toContain("t: 21.5 °C");

    await board.close();
    const other = await Microbit.open(virtual.usb);
    onTestFinished(() => other.close());
    let output = "";
    other.on("serial", (text) => (output += text));
    await other.write("é\n");
    await expect
      .poll(() => (virtual.advance(10), output), { interval: 1, timeout: 60_000 })
      .toContain("got 1 °");
  },
);

test.runIf(micropythonHex())("and after a flash of MicroPython as UTF-8", async () => {
  const { board, printed } = await openBoard({ version: "V1" });
  await board.flash(await compiler.build(PROGRAM, { board: "V1" }));
  await printed("°C");
  await board.flash(micropythonHex());
  await printed(">>> ");
  await board.write("print('\\u6e29')\r");
  await printed("温");
});
