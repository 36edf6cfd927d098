import { clamp } from "../../../protocol/support/clamp.js";

/** How many times as long as the work takes is waited before it. */
const PATIENCE = 3;

/**
 * How long the keys must rest before the compiler is given some work. The longer that work takes, the longer the pause,
 * so that a slow computer draws the keys first.
 */
export class TypingPause {
  /** The quicker of the last two counts, so that one slow answer, such as the first, changes nothing. */
  #times = [0, 0];

  constructor(private readonly limits: { least: number; most: number }) {}

  get milliseconds(): number {
    return clamp(PATIENCE * Math.min(...this.#times), this.limits.least, this.limits.most);
  }

  /** Learns from how long `work` takes. */
  async timed<Result>(work: Promise<Result>): Promise<Result> {
    const start = performance.now();
    const result = await work;
    this.#times = [this.#times[1]!, performance.now() - start];
    return result;
  }
}
