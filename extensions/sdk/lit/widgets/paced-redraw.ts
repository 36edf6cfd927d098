/** In milliseconds: twenty pictures a second, and no fewer than five. */
const WAIT = { least: 50, most: 200 };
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
    const wait = Math.min(WAIT.most, Math.max(WAIT.least, REST * this.#frameTime));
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
        () => (this.#frameTime += (Math.min(performance.now() - start, WAIT.most) - this.#frameTime) / 8),
      );
    });
  }
}
