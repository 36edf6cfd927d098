/** How often the outputs that announce no changes are looked at. */
export const POLL_MS = 100;

/** Watches values that change too often to announce each change. It costs nothing while nothing is watched. */
export class Polls {
  readonly #polls = new Set<() => void>();
  #lastBeat = 0;

  /** Whether anything is watched. */
  get isActive(): boolean {
    return this.#polls.size > 0;
  }

  /** Calls `listener` whenever a poll finds that `read` gives something new. Returns the function that stops this. */
  watch<Value>(read: () => Value, listener: (value: Value) => void): () => void {
    let last = JSON.stringify(read());
    const poll = (): void => {
      const value = read();
      const text = JSON.stringify(value);
      if (text === last) return;
      last = text;
      listener(value);
    };
    this.#polls.add(poll);
    return () => void this.#polls.delete(poll);
  }

  /** Looks at every watched value now. */
  run(): void {
    for (const poll of this.#polls) poll();
  }

  /** The same, unless the last such look was in the same `POLL_MS` of the board's time. */
  runIfDue(time: number): void {
    const beat = Math.floor(time / POLL_MS);
    if (beat !== this.#lastBeat) this.run();
    this.#lastBeat = beat;
  }

  /** Stops watching everything. */
  stop(): void {
    this.#polls.clear();
  }
}
