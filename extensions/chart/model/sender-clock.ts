import { EPOCH_TIMES } from "./serial/time-headings.js";

/** Places a sender's own times on our clock. The two are tied at its first point, and again when it restarts. */
export class SenderClock {
  /** Whether the latest time began a new run, after one that had several points. */
  hasRestarted = false;
  #last = NaN;
  #step = 1;
  #points = 0;

  /** With an `offset`, the first run is tied by that. */
  constructor(private offset?: number) {}

  place(own: number, received: number): number {
    if (own > EPOCH_TIMES && own < 100 * EPOCH_TIMES) return own;
    const step = own - this.#last;
    const restarts = step < 0 || step > EPOCH_TIMES;
    this.hasRestarted = restarts && this.#points > 1;
    this.offset ??= received - own;
    if (restarts) {
      // Lines that arrive in one batch may already reach past the time of their arrival.
      const previous = this.#last + this.offset;
      this.offset = (received > previous ? received : previous + this.#step) - own;
      this.#points = 0;
    } else if (step > 0) this.#step = step;
    this.#last = own;
    this.#points++;
    return own + this.offset;
  }
}
