import { VirtualMicrobit } from "../../../dist/virtual-device.js";
import { hexFor, memoryOf, preload } from "../boards.js";

/** A virtual V2 in a shield, which has run a hex for one second. */
export function bootedShield(hex) {
  const board = new VirtualMicrobit({ version: "V2", shield: true, clock: "virtual" });
  preload(board, memoryOf("V2", /^:0400000A/m.test(hex) ? hexFor("V2", hex) : hex));
  board.reset();
  board.advance(1000);
  return board;
}

/** Sends the embedded page a virtual board's screen. */
export function pushBoardPicture(page, rgba) {
  return page.evaluate(
    (data) => window.host.pushPacket({ source: "board", channel: "makedock/board-shield", data }),
    new Uint8Array(rgba),
  );
}
