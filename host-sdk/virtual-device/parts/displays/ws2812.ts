import { colourOf } from "../colour.js";
import type { Part, Socket } from "../part.js";

/** A longer pulse is a 1. By the datasheet, a 0 lasts up to 0.55 µs, and a 1 at least 0.65. */
const LONGEST_ZERO_US = 0.55;
/** After the line has been low for this long, the pixels show what they were sent. */
const RESET_US = 50;
const BITS_PER_PIXEL = 24;

/** A chain of NeoPixels. Each keeps the first 24 bits after a reset, green first, and passes the rest on. */
export function neoPixels(
  socket: Socket,
  count: number,
  input: string,
  output?: string,
): { pixels(): readonly string[]; reset(): void } {
  const next = output === undefined ? undefined : socket.wire(output);
  const received = new Uint8Array(3 * count);
  const shown = new Uint8Array(3 * count);
  let colours: string[] | undefined;
  let bits = 0;
  let fellAt = -Infinity;

  function latchBy(time: number): void {
    if (bits === 0 || time - fellAt < RESET_US) return;
    shown.set(received.subarray(0, 3 * Math.floor(bits / BITS_PER_PIXEL)));
    colours = undefined;
    bits = 0;
  }

  socket.wire(input).onPulse((start, width) => {
    // A chain that leads back to its own input would pass a pulse round for ever.
    if (width === 0 || start + width === fellAt) return;
    latchBy(start);
    fellAt = start + width;
    if (bits === count * BITS_PER_PIXEL) return next?.passOn(start, width);
    const index = bits++ >> 3;
    received[index] = (received[index]! << 1) | (width > LONGEST_ZERO_US ? 1 : 0);
  });

  return {
    pixels() {
      latchBy(socket.now);
      return (colours ??= Array.from({ length: count }, (_, index) =>
        colourOf(shown[3 * index + 1]!, shown[3 * index]!, shown[3 * index + 2]!),
      ));
    },
    reset() {
      shown.fill(0);
      colours = undefined;
      bits = 0;
    },
  };
}

/** A strip or a ring of NeoPixels. */
export function ws2812(socket: Socket): Part {
  const { pixels, reset } = neoPixels(socket, Number(socket.attrs.pixels), "DIN", "DOUT");
  return { state: () => ({ pixels: pixels() }), reset };
}
