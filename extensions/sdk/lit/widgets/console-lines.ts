import { LineAssembler } from "../../common/shared.js";

const LONGEST_LINE = 2000;
const BLOCK_LINES = 10;
const LINE_END = /\r\n?|\n/;
// eslint-disable-next-line no-control-regex -- Terminals are steered by control characters.
const CONTROLS = /\x1b\[[0-9;]*[A-Za-z]|[\0-\x07\x0b\x0c\x0e-\x1f]/g;

function asShown(raw: string): string {
  let line = raw.replace(CONTROLS, "").slice(-LONGEST_LINE);
  while (line.includes("\b")) line = line.replace(/[^\b]?[\b]/, "");
  return line;
}

/** The latest lines of serial output, as a terminal would show them. Splitting waits until they are wanted. */
export class ConsoleLines {
  readonly #assembler = new LineAssembler();
  #unsplit = "";
  #blocks: string[][] = [];

  /** At least `most` lines are kept, and less than a block more. */
  constructor(private readonly most: number) {}

  /**
   * The lines that have ended, in blocks, and those that have not. A block stays the same array until it is dropped,
   * and only the last one grows, so a view has little to lay out again.
   */
  read(): { blocks: readonly string[][]; unfinished: string[] } {
    const lines = this.#unsplit.split(LINE_END);
    this.#unsplit = lines.pop()!;
    // Older lines would no longer lead up to these.
    if (lines.length > this.most) this.#blocks = [];
    for (const line of lines.slice(-this.most)) {
      if ((this.#blocks.at(-1)?.length ?? BLOCK_LINES) === BLOCK_LINES) this.#blocks.push([]);
      this.#blocks.at(-1)!.push(asShown(line));
    }
    const count = this.#blocks.reduce((sum, { length }) => sum + length, 0);
    this.#blocks = this.#blocks.slice(Math.max(0, Math.floor((count - this.most) / BLOCK_LINES)));
    const unfinished = (this.#unsplit + this.#assembler.unfinished).split(LINE_END).map(asShown);
    return { blocks: this.#blocks, unfinished };
  }

  append(text: string, source = ""): void {
    const kept = 200 * this.most;
    this.#unsplit += this.#assembler.push(source, text);
    if (this.#unsplit.length <= 2 * kept) return;
    this.#unsplit = this.#unsplit.slice(-kept);
    this.#blocks = [];
  }
}
