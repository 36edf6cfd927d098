// MakeCode's messages have no acknowledgement, so neither side can be slowed down. What is too much is dropped.
import { describeBytes, LIMITS } from "../../protocol/limits.js";

const MOST_MESSAGES = 5000;
const MOST_BYTES = LIMITS.backlogBytes;
/** A library often sets its page up just once, at its start. */
const KEPT_FROM_THE_START = 64;

/** What waits for a page that is loading. If it overflows, the first and the latest are kept. */
export class Backlog<Item> {
  #items: { item: Item; bytes: number }[] = [];
  #bytes = 0;
  #dropped = 0;

  add(item: Item, bytes: number): void {
    this.#items.push({ item, bytes });
    this.#bytes += bytes;
    while (this.#items.length > MOST_MESSAGES || this.#bytes > MOST_BYTES) {
      const at = this.#items.length > KEPT_FROM_THE_START + 1 ? KEPT_FROM_THE_START : 0;
      this.#bytes -= this.#items.splice(at, 1)[0]!.bytes;
      this.#dropped++;
    }
  }

  /** Empties it. */
  take(): { items: Item[]; dropped: number } {
    const taken = { items: this.#items.map(({ item }) => item), dropped: this.#dropped };
    [this.#items, this.#bytes, this.#dropped] = [[], 0, 0];
    return taken;
  }
}

/** How much may pass one way in a second. */
export class Allowance {
  #since = -Infinity;
  #messages = 0;
  #bytes = 0;
  #hasRefused = false;

  /** Whether one more message may pass. `onFirstRefusal` is called once a second at most. */
  admits(bytes: number, onFirstRefusal: (problem: string) => void): boolean {
    const now = performance.now();
    if (now - this.#since >= 1000)
      [this.#since, this.#messages, this.#bytes, this.#hasRefused] = [now, 0, 0, false];
    if (++this.#messages <= MOST_MESSAGES && (this.#bytes += bytes) <= MOST_BYTES) return true;
    if (!this.#hasRefused)
      onFirstRefusal(
        `Over ${MOST_MESSAGES} messages or ${describeBytes(MOST_BYTES)} in a second: the rest are dropped.`,
      );
    this.#hasRefused = true;
    return false;
  }
}
