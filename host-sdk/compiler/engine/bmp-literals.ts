// Without C++, MakeCode hands a `bmp` literal to the library as text, to be read while the program runs. Packing it here
// finds a bad character at once, and leaves the picture in flash at half a byte a pixel.
import { toHex } from "../../../protocol/formats/hex-digits.js";
import { english, str } from "../../../protocol/support/localize/english.js";
import type { CodeProblem } from "../types.js";
import type { PxtCompileOptions, TsNode, TypeScript } from "./pxt-api.js";

/** The characters for each colour. */
// prettier-ignore
const GROUPS = ["0.", "1#", "2T", "3t", "4N", "5n", "6G", "7g", "8", "9", "aAR", "bBP", "cCp", "dDO", "eEY", "fFW"];
const COLOURS = new Map(
  GROUPS.flatMap((group, colour) => [...group].map((character) => [character, colour])),
);

interface Literal {
  from: number;
  to: number;
  rows: string[][];
}

function literalsIn(ts: TypeScript, name: string, text: string): Literal[] {
  const literals: Literal[] = [];
  const visit = (node: TsNode): void => {
    const content = node.tag?.text === "bmp" ? node.template?.text : undefined;
    if (content === undefined) return ts.forEachChild(node, visit);
    const rows = content.split("\n").map((row) => [...row.replace(/[ \t\r]/g, "")]);
    literals.push({ from: node.getStart(), to: node.end, rows: rows.filter((row) => row.length > 0) });
  };
  ts.forEachChild(ts.createSourceFile(name, text, ts.ScriptTarget.ES5, true), visit);
  return literals;
}

/** MakeCode's format for pictures, as hex digits. */
function pack(rows: string[][]): string {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const stride = 4 * Math.ceil(rows.length / 8);
  const bytes = new Uint8Array(8 + width * stride);
  bytes.set([0x87, 4, width & 255, width >> 8, rows.length & 255, rows.length >> 8]);
  for (const [y, row] of rows.entries()) {
    for (const [x, character] of row.entries())
      bytes[8 + x * stride + (y >> 1)]! |= COLOURS.get(character)! << (4 * (y & 1));
  }
  return toHex(bytes);
}

/** The call, stretched over the literal's characters and lines so that no place in the file moves. */
function inPlaceOf(literal: string, opening: string): string | undefined {
  const lineEnds = literal.match(/\r?\n/g)?.join("") ?? "";
  const room = literal.length - opening.length - lineEnds.length - 1;
  if (room < 0) return undefined;
  const lastLine = lineEnds ? Math.min(room, literal.length - literal.lastIndexOf("\n") - 2) : 0;
  return `${opening}${" ".repeat(room - lastLine)}${lineEnds}${" ".repeat(lastLine)})`;
}

function badCharacter(file: string, text: string, { from, to }: Literal, character: string): CodeProblem {
  const found = text.indexOf(character, text.indexOf("`", from));
  const at = found >= 0 && found < to ? found : from;
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  const name = /\P{C}/u.test(character) && /\S/.test(character) ? `"${character}"` : `U+${code}`;
  return {
    severity: "error",
    message: english(
      str`${name} is not a colour. A bmp picture holds dots, the digits 0 to 9 and the letters a to f.`,
    ),
    file,
    line: text.slice(0, at).split("\n").length,
    from: at,
    to: at + character.length,
  };
}

/** Changes the sources in `options`. Gives a problem for each literal that has a bad character. */
export function packLiterals(ts: TypeScript, { fileSystem, jres }: PxtCompileOptions): CodeProblem[] {
  const problems: CodeProblem[] = [];
  let count = 0;
  for (const [file, text] of Object.entries(fileSystem)) {
    if (!file.endsWith(".ts") || !/\bbmp\s*`\s*[^`\s]/.test(text)) continue;
    let result = "";
    for (const literal of literalsIn(ts, file, text)) {
      const bad = literal.rows.flat().find((character) => !COLOURS.has(character));
      if (bad) problems.push(badCharacter(file, text, literal, bad));
      // A hex literal that holds such a name stands for that resource.
      const id = `__bmp${count++}`;
      const call = inPlaceOf(text.slice(literal.from, literal.to), `__bmp(hex\`${id}\``);
      if (bad || !call || literal.rows.length === 0) continue;
      jres[id] = { id, data: pack(literal.rows), dataEncoding: "hex", mimeType: "image/x-mkcd-f4" };
      result += text.slice(result.length, literal.from) + call;
    }
    fileSystem[file] = result + text.slice(result.length);
  }
  return problems;
}
