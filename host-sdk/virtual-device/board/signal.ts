/**
 * Something that happens, and those who listen for it. Unlike an `Emitter`, it lets a listener's error through, so
 * that an assertion in one fails the test that called `advance`.
 */
export class Signal<Payload> {
  readonly #listeners = new Set<(payload: Payload) => void>();

  get isHeard(): boolean {
    return this.#listeners.size > 0;
  }

  /** Returns the function that removes the listener. */
  listen(listener: (payload: Payload) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emit(payload: Payload): void {
    for (const listener of this.#listeners) listener(payload);
  }
}
