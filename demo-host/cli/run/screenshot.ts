import { encode } from "fast-png";
import type { PartState, VirtualMicrobit } from "makedock/virtual-device";
import { decodePng } from "../../../extensions/sprite-editor/model/formats/png.js";
import { fontWith } from "../../../host-sdk/board/parts/lcd-font.js";
import { BOARD_TYPE } from "../../../host-sdk/virtual-device/diagram/part-types.js";
import { about, readBytes } from "../files.js";

type Picture = VirtualMicrobit["shield"]["screen"];

/** Takes a picture of a part, or without one of the board. */
export type Camera = (part?: string) => Picture;

/** Each LED is a square in a cell of this many pixels. */
const CELL = 32;
const MARGIN = 6;
const UNLIT = 40;

/** As in Wokwi, a NeoPixel is a square of this many pixels. */
const NEOPIXEL = 8;
/** A character of the LCD, with the gap after it. */
const CHARACTER = { width: 6, height: 9 };

function draw(width: number, height: number, colourAt: (x: number, y: number) => number[]): Picture {
  const rgba = new Uint8ClampedArray(4 * width * height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) rgba.set([...colourAt(x, y), 255], 4 * (y * width + x));
  return { width, height, rgba };
}

function pictureOfLeds(leds: readonly number[]): Picture {
  const isInside = (place: number): boolean => place % CELL >= MARGIN && place % CELL < CELL - MARGIN;
  return draw(5 * CELL, 5 * CELL, (x, y) => {
    const brightness = leds[5 * Math.floor(y / CELL) + Math.floor(x / CELL)]!;
    return isInside(x) && isInside(y) ? [UNLIT + brightness * (255 - UNLIT), UNLIT, UNLIT] : [0, 0, 0];
  });
}

function pictureOfPixels(pixels: readonly string[]): Picture {
  const colours = pixels.map((colour) => [...Buffer.from(colour.slice(1), "hex")]);
  return draw(NEOPIXEL * pixels.length, NEOPIXEL, (x) => colours[Math.floor(x / NEOPIXEL)]!);
}

/** Without the cursor, which may blink. */
function pictureOfLcd({ lines = [], codes = [], glyphs = [], backlight }: PartState): Picture {
  const { width, height } = CHARACTER;
  const font = fontWith(glyphs);
  const columns = codes.length / lines.length;
  return draw(width * columns - 1, height * lines.length - 1, (x, y) => {
    const code = codes[columns * Math.floor(y / height) + Math.floor(x / width)]!;
    const isDark = y % height < 8 && (font[8 * code + (y % height)]! >> (x % width)) & 1;
    if (isDark) return [0, 0, 0];
    return backlight ? [108, 178, 1] : [54, 89, 0];
  });
}

/** The board's picture is the shield's screen or, if that has not been used, the LEDs. */
export function cameraOn(virtual: VirtualMicrobit): Camera {
  let screenIsUsed = false;
  virtual.on("screen", () => (screenIsUsed = true));
  return (id) => {
    const part = id === undefined ? undefined : virtual.part(id);
    if (!part || part.type === BOARD_TYPE)
      return screenIsUsed ? virtual.shield.screen : pictureOfLeds(virtual.leds);
    const { state } = part;
    if (state.rgba) return state as Picture;
    if (state.codes) return pictureOfLcd(state);
    if (state.pixels) return pictureOfPixels(state.pixels);
    throw new Error(`The part "${id}" is a ${part.type}, which has no display or pixels.`);
  };
}

/** The bytes of a PNG file. */
export const toPng = ({ width, height, rgba }: Picture): Uint8Array => encode({ width, height, data: rgba });

/** @throws an error that says how the picture differs from the PNG at `path`. */
export async function compareWithFile({ width, height, rgba }: Picture, path: string): Promise<void> {
  const checkSize = (size: { width: number; height: number }): void => {
    if (size.width === width && size.height === height) return;
    throw new Error(
      `It is ${size.width} × ${size.height} pixels, and the part's picture is ${width} × ${height}.`,
    );
  };
  const wanted = await about(path, () => decodePng(readBytes(path), checkSize).rgba);
  const differing = Array.from({ length: width * height }, (_, pixel) => pixel).filter((pixel) =>
    [0, 1, 2, 3].some((channel) => rgba[4 * pixel + channel] !== wanted[4 * pixel + channel]),
  );
  const [first] = differing;
  if (first === undefined) return;
  const place = `x ${first % width}, y ${Math.floor(first / width)}`;
  throw new Error(
    `The picture differs from ${path} in ${differing.length} of its pixels, first at ${place}.`,
  );
}
