import type { VirtualMicrobit } from "../virtual-microbit.js";

/** For this long after an input or an output, another is likely. */
const LIVELY_MS = 1000;
/** How late the first output after a quiet time may be. */
const REST_MS = { watched: 50, unwatched: 200 };

/** Lets a board's clock rest while nothing goes in or comes out. The board loses none of its time by that. */
export class Pace {
  /** Someone may see what the board shows. Otherwise only its serial output, sound and radio keep it lively. */
  isWatched = false;
  #stirredAt = 0;

  constructor(
    private readonly virtual: VirtualMicrobit,
    isBusy: () => boolean,
  ) {
    virtual.onSerial(() => this.noteHeard());
    virtual.clock.longestRest = () => {
      if (isBusy() || virtual.time < this.#stirredAt + LIVELY_MS) return 0;
      return this.isWatched ? REST_MS.watched : REST_MS.unwatched;
    };
  }

  /** Call it before an input. */
  wake(): void {
    this.virtual.clock.wake();
    this.noteHeard();
  }

  /** The board has sent something that matters whether or not it is watched. */
  noteHeard(): void {
    this.#stirredAt = this.virtual.time;
  }

  /** What it shows has changed. */
  noteShown(): void {
    if (this.isWatched) this.noteHeard();
  }
}
