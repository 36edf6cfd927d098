import { LineReader } from "./line-reader.js";
import { printedTimeOf } from "./printed-time.js";

/** One number that was printed or logged. */
export interface Sample {
  /** Such as `x`, `acc.x`, or `data.0` for a column without a name. */
  series: string;
  /** The number itself. */
  value: number;
  /** The unit that came with it. */
  unit?: string;
  /** The sender's own time, in milliseconds, where the line has one with a known unit. */
  time?: number;
  /** The serial number of the board that sent it by radio. */
  sender?: string;
  /** As given to `push`. */
  source?: string;
}

/**
 * Finds the numbers in serial output. The samples are the same however the input is cut, and a line over 64 KiB
 * gives none.
 * @example new SerialParser().push("x:1\n"); // [{ series: "x", value: 1 }]
 */
export class SerialParser {
  readonly #readers = new Map<string | undefined, LineReader>();

  /** Gives the samples of the lines that this input completes. Each `source` has its own lines and headers. */
  push(input: string | Uint8Array, { source }: { source?: string } = {}): Sample[] {
    if (!this.#readers.has(source)) this.#readers.set(source, new LineReader());
    const samples: Sample[] = [];
    this.#readers.get(source)?.push(input, (fields) => {
      const printed = printedTimeOf(fields);
      const time = printed?.unit && { time: (printed.field.value as number) * printed.unit };
      for (const { value, ...field } of fields) {
        if (typeof value === "number")
          samples.push({ ...field, value, ...(time || {}), ...(source !== undefined && { source }) });
      }
    });
    return samples;
  }

  /** @internal Vue puts no proxy around what has a tag, and a proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return "SerialParser";
  }
}
