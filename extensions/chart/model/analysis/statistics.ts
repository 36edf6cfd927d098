import type { Series, TimeRange } from "../series.js";

/** The least-squares line through the means. */
export interface Fit {
  slope: number;
  meanX: number;
  meanY: number;
  /** R², from 0 to 1. NaN where y is constant. */
  determination: number;
  /** From the lowest y to the highest. */
  spread: number;
}

/** The height of a line of best fit at `x`. */
export const fittedAt = ({ slope, meanX, meanY }: Fit, x: number): number => meanY + slope * (x - meanX);

/** Statistics of y, and its line against x. Sums are taken about the running means, since times are huge numbers. */
export class Summary {
  count = 0;
  min = Infinity;
  max = -Infinity;
  minX = Infinity;
  maxX = -Infinity;
  #meanX = 0;
  #meanY = 0;
  #xx = 0;
  #xy = 0;
  #yy = 0;

  add(x: number, y: number): void {
    const dx = x - this.#meanX;
    const dy = y - this.#meanY;
    this.#meanX += dx / ++this.count;
    this.#meanY += dy / this.count;
    this.#xx += dx * (x - this.#meanX);
    this.#xy += dx * (y - this.#meanY);
    this.#yy += dy * (y - this.#meanY);
    if (y < this.min) this.min = y;
    if (y > this.max) this.max = y;
    if (x < this.minX) this.minX = x;
    if (x > this.maxX) this.maxX = x;
  }

  get mean(): number {
    return this.count > 0 ? this.#meanY : NaN;
  }

  /** Undefined until there are two different x. */
  get fit(): Fit | undefined {
    if (this.maxX <= this.minX) return undefined;
    const slope = this.#xy / this.#xx;
    return {
      slope,
      meanX: this.#meanX,
      meanY: this.#meanY,
      determination: (slope * this.#xy) / this.#yy,
      spread: this.max - this.min,
    };
  }
}

interface Stretch {
  summary: Summary;
  points: number;
}

const MOST_REMEMBERED = 64;
/** By the row of their first point. A stretch that has only grown since the last redraw is continued. */
const remembered = new WeakMap<Series, Map<number, Stretch>>();

/** Of a series' values against time. */
export function summarise(series: Series, range: TimeRange): Summary {
  const [first, end] = series.indexesOf(range);
  if (first >= end) return new Summary();
  let known = remembered.get(series);
  if (!known || known.size > MOST_REMEMBERED) remembered.set(series, (known = new Map<number, Stretch>()));
  const earlier = known.get(series.rowAt(first));
  const { summary, points } =
    earlier && earlier.points <= end - first ? earlier : { summary: new Summary(), points: 0 };
  for (let index = first + points; index < end; index++) {
    const value = series.valueAt(index);
    if (typeof value === "number") summary.add(series.timeAt(index), value);
  }
  known.set(series.rowAt(first), { summary, points: end - first });
  return summary;
}
