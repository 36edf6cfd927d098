import { Emitter } from "../../../protocol/support/emitter.js";

/** A program can print without end, so only about this many of the latest characters are kept. */
const KEPT = 2 ** 20;
const LINES_IN_MESSAGE = 8;
const LONGEST_LINE_IN_MESSAGE = 200;

const appended = (text: string, more: string): string =>
  (text.length > 2 * KEPT ? text.slice(-KEPT) : text) + more;

/** What a program has printed, and how much of it a test has read. It emits each `line` as that ends. */
export class Transcript extends Emitter<{ line: string }> {
  text = "";
  #unread = "";
  #line = "";

  /** Takes one character at a time. */
  add(character: string): void {
    // Some runtimes send a zero as they set the port up.
    if (character === "\0" && this.text === "") return;
    this.text = appended(this.text, character);
    this.#unread = appended(this.#unread, character);
    if (character !== "\n") return void (this.#line = appended(this.#line, character));
    this.emit("line", this.#line);
    this.#line = "";
  }

  /**
   * Reads up to the end of a text, or of a whole line that matches a pattern, and gives what matched. Without a match,
   * it reads all that cannot begin one.
   */
  read(wanted: string | RegExp): string | undefined {
    if (typeof wanted !== "string") return this.#readLine(wanted);
    const start = this.#unread.indexOf(wanted);
    this.#unread = this.#unread.slice(start < 0 ? -wanted.length : start + wanted.length);
    return start < 0 ? undefined : wanted;
  }

  /** Counts all that has been printed as read. */
  skip(): void {
    this.#unread = "";
  }

  /** Forgets all that has been printed. */
  clear(): void {
    this.text = this.#unread = this.#line = "";
  }

  /** The last lines, to end a message with. */
  describeEnd(): string {
    const lines = this.text.trimEnd().split("\n").slice(-LINES_IN_MESSAGE);
    if (lines.join("") === "") return "The board has printed nothing.";
    const shown = lines.map((line) => `  | ${line.trimEnd().slice(-LONGEST_LINE_IN_MESSAGE)}`);
    return `The board's last output:\n${shown.join("\n")}`;
  }

  #readLine(pattern: RegExp): string | undefined {
    for (let end; (end = this.#unread.indexOf("\n")) >= 0;) {
      const line = this.#unread.slice(0, end).trimEnd();
      this.#unread = this.#unread.slice(end + 1);
      // Unlike `test`, this ignores where a global pattern last stopped.
      if (line.search(pattern) >= 0) return line;
    }
    return undefined;
  }
}
