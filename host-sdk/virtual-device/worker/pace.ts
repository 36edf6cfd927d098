import type { VirtualMicrobit } from "../virtual-microbit.js";

/** For this long after an input or an output, another is likely. */
const LIVELY_MS = 1000;
/** How late the first output after a quiet time may be. While it is watched, that grows with the quiet time. */
const REST_MS = { least: 50, most: 200 };
const SHARE_OF_QUIET = 1 / 50;
/** A board that nothing depends on stands still this long after it was last used. */
const ALONE_MS = 30_000;

/** What a board's pace depends on, besides its inputs and outputs. */
interface Demands {
  /** An operation is under way. */
  isBusy(): boolean;
  /** Something would be missed if the board stood still. */
  isNeeded(): boolean;
}

/** Lets a board's clock rest while nothing goes in or comes out, and stand still while nothing depends on it. */
export class Pace {
  /** Someone may see what the board shows. Otherwise only its serial output, sound and radio keep it lively. */
  isWatched = false;
  #stirredAt = 0;
  #usedAt = 0;

  constructor(
    private readonly virtual: VirtualMicrobit,
    private readonly demands: Demands,
  ) {
    virtual.onSerial(() => this.noteHeard());
    virtual.clock.longestRest = () => this.#longestRest();
  }

  /** Call it before an input. */
  wake(): void {
    this.virtual.clock.wake();
    this.#usedAt = this.#stirredAt = this.virtual.time;
  }

  /** The board has sent something that matters whether or not it is watched. */
  noteHeard(): void {
    this.#stirredAt = this.virtual.time;
  }

  /** What it shows has changed. */
  noteShown(): void {
    if (this.isWatched) this.noteHeard();
  }

  #longestRest(): number {
    const { time } = this.virtual;
    if (this.demands.isBusy()) return 0;
    if (time >= this.#usedAt + ALONE_MS) {
      if (!this.demands.isNeeded()) return Infinity;
      this.#usedAt = time;
    }
    const quiet = time - this.#stirredAt;
    if (quiet < LIVELY_MS) return 0;
    const steps = Math.ceil((quiet * SHARE_OF_QUIET) / REST_MS.least);
    return this.isWatched ? Math.min(steps * REST_MS.least, REST_MS.most) : REST_MS.most;
  }
}
