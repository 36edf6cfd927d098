// The little of a terminal that MicroPython's prompt uses. xterm.js adds style elements to the page, which a
// Content-Security-Policy of 'self' refuses.

/** Ctrl-C, which stops the program. */
export const STOP = "\x03";
/** Ctrl-D, which starts it again. */
export const RESTART = "\x04";

/** How many lines the prompt remembers. */
export const LINES_KEPT = 2000;
const LONGEST_LINE = 2000;
const TAB_STOP = 8;

/* eslint-disable no-control-regex -- Terminals are steered by control characters. */
const PIECE = /\x1b\[([\d;?]{0,16})([A-Za-z])|[^\0-\x1f\x7f]+|[^]/g;
const UNFINISHED_ESCAPE = /\x1b(?:\[[\d;?]{0,16})?$/;
const CONTROL = /[\0-\x1f\x7f]/;
const UNTYPABLE = /[\0-\x08\x0b-\x1f\x7f]/g;
/* eslint-enable no-control-regex */

/** The text of the prompt, as MicroPython's control codes leave it. */
export class TerminalScreen {
  /** The last line, which has the cursor. */
  line = "";
  column = 0;
  #finished: string[] = [];
  #hasDropped = false;
  #held = "";

  get earlierLines(): string[] {
    return this.#finished.slice(-LINES_KEPT);
  }

  get hasDropped(): boolean {
    return this.#hasDropped || this.#finished.length > LINES_KEPT;
  }

  /** Whether the prompt waits with nothing typed. */
  get isAtPrompt(): boolean {
    return this.line === ">>> ";
  }

  /** After an error, MicroPython scrolls it across the LEDs, and gives no prompt until that ends or is interrupted. */
  get isShowingError(): boolean {
    const [place = "", error = ""] = this.#finished.slice(-2);
    return (
      this.line === "" &&
      /^\s+File ".*", line \d+/.test(place) &&
      /^(?!KeyboardInterrupt)\w+(:|$)/.test(error)
    );
  }

  /** The characters among these keys that the prompt would drop. Only its paste mode takes more than ASCII. */
  droppedFrom(keys: string): string {
    const isPasting = keys.startsWith("\x05") || this.line.startsWith("=== ");
    return isPasting ? "" : keys.replace(/\p{ASCII}/gu, "");
  }

  /** Whether the prompt has something to complete or to indent. */
  get takesTab(): boolean {
    return /^(>>> .|\.\.\. )/.test(this.line);
  }

  write(chunk: string): void {
    const text = this.#held + chunk;
    this.#held = UNFINISHED_ESCAPE.exec(text.slice(-20))?.[0] ?? "";
    for (const [piece, count = "", command] of text
      .slice(0, text.length - this.#held.length)
      .matchAll(PIECE)) {
      if (command) this.#obey(command, Math.min(parseInt(count) || 1, LONGEST_LINE));
      else if (piece === "\n") this.#endLine();
      else if (piece === "\r") this.column = 0;
      else if (piece === "\b") this.#obey("D", 1);
      else if (piece === "\t") this.#print(" ".repeat(TAB_STOP - (this.column % TAB_STOP)));
      else if (!CONTROL.test(piece)) this.#print(piece);
    }
  }

  /** Keeps the line that is being typed. */
  clear(): void {
    this.#finished = [];
    this.#hasDropped = false;
  }

  /** What to send for pasted text. The prompt would indent its lines again, and drop accents, but for paste mode. */
  keysFor(pasted: string): string {
    const text = pasted.replace(/\r\n?/g, "\n").replace(UNTYPABLE, "");
    const keys = text.replaceAll("\n", "\r");
    return this.isAtPrompt && /\n.|[^ -~\n]/.test(text) ? `\x05${keys}\x04` : keys;
  }

  #obey(command: string, count: number): void {
    if (command === "D") this.column = Math.max(0, this.column - count);
    if (command === "C") this.column = Math.min(LONGEST_LINE, this.column + count);
    if (command === "K") this.line = this.line.slice(0, this.column);
  }

  #print(text: string): void {
    for (let rest = text; rest;) {
      if (this.column >= LONGEST_LINE) this.#endLine();
      const part = rest.slice(0, LONGEST_LINE - this.column);
      this.line =
        this.line.slice(0, this.column).padEnd(this.column) +
        part +
        this.line.slice(this.column + part.length);
      this.column += part.length;
      rest = rest.slice(part.length);
    }
  }

  #endLine(): void {
    if (this.#finished.push(this.line) > 2 * LINES_KEPT) {
      this.#finished = this.earlierLines;
      this.#hasDropped = true;
    }
    this.line = "";
    this.column = 0;
  }
}
