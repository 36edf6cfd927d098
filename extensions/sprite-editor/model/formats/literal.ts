import { english, str } from "../../../../protocol/support/localize/english.js";
import { refuse } from "../../../../protocol/support/refuse.js";
import { LIMITS, MakeDockError } from "../../../sdk/common/shared.js";
import { generate, type Bitmap } from "../bitmap.js";

/** The characters for each colour. */
const GROUPS = [
  ".0",
  "1#",
  "2T",
  "3t",
  "4N",
  "5n",
  "6G",
  "7g",
  "8",
  "9",
  "aAR",
  "bBP",
  "cCp",
  "dDO",
  "eEY",
  "fFW",
];
const COLOURS = new Map(
  GROUPS.flatMap((group, colour) => Array.from(group, (character) => [character, colour] as const)),
);

/** The rows of a bitmap as they stand in a literal. */
export function literalRows(
  { width, height, pixels }: Bitmap,
  characterFor = (colour: number): string => GROUPS[colour]![0]!,
): string[] {
  return Array.from({ length: height }, (_, y) =>
    Array.from(pixels.subarray(y * width, (y + 1) * width), characterFor).join(" "),
  );
}

/** A bitmap as an `img` or `bmp` literal. */
export function toLiteral(bitmap: Bitmap, tag: "img" | "bmp"): string {
  return `${tag}\`\n${literalRows(bitmap)
    .map((row) => `    ${row}\n`)
    .join("")}\``;
}

/** Each `img` or `bmp` literal of TypeScript or of MakeCode's Python, with its place in the text. */
export function findLiterals(code: string): { rows: string; start: number; end: number }[] {
  return Array.from(code.matchAll(/\b(?:img|bmp)\s*(?:`([^`]*)`|\(\s*"""([^"]*)"""\s*\))/g), (match) => ({
    rows: match[1] ?? match[2]!,
    start: match.index,
    end: match.index + match[0].length,
  }));
}

/** Every picture in the text: its literals, or else what it has in backticks, or else its bare rows. */
export function parseLiterals(text: string): Bitmap[] {
  const literals = findLiterals(text).map(({ rows }) => rows);
  return (literals.length > 0 ? literals : (text.match(/`[^`]*`/g) ?? [text])).map(parseLiteral);
}

/** Reads an `img` or `bmp` literal, or only its rows. Short rows are padded. */
export function parseLiteral(text: string): Bitmap {
  const rows = (/`([^`]*)`/.exec(text)?.[1] ?? text)
    .split(/\r\n?|\n/)
    .map((row) => row.replace(/\s/g, ""))
    .filter(Boolean);
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) refuse(english("The text holds no pixels."));
  if (Math.max(width, rows.length) > LIMITS.pngSide)
    throw new MakeDockError(
      "limit",
      english(str`A picture may be at most ${LIMITS.pngSide} pixels on a side.`),
    );
  return generate({ width, height: rows.length }, (x, y) => {
    const character = rows[y]![x] ?? ".";
    const colour = COLOURS.get(character);
    if (colour === undefined) refuse(english(str`Row ${y + 1} has "${character}", which is no colour.`));
    return colour;
  });
}
