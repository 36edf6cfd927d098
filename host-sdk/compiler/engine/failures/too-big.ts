// pxt says only by how much a program is too big. This finds what takes the room.
import type { BoardVersion } from "../../../../protocol/data.js";
import { fromBase64 } from "../../../../protocol/formats/base64.js";
import { toHex } from "../../../../protocol/formats/hex-digits.js";
import { english, str } from "../../../../protocol/support/localize/english.js";
import { configProblem, type CodeProblem, type Place } from "../../types.js";
import type { MakeCode, Pxtc, PxtCompileOptions } from "../pxt-api.js";
import { allNodes, placeIn } from "./source-places.js";

const THINGS_NAMED = 3;
/** Any address of a function will do to measure a call of it. */
const SOME_FUNCTION = 0x20001;

/** What a user would know a part of the program as. */
interface Thing {
  name: string;
  place?: Place;
}

/** The bytes of each function and literal, as pxt's assembler measures them. */
function measure(
  { assembler, thumb }: Pxtc,
  assembly: string,
): { id: string; description: string; size: number }[] {
  const file = new assembler.File(new thumb.ThumbProcessor());
  file.codeSizeStats = true;
  file.lookupExternalLabel = (name) => (/::|^__aeabi/.test(name) ? SOME_FUNCTION : null);
  file.emit(assembly.replace(/^(_img\d+):/gm, ".object $1\n$&"));
  return Object.values(file.idToObject).map(({ id, description, size }) => ({ id, description, size }));
}

const packageOf = (file: string): string | undefined => /^pxt_modules\/([^/]+)/.exec(file)?.[1];

/** What each literal belongs to, by its text in the assembly. */
function ownersOfLiterals(
  { ts, pxtc }: MakeCode,
  { fileSystem, jres }: PxtCompileOptions,
): Map<string, Thing> {
  const digitsOf = (id: string): string | undefined => {
    if (!Object.hasOwn(jres, id)) return undefined;
    const { data, dataEncoding } = jres[id]!;
    const bytes = dataEncoding === "hex" ? undefined : fromBase64(data);
    return bytes ? toHex(bytes) : data;
  };
  const owners = new Map<string, Thing>();
  for (const { file, node, variable } of allNodes(ts, fileSystem)) {
    const written = node.tag?.text === "hex" ? node.template?.text?.replace(/\s/g, "") : undefined;
    if (written === undefined && node.kind !== ts.SyntaxKind.StringLiteral) continue;
    const resource = written === undefined ? undefined : digitsOf(written || (variable ?? ""));
    const digits = (resource ?? written)?.toLowerCase();
    const key =
      digits === undefined
        ? pxtc.asmStringLiteral(node.text!)
        : digits.padEnd(4 * Math.ceil(digits.length / 4), "0");
    const library = packageOf(file);
    if (library) {
      if (!owners.has(key)) owners.set(key, { name: english(str`the package ${library}`) });
      continue;
    }
    const place = placeIn(file, fileSystem[file]!, node.pos, node.end);
    // The later frames of an animation are NAME_1, NAME_2 and so on.
    const first = variable?.replace(/_\d+$/, "") ?? "";
    const name = Object.hasOwn(jres, first) ? first : variable;
    const kind = resource ? "sprite" : (digits && "data") || "text";
    owners.set(key, { name: describeLiteral(kind, name, place), place });
  }
  return owners;
}

function ownerOfCode(description: string, { fileSystem }: PxtCompileOptions): Thing | undefined {
  const [, file, line, name] = /^(.*)\((\d+),\d+\): (.*)$/.exec(description) ?? [];
  if (!file) return undefined;
  if (name === "<main>") return { name: english("the code outside any function") };
  if (!Object.hasOwn(fileSystem, file)) return { name: english(str`the package ${file.split("/")[0]}`) };
  const from = fileSystem[file]!.split("\n", Number(line) - 1).reduce(
    (sum, text) => sum + text.length + 1,
    0,
  );
  const place = { file, line: Number(line), from, to: from };
  if (/^\W|^inline$/.test(name!)) return { name: english(str`the function in ${file}, line ${line}`), place };
  return { name: english(str`the function ${name}`), place };
}

function describeLiteral(kind: string, name: string | undefined, { file, line }: Place): string {
  if (kind === "sprite")
    return name ? english(str`the sprite ${name}`) : english(str`the sprite in ${file}, line ${line}`);
  if (kind === "data")
    return name ? english(str`the data ${name}`) : english(str`the data in ${file}, line ${line}`);
  return name ? english(str`the text ${name}`) : english(str`the text in ${file}, line ${line}`);
}

function withSize({ name, size }: Thing & { size: number }): string {
  return size < 1000
    ? english(str`${name} ({${size}, number} bytes)`)
    : english(str`${name} (about ${Math.round(size / 1000)} kB)`);
}

/** `assembly` is the program that did not fit, and `message` what pxt said of it. */
export function tooBig(
  makecode: MakeCode,
  options: PxtCompileOptions,
  { assembly, message, board }: { assembly: string; message: string; board: BoardVersion },
): CodeProblem {
  const literalTexts = assembly.matchAll(
    /^\s*(_(?:str|hexlit)\d+):.*\n(?:\s*\.(?:short|word).*\n)*\s*\.(?:string|hex) (.*)/gm,
  );
  const literals = new Map([...literalTexts].map(([, label, text]) => [label!, text!.trim()]));
  const owners = ownersOfLiterals(makecode, options);
  const things = new Map<string, Thing & { size: number }>();
  for (const { id, description, size } of measure(makecode.pxtc, assembly)) {
    const thing = id.startsWith("_img")
      ? { name: english("the LED pictures") }
      : (owners.get(literals.get(id) ?? "?") ?? ownerOfCode(description, options));
    const known = thing && things.get(thing.name);
    if (known) known.size += size;
    else if (thing) things.set(thing.name, { ...thing, size });
  }
  const largest = [...things.values()].sort((a, b) => b.size - a.size).slice(0, THINGS_NAMED);
  const excess = Number(/\d+/.exec(message)?.[0]);
  const text = english(
    str`Program too big for a micro:bit ${board}, by {${excess}, number} bytes. The largest things in it are {${largest.map(withSize)}, list}.`,
  );
  return { ...configProblem(text), ...largest[0]?.place };
}
