/** Puts the name of its source before each line of output, however the text is cut. */
export class LineLabels {
  /** The sources whose latest line has begun and not ended. */
  readonly #midLine = new Set<string>();

  /** Without a `label` the text stays as it is. An empty line gets none. */
  apply(text: string, source: string, label?: string): string {
    const lead = this.#midLine.has(source) ? " " : "\n";
    const whole = lead + text;
    this.#midLine[/[\r\n]$/.test(whole) ? "delete" : "add"](source);
    return label ? whole.replace(/[\r\n](?=[^\r\n])/g, (end) => `${end}[${label}] `).slice(1) : text;
  }
}
