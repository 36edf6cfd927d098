import { readFile, rename, rm, writeFile } from "node:fs/promises";
import { decodeText } from "makedock/project";
import { describeError, errorCode } from "./errors.js";

/** Runs `work`, and puts the file's name before any error that does not name one. */
export async function about<Result>(path: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    throw new Error(
      describeError(Object.assign(cause as Error, { path }))
        .replace(`${path}: `, "")
        .replace(/^/, () => `${path}: `),
      { cause },
    );
  }
}

export function readText(path: string): Promise<string> {
  return about(path, async () => decodeText(await readFile(path)));
}

/** Undefined if there is no such file. */
export function readTextIfAny(path: string): Promise<string | undefined> {
  return readText(path).catch((error: Error) =>
    ["ENOENT", "ENOTDIR", "EISDIR"].includes(errorCode(error.cause)) ? undefined : Promise.reject(error),
  );
}

/** Writes beside each file first, so that a failure leaves the old ones whole. A link in a file's place is replaced, not followed. */
export async function writeFiles(files: Map<string, string | Uint8Array>): Promise<void> {
  const draft = (path: string): string => `${path}.${process.pid}.tmp`;
  try {
    for (const [path, data] of files) await about(path, () => writeFile(draft(path), data, { flag: "wx" }));
    for (const path of files.keys()) await about(path, () => rename(draft(path), path));
  } finally {
    await Promise.allSettled([...files.keys()].map((path) => rm(draft(path))));
  }
}
