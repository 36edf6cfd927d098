import { LineAssembler } from "../../sdk/common/shared.js";

const PART = 1 << 16;
/** The most characters that the raw log keeps. */
export const LOG_CHARACTERS = 128 * 2 ** 20;

/** The serial output as it came, line by line, up to a limit. */
export class RawLog {
  droppedCharacters = 0;
  readonly #parts: string[] = [];
  readonly #assembler = new LineAssembler();
  #length = 0;
  #pieces: string[] = [];
  #piecesLength = 0;

  append(source: string, output: string): void {
    const text = this.#assembler.push(source, output);
    if (!text) return;
    this.#pieces.push(text);
    if ((this.#piecesLength += text.length) < PART) return;
    // Many short strings take several times the memory of one long one.
    this.#parts.push(this.#pieces.join(""));
    this.#length += this.#piecesLength;
    this.#pieces = [];
    this.#piecesLength = 0;
    while (this.#length > LOG_CHARACTERS) {
      const { length } = this.#parts.shift()!;
      this.#length -= length;
      this.droppedCharacters += length;
    }
  }

  text(): string {
    return [...this.#parts, ...this.#pieces, this.#assembler.unfinished].join("");
  }
}
