// Where the user's program names the sprites.
import { english, str } from "../../../../protocol/support/localize/english.js";
import { firstFew } from "../../../../protocol/support/localize/first-few.js";
import { NAMESPACE } from "../formats/jres.js";
import { isOwnFile } from "./sprite-code.js";
import { constantsOf, type CodeUses, type Sprite } from "../sprites.js";

const MOST_LINES = 6;

/** Texts are matched too, so that the slashes in one do not start a comment. */
const TEXTS_AND_COMMENTS = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`|\/\/.*|\/\*[^]*?\*\//g;
const QUALIFIED_NAME = new RegExp(`(?<![\\w$.])${NAMESPACE}\\s*\\.\\s*(\\w+)`, "g");
const OPENS_NAMESPACE = new RegExp(`\\bnamespace\\s+${NAMESPACE}\\b`);

/** Comments and plain texts become blank lines. A template may hold code. */
const codeOf = (text: string): string =>
  text.replace(TEXTS_AND_COMMENTS, (found) => (found.startsWith("`") ? found : found.replace(/.+/g, "")));

function usersFiles(files: Record<string, string>): [name: string, code: string][] {
  return Object.entries(files)
    .filter(([name]) => /\.(ts|blocks)$/i.test(name) && !isOwnFile(name, files))
    .map(([name, text]) => [name, /\.ts$/i.test(name) ? codeOf(text) : text]);
}

/** The lines on which each file's `pattern` captures each name. */
export function gatherUses(sources: readonly { file: string; code: string; pattern: RegExp }[]): CodeUses {
  const uses = new Map<string, { file: string; line: number }[]>();
  for (const { file, code, pattern } of sources) {
    for (const [index, line] of code.split("\n").entries()) {
      for (const [, name = ""] of line.matchAll(pattern)) {
        if (!uses.has(name)) uses.set(name, []);
        uses.get(name)!.push({ file, line: index + 1 });
      }
    }
  }
  return uses;
}

/** MakeCode keeps `main.ts` in step with its own Python, so that needs no reading. */
export function findUses(files: Record<string, string>): CodeUses {
  return gatherUses(
    usersFiles(files).map(([file, code]) => ({
      file,
      code,
      pattern: OPENS_NAMESPACE.test(code) ? /(\w+)/g : QUALIFIED_NAME,
    })),
  );
}

/** Where the program uses any of these names: one for each file, such as "main.ts lines 3, 7". */
export function placesWith(names: readonly string[], uses: CodeUses | undefined): string[] {
  const found = names.flatMap((name) => uses?.get(name) ?? []);
  return Array.from(new Set(found.map(({ file }) => file)), (name) => {
    const lines = [...new Set(found.flatMap(({ file, line }) => (file === name ? line : [])))].sort(
      (a, b) => a - b,
    );
    if (/\.blocks$/i.test(name)) return english("the blocks");
    if (lines.length === 1) return english(str`${name} line ${lines[0]}`);
    return english(str`${name} lines {${firstFew(lines.map(String), MOST_LINES)}, list}`);
  });
}

/** Where the program uses a sprite, under any of its names. */
export const placesOf = (sprite: Sprite, uses: CodeUses | undefined): string[] =>
  placesWith(constantsOf(sprite), uses);

/** Whether the user's own code needs the package `bitmap`. */
export function usesBitmaps(files: Record<string, string>): boolean {
  return usersFiles(files).some(([, code]) => /\b(bmp|Bitmap|bitmaps)\b/.test(code));
}
