// Palettes as Lospec, GIMP, Aseprite, Paint Shop Pro and Paint.NET save them.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { parseJsonFile, toHex } from "../../../sdk/common/shared.js";
import { decodeText } from "../../../sdk/common/text.js";

const RIFF_PALETTE = /^RIFF[^]{4}PAL data/;
const RIFF_COLOURS_AT = 24;

/** `rrggbb`, with or without `#`. Paint.NET puts alpha first, where CSS puts it last. */
function fromDigits(text: string): string | undefined {
  const match = /^(?:#([0-9a-f]{6})(?:[0-9a-f]{2})?|(?:0x)?(?:[0-9a-f]{2})?([0-9a-f]{6}))$/i.exec(text);
  return match ? `#${match[1] ?? match[2]}`.toLowerCase() : undefined;
}

/** Red, green and blue, before any alpha or name. */
function fromNumbers(text: string): string | undefined {
  const channels = /^(\d+)\s+(\d+)\s+(\d+)(?!\S)/.exec(text)?.slice(1).map(Number);
  return channels?.every((channel) => channel < 256) ? `#${toHex(Uint8Array.from(channels))}` : undefined;
}

function fromLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const heading = lines.findIndex(Boolean);
  const first = lines[heading] ?? "";
  if (/^:[0-9a-f]{10}/i.test(first)) refuse(english("It is a program for a board, and not a palette."));
  const isJasc = /^JASC-PAL/i.test(first);
  const isGimp = /^GIMP Palette/i.test(first);
  const skipped = isGimp ? /^(#|[a-z]+( Palette$|:))/i : /^(;|\/\/|JASC-PAL$)/i;
  return lines.flatMap((line, index) => {
    // A JASC file gives its version and its count first.
    if (!line || skipped.test(line) || (isJasc && /^\d+$/.test(line))) return [];
    const colour = isJasc || isGimp ? fromNumbers(line) : fromDigits(line.replace(/\s*;.*/, ""));
    return colour ?? refuse(english(str`Line ${index + 1} is not a colour: ${line.slice(0, 40)}`));
  });
}

/** Lospec's JSON has `colors`, and a `pxt.json` has `palette`. */
function fromJson(text: string): string[] {
  const { colors, palette } = parseJsonFile(english("The file"), text);
  const list = colors ?? palette;
  if (!Array.isArray(list)) refuse(english('It has no list of "colors".'));
  return list.map(
    (colour) =>
      (typeof colour === "string" && fromDigits(colour.trim())) ||
      refuse(english(str`${JSON.stringify(colour)} is not a colour.`)),
  );
}

function fromRiff(bytes: Uint8Array): string[] {
  const length = (bytes[RIFF_COLOURS_AT - 2] ?? 0) | ((bytes[RIFF_COLOURS_AT - 1] ?? 0) << 8);
  if (bytes.length < RIFF_COLOURS_AT + 4 * length) refuse(english("The palette is cut short."));
  return Array.from(
    { length },
    (_, index) => `#${toHex(bytes.subarray(RIFF_COLOURS_AT + 4 * index).subarray(0, 3))}`,
  );
}

/** Every colour of the file, as `#rrggbb`. */
export function readPaletteFile(bytes: Uint8Array): string[] {
  const fromText = (text: string): string[] =>
    text.trimStart().startsWith("{") ? fromJson(text) : fromLines(text);
  const colours = RIFF_PALETTE.test(String.fromCharCode(...bytes.subarray(0, 16)))
    ? fromRiff(bytes)
    : fromText(decodeText(bytes));
  return colours.length > 0 ? colours : refuse(english("It holds no colours."));
}

/** A palette as a `.hex` file, with a colour on each line. */
export const toHexPalette = (palette: readonly string[]): string =>
  palette.map((colour) => `${colour.slice(1)}\n`).join("");
