import type { TestBoard, TestBoardOptions } from "./board/test-board.js";

/**
 * A virtual micro:bit on the virtual clock, with a program flashed and its parts wired. The emulator is loaded by the
 * first call, and a compiler only for `files`.
 * @example
 * const board = await testBoard({ files: { "main.ts": 'serial.writeLine("ready")' } });
 * await board.untilSerial("ready");
 */
export async function testBoard(options: TestBoardOptions = {}): Promise<TestBoard> {
  const { TestBoard } = await import("./board/test-board.js");
  return TestBoard.start(options);
}
