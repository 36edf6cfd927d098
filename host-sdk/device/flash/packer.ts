// Shortens what a flash sends, since USB is slower than the chip. `writePages` in routines.asm undoes it.
//
// It works on halfwords, as Thumb code does. A job's items come in groups of sixteen, each after a halfword of flags,
// the first item's lowest. An item whose flag is clear is a halfword to write. One whose flag is set is
// `distance << 3 | length - 2`: it copies from that far back in the flash, which by then holds the image there.
import type { Image } from "./image.js";
import type { Plan } from "./plan.js";

const ITEMS_IN_GROUP = 16;
const LENGTH_BITS = 3;
const SHORTEST = 2;
const LONGEST = SHORTEST + 2 ** LENGTH_BITS - 1;
/** The board writes whole words, so the halfword just before may not be in the flash yet. */
const NEAREST = 2;
const FARTHEST = 2 ** (16 - LENGTH_BITS) - 1;
const HASH_BITS = 14;
/** Bounds the time that repetitive data takes. */
const MOST_CANDIDATES = 16;

/** The words of all of a plan's jobs, as they travel. */
export interface Packed {
  words: Uint32Array;
  /** The byte at which each job starts. */
  starts: number[];
}

/** Finds earlier runs of halfwords like the one at a place. Places must be asked for in rising order. */
class Repeats {
  /** By hash, the latest place that has it; and by place, the one before it with the same hash. */
  readonly #latest = new Int32Array(2 ** HASH_BITS).fill(-1);
  readonly #earlier = new Int32Array(FARTHEST + 1);
  #indexed = 0;

  constructor(private readonly halves: Uint16Array) {}

  /** The longest that starts from `floor` up, and would not reach past `end`. A length of 1 means none. */
  longestAt(at: number, floor: number, end: number): { distance: number; length: number } {
    const { halves } = this;
    const lowest = Math.max(floor, at - FARTHEST);
    for (let place = Math.max(this.#indexed, lowest); place <= at - NEAREST; this.#indexed = ++place) {
      const hash = this.#hashAt(place);
      this.#earlier[place & FARTHEST] = this.#latest[hash]!;
      this.#latest[hash] = place;
    }
    const most = Math.min(LONGEST, end - at);
    const best = { distance: 0, length: 1 };
    let place = this.#latest[this.#hashAt(at)]!;
    for (let tried = 0; tried < MOST_CANDIDATES && place >= lowest && best.length < most; tried++) {
      let length = 0;
      while (length < most && halves[place + length] === halves[at + length]) length++;
      if (length > best.length) [best.distance, best.length] = [at - place, length];
      place = this.#earlier[place & FARTHEST]!;
    }
    return best;
  }

  #hashAt(place: number): number {
    const pair = this.halves[place]! | ((this.halves[place + 1] ?? 0) << 16);
    return Math.imul(pair, 0x9e3779b1) >>> (32 - HASH_BITS);
  }
}

/** Packs the jobs in their order. Nothing is copied from a spared page, or from below one. */
export function pack({ flash }: Pick<Image, "flash">, pageSize: number, { jobs, spared }: Plan): Packed {
  const halves = new Uint16Array(flash.buffer);
  const repeats = new Repeats(halves);
  const packed: number[] = [];
  const starts = jobs.map(({ page, firstWord, words }) => {
    const start = 2 * packed.length;
    const floor = ((Math.max(-1, ...spared.filter((other) => other < page)) + 1) * pageSize) / 2;
    let at = (page * pageSize) / 2 + 2 * firstWord;
    for (const end = at + 2 * words.length; at < end;) {
      const flags = packed.push(0) - 1;
      for (let item = 0; item < ITEMS_IN_GROUP && at < end; item++) {
        const { distance, length } = repeats.longestAt(at, floor, end);
        if (length >= SHORTEST) packed[flags]! |= 1 << item;
        packed.push(length >= SHORTEST ? (distance << LENGTH_BITS) | (length - SHORTEST) : halves[at]!);
        at += length;
      }
    }
    return start;
  });
  if (packed.length % 2 === 1) packed.push(0);
  return { words: new Uint32Array(Uint16Array.from(packed).buffer), starts };
}
