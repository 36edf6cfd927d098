import { LineAssembler } from "../common/shared.js";

const LONGEST_LINE = 2000;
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
  #finished = "";

  constructor(private readonly most: number) {}

  get lines(): string[] {
    return (this.#finished + this.#assembler.unfinished)
      .split(/\r\n?|\n/)
      .slice(-this.most)
      .map(asShown);
  }

  append(text: string, source = ""): void {
    const kept = 200 * this.most;
    this.#finished += this.#assembler.push(source, text);
    if (this.#finished.length > 2 * kept) this.#finished = this.#finished.slice(-kept);
  }
}
