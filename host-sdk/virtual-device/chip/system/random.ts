/** Numbers from 0 to below 1, the same for the same seed and stream. It is a counter, mixed by MurmurHash3's last step. */
export function seededRandom(seed: number, stream: number): () => number {
  let counter = mix(mix(seed) ^ stream);
  return () => (mix((counter = (counter + 0x9e3779b9) | 0)) >>> 0) / 2 ** 32;
}

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
