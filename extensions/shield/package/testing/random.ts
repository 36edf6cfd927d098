// Part of a MakeCode program. The test puts SEED and ROUNDS before it.
let state = SEED;

function pick(low: number, high: number): number {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return low + ((state >>> 8) % (high - low + 1));
}

function randomBytes(length: number, highest: number): Buffer {
  const bytes = Buffer.create(length);
  for (let at = 0; at < length; at++) bytes[at] = pick(0, highest);
  return bytes;
}
