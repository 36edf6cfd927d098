import { LIMITS } from "../../../protocol/limits.js";

/** Merges the output of several sources line by line, so that one's text never lands inside another's line. */
export class LineAssembler {
  readonly #unfinished = new Map<string, string>();

  /** Each source's last line so far, one to a line. */
  get unfinished(): string {
    return [...this.#unfinished.values()].join("\n");
  }

  /** Gives the lines that this text completes, with their endings. */
  push(source: string, text: string): string {
    const all = (this.#unfinished.get(source) ?? "") + text;
    let end = all.lastIndexOf("\n") + 1;
    // A return at the very end may yet be followed by its line feed.
    if (end < all.length - 1) end = Math.max(end, all.lastIndexOf("\r", all.length - 2) + 1);
    if (all.length - end > LIMITS.serialLineBytes) end = all.length;
    if (end < all.length) this.#unfinished.set(source, all.slice(end));
    else this.#unfinished.delete(source);
    return all.slice(0, end);
  }
}
