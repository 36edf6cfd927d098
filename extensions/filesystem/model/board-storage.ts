// The files of a running board. Names and contents come back as hex, so that no byte means anything to the REPL.
import { MakeDockError, toHex } from "../../common/shared.js";
import { utf8, type BoardFile } from "./files.js";
import type { Execute } from "./raw-repl.js";

export interface ListedFile {
  name: string;
  size: number;
  /** Equal for equal contents. */
  fingerprint: string;
}

const BLOCK = 64;
/** The largest prime below 2 ** 64. */
const MODULUS = 18446744073709551557n;
const MULTIPLIER = 1000003n;

/** A whole block is one number, so that the board's own arithmetic does the work and not a loop in Python. */
export function fingerprintOf(data: Uint8Array): string {
  let sum = 0n;
  for (let start = 0; start < data.length; start += BLOCK) {
    const block = data
      .subarray(start, start + BLOCK)
      .reduceRight((all, byte) => all * 256n + BigInt(byte), 0n);
    sum = (sum * MULTIPLIER + block) % MODULUS;
  }
  return `${data.length} ${sum}`;
}

/** In a function, so that the variables of the stopped program stay as they are. */
const locally = (lines: string[]): string =>
  `def _md():\n${lines.map((line) => ` ${line}\n`).join("")}_md()\ndel _md`;

const asHex = (bytes: string): string => `''.join('%02x'%c for c in ${bytes})`;

const pythonName = (name: string): string => `str(b'${toHex(utf8(name)).replace(/../g, "\\x$&")}','utf8')`;

/** Lenient, so that output with a gap in it is reported by its length. */
const pairsOf = (text: string): Uint8Array =>
  Uint8Array.from(text.match(/[0-9a-f]{2}/g) ?? [], (pair) => parseInt(pair, 16));

export async function listFiles(execute: Execute): Promise<ListedFile[]> {
  const listing = await execute(
    locally([
      "import os",
      "for n in os.listdir():",
      " f=open(n,'rb');h=0",
      " while 1:",
      `  b=f.read(${BLOCK})`,
      "  if not b:break",
      `  h=(h*${MULTIPLIER}+int.from_bytes(b,'little'))%${MODULUS}`,
      ` print(${asHex("bytes(n,'utf8')")},os.size(n),h)`,
    ]),
  );
  return Array.from(listing.matchAll(/([0-9a-f]+) (\d+) (\d+)/g), ([, name = "", size, sum]) => ({
    name: new TextDecoder("utf-8", { ignoreBOM: true }).decode(pairsOf(name)),
    size: Number(size),
    fingerprint: `${size} ${sum}`,
  }));
}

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
        ` print(${asHex("b")})`,
      ]),
    ),
  );
  if (data.length < size)
    throw new MakeDockError(
      "device",
      `Only ${data.length} of the ${size} bytes of ${name} arrived. Try again.`,
    );
  if (fingerprintOf(data) !== fingerprint)
    throw new MakeDockError("device", `${name} did not arrive as the board listed it. Try again.`);
  return { name, data };
}
