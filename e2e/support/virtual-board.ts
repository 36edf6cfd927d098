import { onTestFinished } from "vitest";
import { PAGE_SIZE, random } from "./boards.js";
// The built file: vitest turns each import into a getter, which slows the emulator several times.
import { VirtualMicrobit } from "../../dist/virtual-device.js";
import { Microbit } from "makedock/device";

/**
 * A virtual board on the virtual clock, connected. `serial()` is all that it has printed. Without
 * `listens`, no flash spends time on filling DAPLink's serial port.
 */
export async function openBoard({ listens = true, ...options } = {}) {
  const virtual = new VirtualMicrobit({ clock: "virtual", ...options });
  const board = await Microbit.open(virtual.usb);
  let output = "";
  if (listens) board.on("serial", (text) => (output += text));
  onTestFinished(() => board.close());
  /** Runs the board until it has printed `text`, for at most 20 s of its own time. */
  const printed = async (text) => {
    const deadline = virtual.time + 20_000;
    while (!output.includes(text)) {
      if (virtual.time > deadline)
        throw new Error(`Waited for ${JSON.stringify(text)}, and got ${JSON.stringify(output)}`);
      virtual.advance(10);
      await new Promise((resolve) => setTimeout(resolve));
    }
  };
  return { virtual, board, printed, serial: () => output, forgetOutput: () => (output = "") };
}

/** Random pages after a first one that only sleeps, so that nothing writes to the flash at boot. */
export function someMemory(version, seed, pages, uicrWord = 0x12345678) {
  const next = random(seed);
  const flash = new Uint8Array(version === "V1" ? 0x40000 : 0x80000).fill(0xff);
  new Uint32Array(flash.buffer).set([0x20002000, 9, 0xe7fdbf30]);
  const size = PAGE_SIZE[version];
  for (const page of pages)
    flash.set(
      Uint8Array.from({ length: size }, () => next() * 256),
      page * size,
    );
  const uicr = new Uint8Array(0x400).fill(0xff);
  new DataView(uicr.buffer).setUint32(0x80, uicrWord, true);
  return { flash, uicr };
}

export const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
