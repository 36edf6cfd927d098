import { Unzlib } from "fflate";
import { english } from "../../../../protocol/support/localize/english.js";

const STEP = 16_384;

/** Unpacks zlib data, and stops at `size`, however much more it would give. */
export function inflate(parts: Uint8Array[], size: number, damaged: (cause: string) => never): Uint8Array {
  const output = new Uint8Array(size);
  let length = 0;
  const stream = new Unzlib((piece) => {
    output.set(piece.subarray(0, size - length), length);
    length = Math.min(size, length + piece.length);
  });
  try {
    for (const part of parts) {
      for (let offset = 0; offset < part.length && length < size; offset += STEP)
        stream.push(part.subarray(offset, offset + STEP));
    }
    if (length < size) stream.push(new Uint8Array(0), true);
  } catch {
    damaged(english("its pixels cannot be unpacked"));
  }
  return length === size ? output : damaged(english("it has too few pixels"));
}
