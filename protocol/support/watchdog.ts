const ASKS_EVERY_MS = 1000;

/**
 * Finds out that a frame has died or hung, of which a browser says nothing. It counts questions, not time, so that
 * a page that was itself busy or asleep raises no alarm.
 */
export class Watchdog {
  #unanswered = 0;
  readonly #timer: ReturnType<typeof setInterval>;

  /** `ask` puts a question, and says how many in a row may go unanswered: 0 if no answer is due. */
  constructor(ask: () => number, onSilence: () => void) {
    this.#timer = setInterval(() => {
      const patience = ask();
      this.#unanswered = patience === 0 ? 0 : this.#unanswered + 1;
      if (this.#unanswered <= patience) return;
      this.#unanswered = 0;
      onSilence();
    }, ASKS_EVERY_MS);
  }

  /** The frame has said something. */
  heard(): void {
    this.#unanswered = 0;
  }

  /** Asks no more. */
  dispose(): void {
    clearInterval(this.#timer);
  }
}
