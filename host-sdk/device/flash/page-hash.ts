const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Murmur3's block loop with two seeds, as the routine on the board computes it. */
export function pageHash(words: Uint32Array): bigint {
  let low = 0x2f9be6cc;
  let high = 0x1ec3a6c8;
  for (const word of words) {
    const mixed = Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    low = (Math.imul(rotateLeft(low ^ mixed, 13), 5) + 0xe6546b64) | 0;
    high = (Math.imul(rotateLeft(high ^ mixed, 13), 5) + 0xe6546b64) | 0;
  }
  return (BigInt(high >>> 0) << 32n) | BigInt(low >>> 0);
}

/** The board also hashes its pages' hashes, this many at a time. */
export const PAGES_IN_DIGEST = 16;

/** The hash of one group of page hashes. */
export function digestOf(hashes: BigUint64Array, group: number): bigint {
  return pageHash(
    new Uint32Array(hashes.slice(PAGES_IN_DIGEST * group, PAGES_IN_DIGEST * (group + 1)).buffer),
  );
}
