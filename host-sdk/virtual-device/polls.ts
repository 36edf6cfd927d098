/** How often the outputs that announce no changes are looked at. */
export const POLL_MS = 100;

/** Watches values that change too often to announce each change. It costs nothing while nothing is watched. */
export class Polls {
  readonly #polls = new Set<() => void>();
  #timer?: ReturnType<typeof setInterval>;

  /** Without `hasTimer`, the owner calls `run` as its own time passes. */
  constructor(private readonly hasTimer: boolean) {}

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
    if (this.hasTimer) this.#timer ??= setInterval(() => this.run(), POLL_MS);
    return () => {
      this.#polls.delete(poll);
      if (!this.isActive) this.stop();
    };
  }

  /** Looks at every watched value now. */
  run(): void {
    for (const poll of this.#polls) poll();
  }

  /** Stops watching everything. */
  stop(): void {
    this.#polls.clear();
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
