import { english, str } from "../../../../protocol/support/localize/english.js";
import { Recording } from "../recording.js";
import { TIME_STAMP } from "../serial/line-reader.js";
import { DAY, EPOCH_TIMES, SECOND } from "../serial/time-headings.js";
import { SLICE, type Advance } from "./csv-table.js";
import { nameOfSpacing, type Choices, type Imported, type TimeReading } from "./reading.js";
import { TimeReader } from "./time-cells.js";

const LINE_SPACING = 10;

/** Serial output that was saved as text. Its lines may print a time, or have a serial monitor's time stamps. */
export async function importLog(
  text: string,
  source: string,
  { timeUnit }: Choices,
  advance: Advance,
): Promise<Imported> {
  const recording = new Recording();
  recording.assumedUnit = timeUnit ?? SECOND;
  const spacing = timeUnit ?? LINE_SPACING;
  const stamps = new TimeReader();
  let [time, days] = [-spacing, 0];
  for (let start = /^"?sep=.*\n/i.exec(text)?.[0].length ?? 0, reported = 0; start < text.length;) {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    const line = text.slice(start, end);
    const stamp = stamps.read(TIME_STAMP.exec(line)?.[1] ?? "", "clock");
    if (!Number.isNaN(stamp)) {
      if (recording.clock && stamp + days * DAY < time - DAY / 2) days++;
      time = stamp + days * DAY;
      recording.clock = "time";
    } else if (!recording.clock) time += spacing;
    recording.push({ source, sim: false, data: `${line}\n`, time });
    start = end + 1;
    if (start - reported >= SLICE / 4) await advance((reported = end) / text.length);
  }

  recording.hasDates = recording.start > EPOCH_TIMES;
  const remarks: string[] = [];
  const readAs = (form: TimeReading["form"], unit: number, headings: string[], more = {}): Imported => ({
    recording,
    remarks,
    time: { form, unit, headings, candidates: [], ...more },
  });
  if (!recording.hasOwnTimes) {
    if (recording.clock) return readAs("printed", SECOND, [english("time stamps")]);
    remarks.push(
      english(str`This file holds no times, so its lines are shown ${nameOfSpacing(spacing)} apart.`),
    );
    return readAs("rows", spacing, []);
  }
  recording.clock = undefined;
  if (recording.marks.length > 0)
    remarks.push(english("The time restarts, as after a reset. Each run is shown after the one before."));
  const clock = recording.series.find(({ isClock }) => isClock);
  return clock && recording.hasAssumedUnit
    ? readAs("units", recording.assumedUnit, [clock.name], { namesNoUnit: !timeUnit })
    : readAs("printed", SECOND, [clock?.name ?? english("the senders' own")]);
}
