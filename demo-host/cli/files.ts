// Blocking calls: for small files they take a fraction of the time, and a command has nothing else to do.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { decodeText } from "makedock/project";
import { checkFileSize, LIMITS } from "../../extensions/sdk/common/shared.js";
import { LARGEST_PROJECT } from "../../host-sdk/project/archive/listing.js";
import { describeError, errorCode } from "./errors.js";

/** Runs `work`, and puts the file's name before any error that does not name one. The error keeps its code. */
export async function about<Result>(path: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    const message = describeError(Object.assign(cause as Error, { path }));
    const error = new Error(message.startsWith(`${path}: `) ? message : `${path}: ${message}`, { cause });
    throw Object.assign(error, { code: errorCode(cause) });
  }
}

/** The path of a file that is named from `folder`, unless its name is absolute. */
export const pathFrom = (folder: string, name: string): string =>
  isAbsolute(name) ? name : join(folder, name);

const CHUNK_BYTES = 2 ** 16;

/** Refuses a file that is over the limit from its size. A pipe has no size, and is read no further than the limit. */
export function readBytes(path: string, limit = LARGEST_PROJECT, check = checkFileSize): Buffer {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    check(size, limit);
    const chunks: Buffer[] = [];
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(Math.max(size - total, CHUNK_BYTES));
      const length = readSync(file, chunk);
      if (length === 0) return Buffer.concat(chunks);
      check((total += length), limit);
      chunks.push(chunk.subarray(0, length));
    }
  } finally {
    closeSync(file);
  }
}

/** The limit is on a hex's text, which takes twice the bytes as UTF-16. */
export function readHexBytes(path: string): Buffer {
  return readBytes(path, LIMITS.hexBytes, (bytes, limit) => checkFileSize(bytes / 2 - 1, limit));
}

/** Reads a text file and parses it. A failure names the file. */
export function parseFile<Result>(
  path: string,
  parse: (text: string) => Result,
  read: (path: string) => Buffer = readBytes,
): Promise<Result> {
  return about(path, () => parse(decodeText(read(path))));
}

/** Reads a text file. A failure names the file. */
export const readText = (path: string): Promise<string> => parseFile(path, (text) => text);

/** Undefined if there is no such file. */
export function readTextIfAny(path: string): Promise<string | undefined> {
  return readText(path).catch((error: Error) =>
    ["ENOENT", "ENOTDIR", "EISDIR"].includes(errorCode(error.cause)) ? undefined : Promise.reject(error),
  );
}

/** Whether the file has just these bytes. One of another size is not read. */
export function holds(path: string, data: Uint8Array): boolean {
  const found = statSync(path);
  return (!found.isFile() || found.size === data.length) && readBytes(path).equals(data);
}

/**
 * Writes files, by their paths in `folder`, and makes the folders that are missing. It writes beside each file first, so
 * that a failure leaves the old ones whole. A link in a file's place is replaced, not followed.
 */
export async function writeFiles(
  folder: string,
  named: Iterable<readonly [string, string | Uint8Array]>,
): Promise<void> {
  const files = new Map(Array.from(named, ([name, data]) => [join(folder, name), data]));
  const draft = (path: string): string => `${path}.${process.pid}.tmp`;
  const drafted: string[] = [];
  try {
    for (const [path, data] of files) {
      await about(path, () => mkdirSync(dirname(path), { recursive: true }));
      await about(path, () => writeFileSync(draft(path), data, { flag: "wx" }));
      drafted.push(path);
    }
    for (const path of files.keys()) await about(path, () => renameSync(draft(path), path));
  } finally {
    for (const path of drafted) rmSync(draft(path), { force: true });
  }
}

/** The same, for one file. */
export const writeFile = (path: string, data: string | Uint8Array): Promise<void> =>
  writeFiles("", [[path, data]]);
