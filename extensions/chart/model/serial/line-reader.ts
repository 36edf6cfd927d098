import { exceedsBytes, LIMITS } from "../../../sdk/common/shared.js";
import { readObject } from "./objects.js";
import { readPairs, readTeleplot } from "./pairs.js";
import { RowReader } from "./rows.js";
import { toAscii, type Field } from "./values.js";

const OVERFLOW_MARK = "<DAPLink:Overflow>";
// eslint-disable-next-line no-control-regex -- Firmware starts with a NUL, and may colour its output.
const NOISE = /\x1b\[[0-9;]*[A-Za-z]|[\0-\x08\x0b-\x1f\ufeff]/g;
/** As Arduino's serial monitor and many loggers put before each line. */
export const TIME_STAMP = /^\[?(\d\d:\d\d:\d\d(?:\.\d+)?)\]? +(?:-> +)?/;
const SHOWN = 120;

function readNamed(line: string): Field[] | undefined {
  if (line[0] === "{") return readObject(line);
  return line[0] === ">" ? readTeleplot(line) : readPairs(line);
}

/** A tab at either end is an empty cell, which trimming has taken from `line`. */
function withOuterTabs(line: string, raw: string): string {
  if (!raw.includes("\t")) return line;
  const trailing = raw.slice(raw.trimEnd().length).replace(/[^\t]/g, "");
  if (!line.includes("\t")) return line.includes(" ") || /[,;]/.test(line) ? line : line + trailing;
  return (raw[0] === "\t" ? '""\t' : "") + line + trailing;
}

/** Turns one source's output into the fields of each line, however the output is cut. */
export class LineReader {
  /** Lines skipped for being over the limit. */
  overlong = 0;
  /** How often DAPLink has reported that it lost output. */
  overflows = 0;
  readonly rows = new RowReader();
  readonly #decoder = new TextDecoder();
  #partial = "";
  #discarding = false;
  #afterOverflow = false;
  #unread = "";

  /** The latest line that was not data, with a number in it if any had one. Failing that, the line under way. */
  get unread(): { text: string; isFinished: boolean } | undefined {
    const text = this.#unread || this.#partial.replace(NOISE, "").trim().slice(0, SHOWN);
    return text ? { text, isFinished: Boolean(this.#unread) } : undefined;
  }

  push(input: string | Uint8Array, onLine: (fields: Field[]) => void): void {
    const text = typeof input === "string" ? input : this.#decoder.decode(input, { stream: true });
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code !== 10 && code !== 13) continue;
      const fields = this.#finishLine(this.#partial + text.slice(start, index));
      if (fields?.length) onLine(fields);
      start = index + 1;
    }
    this.#partial += text.slice(start);
    if (this.#partial.length <= LIMITS.serialLineBytes) return;
    this.#partial = "";
    this.#discarding = true;
  }

  forgetUnread(): void {
    this.#unread = "";
  }

  /** The line under way will not be finished, and what comes next starts a new one. */
  dropLine(): void {
    this.#partial = "";
    this.#discarding = this.#afterOverflow = false;
  }

  /** After a gap in the input: the line under way has lost its middle. */
  skipLine(): void {
    this.#afterOverflow = true;
  }

  /** After a break in which nothing need have been lost: only a line that it cut is in doubt. */
  skipBrokenLine(): void {
    if (this.#partial.trim()) this.skipLine();
  }

  #finishLine(raw: string): Field[] | undefined {
    const tooLong = this.#discarding || exceedsBytes(LIMITS.serialLineBytes, raw);
    this.#partial = "";
    this.#discarding = false;
    if (tooLong) return void this.overlong++;
    const line = (/[^ -~]/.test(raw) ? toAscii(raw.replace(NOISE, "")) : raw).trim();
    if (!line) return undefined;

    // The line with the mark has lost its end, and the next its beginning: either would give a wrong number.
    const isDamaged = this.#afterOverflow;
    this.#afterOverflow = line.includes(OVERFLOW_MARK);
    if (this.#afterOverflow) this.overflows++;
    if (isDamaged || this.#afterOverflow) return undefined;

    const body = line.replace(TIME_STAMP, "");
    const named = readNamed(body);
    if (named) this.rows.interrupt();
    const fields = named ?? this.rows.read(withOuterTabs(body, raw));
    if (!fields && (/\d/.test(line) || !/\d/.test(this.#unread))) this.#unread = line.slice(0, SHOWN);
    return fields;
  }
}
