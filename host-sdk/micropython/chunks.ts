// MicroPython's storage: linked chunks of 128 bytes, and one spare page. microbit-fs writes the same bytes, but
// refuses empty files, loses some names, and cannot read an image whose spare page has moved.
import { MakeDockError } from "../../protocol/errors.js";
import { english, str } from "../../protocol/support/localize/english.js";
import { utf8, type BoardFile } from "./files.js";
import { CHUNK_DATA, CHUNK_SIZE, storedSize } from "./storage.js";

const SPARE_PAGE = 0xfd;
const FILE_START = 0xfe;
const UNUSED = 0xff;

/** Chunks are numbered from 1. Each starts with the number of the one before it, and ends with that of the next. */
export function writeChunks(files: readonly BoardFile[], size: number, pageSize: number): Uint8Array {
  const region = new Uint8Array(size).fill(UNUSED);
  let number = 1;
  for (const file of files) {
    const name = utf8(file.name);
    const content = Uint8Array.from([
      (2 + name.length + file.data.length) % CHUNK_DATA,
      name.length,
      ...name,
      ...file.data,
    ]);
    const count = storedSize(file) / CHUNK_SIZE;
    for (let index = 0; index < count; index++, number++) {
      const chunk = region.subarray((number - 1) * CHUNK_SIZE, number * CHUNK_SIZE);
      chunk[0] = index === 0 ? FILE_START : number - 1;
      chunk.set(content.subarray(index * CHUNK_DATA, (index + 1) * CHUNK_DATA), 1);
      if (index < count - 1) chunk[CHUNK_SIZE - 1] = number + 1;
    }
  }
  if (files.length > 0) region[size - pageSize] = SPARE_PAGE;
  return region;
}

/** The files in the part of the flash that holds MicroPython's filesystem. */
export function readChunks(region: Uint8Array, pageSize: number): BoardFile[] {
  const chunks = region[0] === SPARE_PAGE ? region.subarray(pageSize) : region.subarray(0, -pageSize);
  const chunkAt = (number: number): Uint8Array =>
    chunks.subarray((number - 1) * CHUNK_SIZE, number * CHUNK_SIZE);
  const files: BoardFile[] = [];
  for (let first = 1; first * CHUNK_SIZE <= chunks.length; first++) {
    const [marker, endOffset = 0, nameLength = 0] = chunkAt(first);
    if (marker !== FILE_START) continue;
    const name = new TextDecoder("utf-8", { ignoreBOM: true }).decode(
      chunkAt(first).subarray(3, 3 + nameLength),
    );
    const damaged = (): MakeDockError =>
      new MakeDockError("bad-hex", english(str`The file "${name}" in the hex is damaged.`));
    if (nameLength === 0 || nameLength > CHUNK_DATA - 3 || files.some((file) => file.name === name))
      throw damaged();

    const content: number[] = [];
    let number = first;
    for (let next; (next = chunkAt(number)[CHUNK_SIZE - 1]!) !== UNUSED; number = next) {
      // The link back also rules out a loop.
      if (next === 0 || chunkAt(next)[0] !== number) throw damaged();
      content.push(...chunkAt(number).subarray(1, -1));
    }
    // A file that was never closed has no end offset, and MicroPython reads it as empty.
    content.push(...chunkAt(number).subarray(1, 1 + Math.min(endOffset, CHUNK_DATA)));
    files.push({ name, data: Uint8Array.from(endOffset === UNUSED ? [] : content.slice(2 + nameLength)) });
  }
  return files;
}
