// The LED pictures as a module for MicroPython, which has no colour screen.
import { PYTHON_KEYWORDS } from "../../../sdk/common/python-keywords.js";
import { generate, type Bitmap } from "../bitmap.js";
import { literalRows } from "../formats/literal.js";
import { successorOf, type Sprite } from "../sprites.js";
import { SHOW_PICTURE } from "./sprite-blocks.js";

/** Also how the editor knows its own module among the project's files. */
export const PYTHON_HEADING = "# Written by the sprite editor. Edits here are overwritten.\n";

const IMAGE = /\bImage\(((?:\s*(?:"[\d:]*"|'[\d:]*'))+)\s*\)/g;

/** A constant's name in Python, where a keyword gets an underscore. */
export const pythonName = (constant: string): string =>
  PYTHON_KEYWORDS.has(constant) ? `${constant}_` : constant;

/** Such as `Image("090:909")`. */
export function toPythonImage(frame: Bitmap): string {
  const rows = literalRows(frame, (colour) => (colour ? "9" : "0"));
  return `Image("${rows.join(":").replaceAll(" ", "")}")`;
}

/** The pictures that some Python writes out. An LED of any brightness is on. */
export function parsePythonImages(code: string): Bitmap[] {
  return Array.from(code.matchAll(IMAGE), ([, texts]) => {
    const rows = texts!
      .replace(/[^\d:]/g, "")
      .replace(/:$/, "")
      .split(":");
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
    return generate({ width, height: rows.length }, (x, y) => +(Number(rows[y]![x]) > 0));
  });
}

function pictureCode(picture: Sprite): string {
  const { id, frames, interval, formerNames = [] } = picture;
  const lines = [
    `${id}_frames = [${frames.map((frame) => `\n    ${toPythonImage(frame)},`).join("")}\n]`,
    `${pythonName(id)} = ${id}_frames[0]`,
    `${id}_interval = ${Math.round(interval)}`,
    // A V1 has little memory, so a single frame has no name of its own.
    ...formerNames
      .filter((former) => !/_\d/.test(former))
      .map((former) => `${pythonName(former)} = ${pythonName(successorOf(former, picture))}`),
  ];
  return `\n${lines.join("\n")}\n`;
}

const playing = ({ id }: Sprite, options = ""): string =>
  `_display.show(${id}_frames, delay=${id}_interval${options})`;

/** The module. It holds only names in code and digits, and nothing that the user has typed. */
export function picturesModule(sprites: readonly Sprite[]): string {
  const pictures = sprites.filter(({ led }) => led);
  const plays = pictures
    .filter(({ frames }) => frames.length > 1)
    .map((picture) => `    if image is ${pythonName(picture.id)}:\n        return ${playing(picture)}\n`);
  const atStart = pictures
    .filter(({ led }) => led!.shown)
    .map((picture) =>
      picture.frames.length > 1
        ? `\n${playing(picture, ", wait=False, loop=True")}\n`
        : `\n_display.show(${pythonName(picture.id)})\n`,
    );
  // A picture may be called "display".
  return `${PYTHON_HEADING}from microbit import Image, display as _display
${pictures.map(pictureCode).join("")}

def ${SHOW_PICTURE}(image):
    """Shows an LED picture. One with frames plays once."""
${plays.join("")}    _display.show(image)
${atStart.join("")}`;
}
