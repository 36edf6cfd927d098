import { expect, test } from "vitest";
import { micropythonHex } from "../../../e2e/support/boards.js";
import { compile } from "../../../e2e/support/compiler/compile.js";
import { openBoard } from "../../../e2e/support/virtual-board.js";
import { forwardOutputs } from "./outputs.js";

/** No poll falls in the flash, as on a busy computer. `eventsOf` runs the board for a time. */
async function flashed(version, hex) {
  const { virtual, board } = await openBoard({ version, listens: false });
  const told = [];
  const noteFlashing = forwardOutputs(virtual, ({ name }) => told.push(name));
  board.on("status", ({ state }) => noteFlashing(state === "flashing"));
  await board.flash(hex);
  const eventsOf = (milliseconds) => {
    virtual.advance(milliseconds);
    return told.splice(0);
  };
  return { board, eventsOf };
}

test("what a V2 writes during its first start is not stored work", async () => {
  const { eventsOf } = await flashed("V2", await compile({ "main.ts": "led.plot(0, 0)" }, { board: "V2" }));
  const events = eventsOf(5000);
  expect(events).toContain("leds");
  expect(events).not.toContain("stored");
});

test("a file that is written later is", async () => {
  const { board, eventsOf } = await flashed("V1", micropythonHex());
  expect(eventsOf(5000)).not.toContain("stored");
  await board.write("open('a', 'w').write('1')\r");
  expect(eventsOf(500)).toContain("stored");
});
