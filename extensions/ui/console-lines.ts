const LONGEST_LINE = 2000;
// eslint-disable-next-line no-control-regex -- Terminals are steered by control characters.
const CONTROLS = /\x1b\[[0-9;]*[A-Za-z]|[\0-\x07\x0b\x0c\x0e-\x1f]/g;

/** The latest lines of a serial port's output, as a terminal would show them. */
export class ConsoleLines {
  lines = [""];
  #afterReturn = false;

  constructor(private readonly most: number) {}

  append(text: string): void {
    const fresh = this.#afterReturn ? text.replace(/^\n/, "") : text;
    if (text) this.#afterReturn = text.endsWith("\r");
    // More than this would scroll away unseen.
    const parts = ((this.lines.pop() ?? "") + fresh.slice(-200 * this.most)).split(/\r\n?|\n/);
    for (const part of parts.slice(-this.most)) {
      let line = part.replace(CONTROLS, "").slice(-LONGEST_LINE);
      while (line.includes("\b")) line = line.replace(/[^\b]?[\b]/, "");
      this.lines.push(line);
    }
    if (this.lines.length > 2 * this.most) this.lines = this.lines.slice(-this.most);
  }
}
