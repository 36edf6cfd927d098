/** What a board's port carries at 115,200 baud. */
const CHARACTERS_PER_MS = 11.52;
/** A program that prints no more than this at once is never slowed. */
const BURST = 32_768;
/** What is still sent of a backlog when its program ends. */
const LAST_WORDS = 8192;

/** Some output, and when it was printed. */
export interface Piece {
  data: string;
  time: number;
}

/** A program's output on its way out of the simulator. Over time it is no faster than a board's. */
export class PacedOutput {
  #waiting: Piece[] = [];
  #waitingLength = 0;
  /** How many characters may be sent now. */
  #credit = BURST;
  #creditedAt = Date.now();

  /** Nothing is waiting to be sent. */
  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  /** How many milliseconds the program must wait for its output to catch up. */
  get lag(): number {
    this.#earn();
    return Math.max(0, this.#waitingLength - this.#credit) / CHARACTERS_PER_MS;
  }

  /** A line that is printed in parts stays one piece. */
  write(text: string): void {
    const last = this.#waiting.at(-1);
    const begun =
      last && !last.data.endsWith("\n") && last.data.length < BURST ? this.#waiting.pop()!.data : "";
    this.#waiting.push({ data: begun + text, time: Date.now() });
    this.#waitingLength += text.length;
  }

  /** Counts something else that the program has sent as this many characters. */
  charge(characters: number): void {
    this.#earn();
    this.#credit -= characters;
  }

  /** What may be sent now. */
  take(): Piece[] {
    this.#earn();
    const pieces = this.#takeUpTo(this.#credit);
    this.#credit -= pieces.reduce((sum, { data }) => sum + data.length, 0);
    return pieces;
  }

  /** The last of a program that has ended. The rest is dropped, since on a board it would not have been printed yet. */
  end(): Piece[] {
    const pieces = [...this.take(), ...this.#takeUpTo(LAST_WORDS)];
    this.#waiting = [];
    this.#waitingLength = 0;
    this.#credit = Math.max(0, this.#credit);
    return pieces;
  }

  #takeUpTo(most: number): Piece[] {
    let room = Math.floor(most);
    let count = 0;
    for (; count < this.#waiting.length && this.#waiting[count]!.data.length <= room; count++)
      room -= this.#waiting[count]!.data.length;
    const pieces = this.#waiting.splice(0, count);
    const [next] = this.#waiting;
    // A line is cut only if it is too long to go whole.
    if (next && count === 0 && room > 0 && next.data.length > LAST_WORDS) {
      pieces.push({ ...next, data: next.data.slice(0, room) });
      next.data = next.data.slice(room);
    }
    for (const { data } of pieces) this.#waitingLength -= data.length;
    return pieces;
  }

  #earn(): void {
    const now = Date.now();
    this.#credit = Math.min(BURST, this.#credit + Math.max(0, now - this.#creditedAt) * CHARACTERS_PER_MS);
    this.#creditedAt = now;
  }
}
