import { encode } from "fast-png";
import type { VirtualMicrobit } from "makedock/virtual-device";

type Picture = VirtualMicrobit["shield"]["screen"];

/** Each LED is a square in a cell of this many pixels. */
const CELL = 32;
const MARGIN = 6;
const UNLIT = 40;

function pictureOfLeds(leds: readonly number[]): Picture {
  const size = 5 * CELL;
  const rgba = new Uint8ClampedArray(4 * size * size);
  const isInside = (place: number): boolean => place % CELL >= MARGIN && place % CELL < CELL - MARGIN;
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const brightness = leds[5 * Math.floor(y / CELL) + Math.floor(x / CELL)]!;
      const led = [UNLIT + brightness * (255 - UNLIT), UNLIT, UNLIT, 255];
      rgba.set(isInside(x) && isInside(y) ? led : [0, 0, 0, 255], 4 * (y * size + x));
    }
  }
  return { width: size, height: size, rgba };
}

/** Gives a function that makes a PNG of the shield's screen or, if that has not been used, of the LEDs. */
export function watchForScreenshot(virtual: VirtualMicrobit, hasShield: boolean): () => Uint8Array {
  let usesScreen = false;
  if (hasShield) virtual.shield.onScreen(() => (usesScreen = true));
  return () => {
    const { width, height, rgba } = usesScreen ? virtual.shield.screen : pictureOfLeds(virtual.leds);
    return encode({ width, height, data: rgba });
  };
}
