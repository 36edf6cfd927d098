/** A stretch of time, in milliseconds. */
export interface TimeRange {
  from: number;
  to: number;
}

const CHUNK = 4096;
const BLOCK = 64;

/** Points are stored in chunks, so that growing copies nothing. Extremes are kept for each block and each chunk. */
class Chunk {
  readonly times = new Float64Array(CHUNK);
  /** NaN where the point is text. */
  readonly values = new Float64Array(CHUNK);
  readonly rows = new Uint32Array(CHUNK);
  readonly lows = new Float64Array(CHUNK / BLOCK).fill(Infinity);
  readonly highs = new Float64Array(CHUNK / BLOCK).fill(-Infinity);
  low = Infinity;
  high = -Infinity;
  texts?: string[];
  weight = 0;
}

/** Such a name is mostly a time stamp or an id. */
export const isMereNumber = (name: string): boolean => /^[\d.+-]+$/.test(name);

/** If so, names alone do not tell the series apart. */
export const haveSeveralOrigins = (all: Series[]): boolean =>
  all.some(({ origin }) => origin !== all[0]?.origin);

/** One name's points, in order of time. Its statistics cover dropped points too. */
export class Series {
  length = 0;
  unit?: string;
  /** How many points were numbers. */
  count = 0;
  last = NaN;
  min = Infinity;
  max = -Infinity;
  mean = 0;
  /** Its name says that it tells the time. */
  isNamedTime = false;
  /** The latest point's. */
  lastTime = -Infinity;
  lastRow = 0;
  /** How often a value was below the one before. */
  falls = 0;
  readonly #chunks: Chunk[] = [];

  /** `origin` tells boards, radio senders and the simulator apart. */
  constructor(
    readonly name: string,
    readonly origin: string,
  ) {}

  get key(): string {
    return `${this.origin}/${this.name}`;
  }

  /** Its name with its unit. */
  get label(): string {
    return this.unit ? `${this.name} (${this.unit})` : this.name;
  }

  /** A clock is in the table, but not on a chart. A "time" that goes up and down is a measurement after all. */
  get isClock(): boolean {
    return this.isNamedTime && (this.falls <= 1 || 4 * this.falls <= this.count);
  }

  get isCharted(): boolean {
    return this.count > 0 && !this.isClock;
  }

  /** `time` must not be before `lastTime`. Returns the point's share of the limit: long text counts for more. */
  add(time: number, value: number | string, row: number): number {
    const offset = this.length % CHUNK;
    if (offset === 0) this.#chunks.push(new Chunk());
    const chunk = this.#chunks[this.#chunks.length - 1]!;
    this.length++;
    chunk.times[offset] = this.lastTime = time;
    chunk.rows[offset] = this.lastRow = row;
    const weight = typeof value === "string" ? 1 + (value.length >> 4) : 1;
    chunk.weight += weight;
    if (typeof value === "string") {
      chunk.values[offset] = NaN;
      (chunk.texts ??= [])[offset] = value;
      return weight;
    }
    const block = Math.floor(offset / BLOCK);
    if (value < this.last) this.falls++;
    chunk.values[offset] = this.last = value;
    if (value < chunk.lows[block]!) chunk.low = Math.min(chunk.low, (chunk.lows[block] = value));
    if (value > chunk.highs[block]!) chunk.high = Math.max(chunk.high, (chunk.highs[block] = value));
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    this.mean += (value - this.mean) / ++this.count;
    return weight;
  }

  get canDrop(): boolean {
    return this.length >= CHUNK;
  }

  dropOldest(): { points: number; weight: number } {
    this.length -= CHUNK;
    return { points: CHUNK, weight: this.#chunks.shift()?.weight ?? 0 };
  }

  /** A copy that later points and drops leave alone. It shares the chunks. */
  snapshot(): Series {
    const copy = Object.assign(new Series(this.name, this.origin), this);
    copy.#chunks.push(...this.#chunks);
    return copy;
  }

  timeAt(index: number): number {
    return this.#chunks[Math.floor(index / CHUNK)]!.times[index % CHUNK]!;
  }

  rowAt(index: number): number {
    return this.#chunks[Math.floor(index / CHUNK)]!.rows[index % CHUNK]!;
  }

  valueAt(index: number): number | string {
    const chunk = this.#chunks[Math.floor(index / CHUNK)]!;
    return chunk.texts?.[index % CHUNK] ?? chunk.values[index % CHUNK]!;
  }

  /** How many points there are up to and including this time. */
  countUntil(time: number, low = 0): number {
    for (let high = this.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.timeAt(middle) <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** How many points are in the rows before this one. */
  countBeforeRow(row: number): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.rowAt(middle) < row) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The indexes of the points from one time to another, both included. */
  indexesOf({ from, to }: TimeRange): [first: number, end: number] {
    return [this.countUntil(from - 1e-3), this.countUntil(to)];
  }

  valueNear(time: number): number | string | undefined {
    if (this.length === 0) return undefined;
    const after = Math.min(this.countUntil(time), this.length - 1);
    const before = Math.max(0, after - 1);
    return this.valueAt(time - this.timeAt(before) < this.timeAt(after) - time ? before : after);
  }

  /** The lowest and highest value from one index up to another, without visiting every point. */
  extremes(from: number, to: number): [low: number, high: number] {
    let low = Infinity;
    let high = -Infinity;
    const take = (least: number, most: number, points: number): void => {
      if (least < low) low = least;
      if (most > high) high = most;
      from += points;
    };
    while (from < to) {
      const chunk = this.#chunks[Math.floor(from / CHUNK)]!;
      const offset = from % CHUNK;
      if (offset === 0 && to - from >= CHUNK) take(chunk.low, chunk.high, CHUNK);
      else if (offset % BLOCK === 0 && to - from >= BLOCK)
        take(chunk.lows[offset / BLOCK]!, chunk.highs[offset / BLOCK]!, BLOCK);
      else take(chunk.values[offset]!, chunk.values[offset]!, 1);
    }
    return [low, high];
  }
}
