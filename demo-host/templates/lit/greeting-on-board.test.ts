import { Autosave } from "makedock/autosave";
import { testBoard, testEditor } from "makedock/testing";
import { expect, test } from "vitest";
import { format } from "./greeting.js";

test("a micro:bit says the greeting when A is pressed", { timeout: 60_000 }, async ({ skip }) => {
  const board = await testBoard();
  const main = 'serial.writeLine("ready")\ninput.onButtonPressed(Button.A, () => greeting.say())';
  const { editor } = await testEditor({ name: "greeting", files: { "main.ts": main }, board });
  const saved = await Autosave.open(editor, format);
  saved.update({ text: "Good morning" });
  await saved.flush();
  await editor.flash().catch((error: Error & { code?: string }) => {
    // A fresh clone has no compiler, since git ignores .makedock/.
    skip(error.code === "unsupported", error.message);
    throw error;
  });

  await board.untilSerial("ready");
  board.setButton("A", true);
  board.advance(200);
  board.setButton("A", false);
  expect(await board.untilSerial(/morning/)).toBe("Good morning");
  await board.until(() => board.leds.some(Boolean));
});
