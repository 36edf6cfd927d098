import { refuse } from "../../../../protocol/support/refuse.js";
import { checkFileSize } from "../../../sdk/common/shared.js";
import { nameOfUnit } from "../files/reading.js";
import type { Recording } from "../recording.js";
import type { Sample } from "./serial-parser.js";
import { timeUnitOf } from "./time-headings.js";

/** Overrules what `readLog` would guess. */
export interface ReadLogOptions {
  /** The heading of the column to take as time. */
  timeColumn?: string;
  /** That column's unit, such as `"ms"` or `"minutes"`. In a file without times, rows are one of these apart. */
  timeUnit?: string;
  /** For dates such as 01/02/2026. */
  dateOrder?: "day-first" | "month-first";
  /** The name of a workbook's sheet. */
  sheet?: string;
}

/** What `readLog` found in a file. */
export interface Log {
  /** Row by row. `time` is the file's own, in milliseconds: since 1970 for a date, and since midnight for a clock time. */
  samples: (Sample & { time: number })[];
  /** What was guessed, moved or left out, in sentences for the user. */
  remarks: string[];
}

const NAME = "file";

function samplesOf({ series: all, rows }: Recording): Log["samples"] {
  const columns = all.filter(({ isCharted }) => isCharted);
  const next = columns.map(() => 0);
  const samples: Log["samples"] = [];
  for (let row = 1; row <= rows; row++) {
    for (let column = 0; column < columns.length; column++) {
      const series = columns[column]!;
      const index = next[column]!;
      if (index === series.length || series.rowAt(index) !== row) continue;
      next[column]!++;
      const value = series.valueAt(index);
      if (typeof value !== "number") continue;
      const sample: Log["samples"][number] = { series: series.name, value, time: series.timeAt(index) };
      if (series.unit) sample.unit = series.unit;
      if (series.origin !== NAME) sample.source = series.origin;
      samples.push(sample);
    }
  }
  return samples;
}

/**
 * Reads any file that the chart opens: a `MY_DATA.HTM`, an `.xlsx`, a CSV or a saved log. Rejects with a
 * `MakeDockError` that names the cause.
 * @example const { samples, remarks } = await readLog(await readFile("MY_DATA.HTM"));
 */
export async function readLog(bytes: Uint8Array, options: ReadLogOptions = {}): Promise<Log> {
  if (!ArrayBuffer.isView(bytes)) refuse("readLog takes a file's bytes, as a Uint8Array.");
  const timeUnit = options.timeUnit === undefined ? undefined : timeUnitOf(options.timeUnit);
  if (options.timeUnit !== undefined && !timeUnit)
    refuse(`"${options.timeUnit}" is no unit of time. Give one such as "ms" or "minutes".`);
  // Those who only parse serial output need not load this.
  const { importFile, LARGEST_FILE } = await import("../files/file-import.js");
  checkFileSize(bytes.length, LARGEST_FILE);
  const { recording, remarks, time } = await importFile(NAME, bytes, undefined, { ...options, timeUnit });
  if (time.namesNoUnit)
    remarks.push(
      `"${time.headings.join()}" names no unit, so its times were read as ${nameOfUnit(time.unit)}.`,
    );
  if (time.ambiguousDate) {
    const { example, guess } = time.ambiguousDate;
    remarks.push(
      `Day and month are ambiguous in dates such as ${example}. They were read ${guess}; dateOrder chooses.`,
    );
  }
  return { samples: samplesOf(recording), remarks: [...remarks, ...recording.losses()] };
}
