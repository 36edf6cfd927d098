import { DEFAULT_PALETTE, paletteBytes } from "../../../../sdk/common/shared.js";
import { literalRows, parseLiteral } from "../../formats/literal.js";
import { matchColours } from "../../formats/sheet.js";

/** From a bitmap, or from a literal's rows between slashes, in the usual colours. */
export function picture(rows) {
  const { width, height, pixels } =
    typeof rows === "string" ? parseLiteral(rows.replaceAll("/", "\n")) : rows;
  const colours = Array.from(pixels, (colour) => [
    ...paletteBytes([DEFAULT_PALETTE[colour]]),
    colour ? 255 : 0,
  ]);
  return { width, height, rgba: Uint8Array.from(colours.flat()) };
}

/** Of a picture or a bitmap. */
export const rowsOf = (image) =>
  literalRows(image.rgba ? matchColours(image, DEFAULT_PALETTE) : image)
    .join("/")
    .replaceAll(" ", "");

/** Whether reading gives something, or else fails with one of our errors. */
export function isCoded(read) {
  try {
    return Boolean(read());
  } catch (error) {
    if (error.name === "MakeDockError") return true;
    throw error;
  }
}
