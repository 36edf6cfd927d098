// The files of a running board. Names and contents come back as hex, so that no byte means anything to the REPL.
// Each line that the board prints is one word, so that a chart which is listening takes none of it for a reading.
import { english, str } from "../../../protocol/support/localize/english.js";
import { commonEnds } from "../../../protocol/support/text-change.js";
import { MakeDockError, toMakeDockError } from "../../sdk/common/shared.js";
import { utf8, type BoardFile } from "../../../host-sdk/micropython/files.js";
import type { Execute } from "./raw-repl.js";

/** A file on the board, known by its size and a hash of its contents. */
export interface ListedFile {
  name: string;
  size: number;
  /** Equal for equal contents. */
  fingerprint: string;
}

/** Of a file, in one command. The board compiles each, in what memory it has. */
const PIECE = 512;
/** The board holds the unchanged parts of a file in its memory while it writes the file anew. */
const WORTH_KEEPING = 100;

const CLOSE = ";f.close();import os;print('s%ds'%os.size(n))";

const BLOCK = 64;
const LONG_BLOCK = 256;
/** The largest prime below 2 ** 64. */
const MODULUS = 18446744073709551557n;
const MULTIPLIER = 1000003n;

/** A whole block is one number, so that the board's own arithmetic does the work and not a loop in Python. */
const withBlock = (sum: bigint, block: ArrayLike<number>): bigint =>
  (sum * MULTIPLIER + Array.from(block).reduceRight((all, byte) => all * 256n + BigInt(byte), 0n)) % MODULUS;

const blocksOf = (data: Uint8Array, size: number): Uint8Array[] =>
  Array.from({ length: Math.ceil(data.length / size) }, (_, at) => data.subarray(at * size, (at + 1) * size));

/** What `listFiles` gives for these contents. */
export const fingerprintOf = (data: Uint8Array): string =>
  `${data.length} ${blocksOf(data, BLOCK).reduce(withBlock, 0n)}`;

/** In a function, so that the variables of the stopped program stay as they are. */
const locally = (lines: string[]): string =>
  `def _md():\n${lines.map((line) => ` ${line}\n`).join("")}_md()\ndel _md`;

const asHex = (bytes: string): string => `''.join('%02x'%c for c in ${bytes})`;

function bytesLiteral(data: Uint8Array): string {
  const escape = (byte: number): string => {
    if (byte === 0x0a) return "\\n";
    const isPlain = byte >= 0x20 && byte < 0x7f && byte !== 0x27 && byte !== 0x5c;
    return isPlain ? String.fromCharCode(byte) : `\\x${byte.toString(16).padStart(2, "0")}`;
  };
  return `b'${Array.from(data, escape).join("")}'`;
}

const pythonName = (name: string): string =>
  /^[\w.-]+$/.test(name) ? `'${name}'` : `str(${bytesLiteral(utf8(name))},'utf8')`;

/** Lenient, so that output with a gap in it is reported by its length. */
const pairsOf = (text: string): Uint8Array =>
  Uint8Array.from(text.match(/[0-9a-f]{2}/g) ?? [], (pair) => parseInt(pair, 16));

/** Lists the board's files through its prompt. It counts their bytes: `os.size` is wrong for one that was never closed. */
export async function listFiles(execute: Execute): Promise<ListedFile[]> {
  const listing = await execute(
    locally([
      "import os",
      "for n in os.listdir():",
      " f=open(n,'rb');h=s=0",
      " while 1:",
      `  b=f.read(${BLOCK})`,
      "  if not b:break",
      `  s+=len(b);h=(h*${MULTIPLIER}+int.from_bytes(b,'little'))%${MODULUS}`,
      ` print('n%ss%sh%s'%(${asHex("bytes(n,'utf8')")},s,h))`,
    ]),
  );
  return Array.from(listing.matchAll(/n([0-9a-f]+)s(\d+)h(\d+)/g), ([, name = "", size, sum]) => ({
    name: new TextDecoder("utf-8", { ignoreBOM: true }).decode(pairsOf(name)),
    size: Number(size),
    fingerprint: `${size} ${sum}`,
  }));
}

/** The board's files are not those that `onlyIfHolding` was told of, or it had no memory to spare. List them. */
export class Unconfirmed extends Error {}

/**
 * Gives an `Execute` whose first command runs only if the board holds exactly these files, and otherwise throws
 * `Unconfirmed`. The board reads every byte for that, as for a listing, but it is told how in fewer words and needs no
 * turn of its own. It uses the board's variables, so start afresh.
 */
export function onlyIfHolding(execute: Execute, files: readonly BoardFile[]): Execute {
  // The 1 after each block makes its length count, and the 3 tells a name from contents.
  const expected = [...files]
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .reduce(
      (sum, { name, data }) =>
        [utf8(name), ...blocksOf(data, LONG_BLOCK)]
          .map((block) => [...block, 0x31])
          .reduce(withBlock, sum * 3n),
      0n,
    );
  let check = `import os
h=0
for n in sorted(os.listdir()):
 f=open(n,'rb');b=bytes(n,'utf8');h*=3
 while b:h=(h*${MULTIPLIER}+int.from_bytes(b+b'1','little'))%(2**64-${2n ** 64n - MODULUS});b=f.read(${LONG_BLOCK})
1/(h==${expected})
`;
  return async (code) => {
    const output = await execute(check + code).catch(async (error: unknown) => {
      // The check takes memory too, which the command may do without.
      if (!check || !/ZeroDivisionError|MemoryError/.test(toMakeDockError(error).message)) throw error;
      await execute("a=z=b=0");
      throw new Unconfirmed();
    });
    check = "";
    return output;
  };
}

/** Which of these modules are built into the board's firmware. */
export async function builtInModules(execute: Execute, names: readonly string[]): Promise<string[]> {
  if (names.length === 0) return [];
  const [listing = ""] = (await execute("help('modules')")).split("Plus any");
  return names.filter((name) => listing.split(/[\s/]+/).includes(name));
}

/** Reads one of the board's files through its prompt. */
export async function fetchFile(
  execute: Execute,
  { name, size, fingerprint }: ListedFile,
): Promise<BoardFile> {
  const data = pairsOf(
    await execute(
      locally([
        `f=open(${pythonName(name)},'rb')`,
        "while 1:",
        " b=f.read(24)",
        " if not b:break",
        ` print('x'+${asHex("b")})`,
      ]),
    ),
  );
  if (data.length < size)
    throw new MakeDockError(
      "device",
      english(str`Only ${data.length} of the ${size} bytes of ${name} arrived. Try again.`),
    );
  if (fingerprintOf(data) !== fingerprint)
    throw new MakeDockError(
      "device",
      english(str`${name} did not arrive as the board listed it. Try again.`),
    );
  return { name, data };
}

/** Deletes one of the board's files through its prompt. */
export async function removeFile(execute: Execute, name: string): Promise<void> {
  await execute(`import os\nos.remove(${pythonName(name)})`);
}

/** One command for each piece, with `before` in the first and `after` in the last. Gives the last one's output. */
async function writePieces(
  execute: Execute,
  data: Uint8Array,
  before: string,
  after: string,
): Promise<string> {
  for (let start = 0; ; start += PIECE) {
    const command = `${start === 0 ? before : ""}f.write(${bytesLiteral(data.subarray(start, start + PIECE))})`;
    if (start + PIECE >= data.length) return execute(command + after);
    await execute(command);
  }
}

/** Gives undefined if too little is unchanged, or the board has no memory for it. */
async function writeChange(
  execute: Execute,
  { name, data }: BoardFile,
  old: Uint8Array,
): Promise<string | undefined> {
  const [head, tail] = commonEnds(old, data);
  if (head + tail < WORTH_KEEPING) return undefined;
  const read = `f=open(n,'rb').read;a=f(${head});f(${old.length - head - tail});z=f(${tail});`;
  try {
    return await writePieces(
      execute,
      data.subarray(head, data.length - tail),
      `n=${pythonName(name)};${read}f=open(n,'wb');f.write(a);`,
      `;f.write(z);a=z=0${CLOSE}`,
    );
  } catch (error) {
    if (!toMakeDockError(error).message.includes("MemoryError")) throw error;
    await execute("a=z=0");
    return undefined;
  }
}

/** Where the board has `old`, only the changed part is sent. It uses the board's variables, so start afresh. */
export async function writeFile(execute: Execute, file: BoardFile, old?: BoardFile): Promise<void> {
  const { name, data } = file;
  const answer =
    (old && (await writeChange(execute, file, old.data))) ??
    (await writePieces(execute, data, `n=${pythonName(name)};f=open(n,'wb');`, CLOSE));
  // The line has no flow control, so what can go wrong is that bytes are dropped.
  if (answer.trim() !== `s${data.length}s`)
    throw new MakeDockError("device", english(str`${name} did not arrive whole. Run again, or use Flash.`));
}
