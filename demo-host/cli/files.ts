// Blocking calls: for small files they take a fraction of the time, and a command has nothing else to do.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { decodeText } from "makedock/project";
import { describeError, errorCode } from "./errors.js";

/** Runs `work`, and puts the file's name before any error that does not name one. */
export async function about<Result>(path: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    const message = describeError(Object.assign(cause as Error, { path }));
    throw new Error(message.startsWith(`${path}: `) ? message : `${path}: ${message}`, { cause });
  }
}

export function parseFile<Result>(path: string, parse: (text: string) => Result): Promise<Result> {
  return about(path, () => parse(decodeText(readFileSync(path))));
}

export const readText = (path: string): Promise<string> => parseFile(path, (text) => text);

/** Undefined if there is no such file. */
export function readTextIfAny(path: string): Promise<string | undefined> {
  return readText(path).catch((error: Error) =>
    ["ENOENT", "ENOTDIR", "EISDIR"].includes(errorCode(error.cause)) ? undefined : Promise.reject(error),
  );
}

/** Writes beside each file first, so that a failure leaves the old ones whole. A link in a file's place is replaced, not followed. */
export async function writeFiles(files: Map<string, string | Uint8Array>): Promise<void> {
  const draft = (path: string): string => `${path}.${process.pid}.tmp`;
  const drafted: string[] = [];
  try {
    for (const [path, data] of files) {
      await about(path, () => writeFileSync(draft(path), data, { flag: "wx" }));
      drafted.push(path);
    }
    for (const path of files.keys()) await about(path, () => renameSync(draft(path), path));
  } finally {
    for (const path of drafted) rmSync(draft(path), { force: true });
  }
}
