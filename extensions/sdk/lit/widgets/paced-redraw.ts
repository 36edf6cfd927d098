/** In milliseconds. Each is a multiple of the one before, so that all who wait are redrawn in the same frames. */
const INTERVALS = [50, 100, 200, 400];
const LONGEST = INTERVALS.at(-1)!;
/** How many times as long as a frame takes is left to everything else. */
const REST = 8;

/**
 * Redraws something for output that keeps coming. Where frames take long it does so less often, so that a slow computer
 * still has time for the keys.
 */
export class PacedRedraw {
  #isPlanned = false;
  /** A running mean, so that one slow frame changes little. */
  #frameTime = 0;

  constructor(private readonly redraw: () => void) {}

  /** Calls `redraw` soon, once for all the calls until then. */
  plan(): void {
    if (this.#isPlanned) return;
    this.#isPlanned = true;
    const interval = INTERVALS.find((one) => one >= REST * this.#frameTime) ?? LONGEST;
    // By the one clock that all frames share.
    const wait = interval - (Date.now() % interval);
    setTimeout(() => {
      this.#isPlanned = false;
      this.#timeNextFrame();
      this.redraw();
    }, wait);
  }

  #timeNextFrame(): void {
    // A hidden page draws no frame, and would pile these up.
    if (document.hidden) return;
    requestAnimationFrame(() => {
      const start = performance.now();
      setTimeout(
        () => (this.#frameTime += (Math.min(performance.now() - start, LONGEST) - this.#frameTime) / 8),
      );
    });
  }
}
