import { onTestFinished } from "vitest";
import { hexFor, memoryOf, preload } from "./boards.js";
// The built file: vitest turns each import into a getter, which slows the emulator several times.
import { VirtualMicrobit } from "../../dist/virtual-device.js";

/** A virtual board that holds `hex` and has just been reset, with no driver. `lines()` is what it has printed. */
export function runningBoard(hex, options = {}) {
  const { version = "V2" } = options;
  const virtual = new VirtualMicrobit({ clock: "virtual", ...options, version });
  onTestFinished(() => virtual.dispose());
  preload(virtual, memoryOf(version, /^:0400000A/m.test(hex) ? hexFor(version, hex) : hex));
  virtual.reset();
  let output = "";
  virtual.onSerial((byte) => (output += byte === 0 ? "" : String.fromCharCode(byte)));
  const lines = () =>
    output
      .split("\n")
      .slice(0, -1)
      .map((line) => line.trim());

  /** Runs the board until `isMet`, for at most 20 s of its own time. */
  function until(isMet) {
    for (const deadline = virtual.time + 20_000; !isMet(); virtual.advance(10))
      if (virtual.time > deadline) throw new Error(`Waited for ${isMet}, and got ${JSON.stringify(output)}`);
  }

  /** Runs it until it has printed one more line, and gives that. */
  function nextLine() {
    const count = lines().length;
    until(() => lines().length > count);
    return lines()[count];
  }

  return { virtual, lines, until, nextLine };
}
