// MicroPython prints an uncaught exception just as `sys.print_exception` prints a caught one. What follows tells them
// apart: after an uncaught one it scrolls the error across the LEDs, and then prints its banner.

const HEADING = "Traceback (most recent call last):";
const FRAME = /^ {2}File "(.*)", line (\d+)/;
const BANNER = /^MicroPython .* on /;
/** These end a program on purpose. */
const WANTED = /^(KeyboardInterrupt|SystemExit)\b/;
/** The lines of one message come faster than this. */
const SAME_MESSAGE_MS = 100;
/** The shortest error takes longer than this to scroll. */
const SCROLL_MS = 8000;

/** An exception that MicroPython has printed. */
export interface PythonException {
  /** Its last line, as in "ValueError: too far". */
  error: string;
  /** Where it was raised, as in "main.py, line 3". */
  place: string;
  /** The board's time as it was printed. */
  time: number;
}

/** Follows a MicroPython program's output, line by line. */
export class PythonExceptions {
  /** It has ended the program. */
  uncaught?: PythonException;
  /** It is the last thing that was printed, and may have ended the program. */
  latest?: PythonException;
  /** A traceback has begun, and its last line is still to come. */
  isPrinting = false;
  #place?: string;
  #isInterrupted = false;

  addLine(line: string, time: number): void {
    if (line.includes(HEADING)) {
      this.isPrinting = true;
      this.#place = this.latest = undefined;
    } else if (this.isPrinting) this.#addToTraceback(line.trimEnd(), time);
    else if (this.latest && BANNER.test(line)) {
      if (this.#isInterrupted || time - this.latest.time > SCROLL_MS) this.uncaught = this.latest;
      this.latest = undefined;
    } else if (this.latest && time - this.latest.time > SAME_MESSAGE_MS && line.trim())
      this.latest = undefined;
  }

  /** Ctrl+C has been sent. It ends the scrolling at once, while a program that still runs prints another traceback. */
  noteInterrupt(): void {
    this.#isInterrupted = true;
  }

  #addToTraceback(line: string, time: number): void {
    const [, file, number] = FRAME.exec(line) ?? [];
    if (file !== undefined) {
      // A mistake at the prompt is no fault of the program's, wherever it was raised.
      if (file === "<stdin>") this.isPrinting = false;
      this.#place = `${file === "__main__" ? "main.py" : file}, line ${number}`;
      return;
    }
    this.isPrinting = false;
    if (this.#place && !WANTED.test(line)) this.latest = { error: line, place: this.#place, time };
  }
}
