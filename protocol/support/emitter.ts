/** Typed events without the DOM. A listener that throws is reported, and the others still run. */
export class Emitter<Payloads> {
  /** Without a prototype, since a name may come from another window. */
  readonly #listeners = Object.create(null) as {
    [Name in keyof Payloads]?: readonly ((payload: Payloads[Name]) => void)[];
  };

  /** Returns the function that removes the listener. */
  on<Name extends keyof Payloads>(name: Name, listener: (payload: Payloads[Name]) => void): () => void {
    // A wrapper of its own, so that one function added twice is removed one at a time.
    const entry = (payload: Payloads[Name]): void => listener(payload);
    this.#listeners[name] = [...(this.#listeners[name] ?? []), entry];
    return () => {
      this.#listeners[name] = this.#listeners[name]?.filter((other) => other !== entry);
    };
  }

  has(name: keyof Payloads): boolean {
    return Boolean(this.#listeners[name]?.length);
  }

  emit<Name extends keyof Payloads>(name: Name, payload: Payloads[Name]): void {
    for (const listener of this.#listeners[name] ?? []) {
      try {
        listener(payload);
      } catch (error) {
        console.error(error);
      }
    }
  }
}
