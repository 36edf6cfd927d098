import type { Bitmap } from "../bitmap.js";
import { declaration, NAMESPACE, type Artwork } from "../formats/jres.js";
import { literalRows, parseLiteral } from "../formats/literal.js";
import { blocksCode, listing } from "./sprite-blocks.js";
import { frameNames, successorOf, type Sprite } from "../sprites.js";

/** Also how the editor knows its own file among the project's. */
const CODE_HEADING = `// Written by the sprite editor. Edits here are overwritten.\nnamespace ${NAMESPACE} {\n`;

const LED_CONSTANT = /const ([a-z][A-Za-z0-9]*)(?:_\d+)? = images\.createImage\(`((?:\s*[.#]){25}\s*)`/g;

/** Whether this is the editor's `.ts`, or a file beside it. */
export const isOwnFile = (name: string, files: Record<string, string>): boolean =>
  files[name.replace(/\.\w+$/, ".ts")]?.replaceAll("\r", "").includes(CODE_HEADING) ?? false;

const annotation = (...words: (string | undefined)[]): string =>
  words.some(Boolean) ? `    //% ${words.filter(Boolean).join(" ")}\n` : "";

const constant = (name: string, value: string | number): string => `    export const ${name} = ${value};\n`;

function ledImage(frame: Bitmap): string {
  const rows = literalRows(frame, (colour) => (colour ? "#" : "."));
  return `images.createImage(\`\n${rows.map((row) => `        ${row}\n`).join("")}    \`)`;
}

function spriteCode(sprite: Sprite, isMicrobit: boolean): string {
  const { id, frames, interval, tags, formerNames = [] } = sprite;
  const led = isMicrobit ? sprite.led : undefined;
  const names = frameNames(sprite);
  const listingOf = (name: string): string | undefined => (isMicrobit ? listing(sprite, name) : undefined);
  // Not `fixedInstance` on the micro:bit: MakeCode drops such an argument when it turns code into blocks.
  const declare = (name: string): string =>
    isMicrobit
      ? declaration(name, "bitmaps.ofBuffer", undefined, tags).replace("fixedInstance ", "")
      : declaration(name, "image.ofBuffer", "images._image", tags);
  const lines = names.map(
    (name, index) =>
      annotation(listingOf(name)) + (led ? constant(name, ledImage(frames[index]!)) : declare(name)),
  );
  // `whenUsed` keeps a constant, and the pictures that it names, out of a program that does not use it.
  const derived = (name: string, value: string | number): string =>
    annotation("whenUsed", listingOf(name)) + constant(name, value);
  lines.push(
    derived(`${id}_frames`, `[${names.join(", ")}]`),
    derived(`${id}_interval`, interval),
    ...formerNames.map((former) => derived(former, successorOf(former, sprite))),
  );
  if (led?.shown) {
    lines.push(
      names.length > 1
        ? `    basic.forever(() => ${id}_frames.forEach((frame) => frame.showImage(0, ${id}_interval)));\n`
        : `    ${id}.showImage(0, 0);\n`,
    );
  }
  return lines.join("");
}

/** Adds what only the code tells about a sprite whose `.jres` entry has no `makedock` field. */
export function completedFromCode(artwork: Artwork, code: string): Artwork {
  const { codeName: id } = artwork;
  if (!id || artwork.interval) return artwork;
  const interval = Number(new RegExp(`const ${id}_interval = ([\\d.]+);`).exec(code)?.[1]);
  const isLed = code.includes(`const ${id} = images.createImage(`);
  const shown = code.includes(` ${id}.showImage(0, 0);`) || code.includes(`=> ${id}_frames.forEach(`);
  return { ...artwork, ...(interval > 0 && { interval }), ...(isLed && { led: { shown } }) };
}

/** The LED pictures in the editor's own code, which holds them whole. A sprite's pixels are not in it. */
export function ledPicturesIn(code: string): Artwork[] {
  const pictures = new Map<string, Artwork>();
  for (const [, id = "", rows = ""] of code.matchAll(LED_CONSTANT)) {
    if (!pictures.has(id)) pictures.set(id, { name: id, codeName: id, frames: [], tags: [] });
    pictures.get(id)!.frames.push(parseLiteral(rows));
  }
  return [...pictures.values()];
}

/** The TypeScript that declares the sprites, for the micro:bit or in Arcade's form. */
export function spritesCode(sprites: readonly Sprite[], isMicrobit: boolean): string {
  const constants = sprites.map((sprite) => spriteCode(sprite, isMicrobit)).join("");
  return `${CODE_HEADING}${constants}}\n${isMicrobit ? blocksCode(sprites) : ""}`;
}
