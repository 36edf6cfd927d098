/** Passes a board's bytes to standard output as they are. */
export class SerialPrinter {
  #bytes: number[] = [];
  #hasBegun = false;
  #hasEnded = false;

  add(byte: number): void {
    // Some runtimes send a zero as they set the port up.
    this.#hasBegun ||= byte !== 0;
    if (this.#hasBegun && !this.#hasEnded) this.#bytes.push(byte);
  }

  /** Takes no more bytes. */
  end(): void {
    this.#hasEnded = true;
  }

  /** Waits for a slow reader, so that output does not pile up. */
  async flush(): Promise<void> {
    const bytes = Uint8Array.from(this.#bytes.splice(0));
    if (bytes.length > 0) await new Promise((resolve) => process.stdout.write(bytes, resolve));
  }
}
