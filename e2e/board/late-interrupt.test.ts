import { expect, test } from "vitest";
import { RawRepl } from "../../extensions/filesystem/model/raw-repl.js";
import { HexTemplate } from "../../host-sdk/micropython/hex-template.js";
import { readMicroPythonHex } from "../../host-sdk/micropython/micropython-hex.js";
import { micropythonHex } from "../support/boards.js";
import { runningBoard } from "../support/running-board.js";

test("a Ctrl-C that comes just as a V1's program ends does not fail the next command", async () => {
  const main = { name: "main.py", data: Buffer.from('print("!")\nx = 7 ** 30') };
  const hex = new HexTemplate(readMicroPythonHex(micropythonHex()).firmwares).build([main]);
  const { virtual, until } = runningBoard(hex, { version: "V1" });
  const send = (text, ms) => (virtual.sendSerial([...Buffer.from(text)]), virtual.advance(ms));
  const repl = new RawRepl(async (text) => send(text, 25));
  let output = "";
  virtual.onSerial((byte) => {
    output += String.fromCharCode(byte);
    repl.receive(String.fromCharCode(byte));
  });
  until(() => output.endsWith(">>> "));

  /** Starts the program again, and sends Ctrl-C this long after its output. Says whether that stopped it. */
  function interruptAfter(microseconds) {
    output = "";
    send("\x04", 0);
    while (!output.includes("!")) virtual.advance(0.05);
    virtual.advance(microseconds / 1000);
    send("\x03", 25);
    return output.includes("KeyboardInterrupt");
  }

  let end = 0;
  while (interruptAfter(end)) end += 100;
  let heldBack = 0;
  for (let delay = end - 120; delay < end + 20; delay += 2) {
    const hasStopped = interruptAfter(delay);
    expect(await repl.converse((execute) => execute("print(6 * 7)"))).toBe("42\r\n");
    heldBack += !hasStopped && output.includes("KeyboardInterrupt");
  }
  expect(heldBack).toBeGreaterThan(0);
});
