import type { SerialChunk } from "../../sdk/common/shared.js";
import { describeLosses, Losses, MOST_NUMERIC_NAMES, MOST_SERIES } from "./losses.js";
import { isSimulated, MOST_MARKS, MOST_RUNS, withMark, type Mark } from "./marks.js";
import { RawLog } from "./raw-log.js";
import { SenderClock } from "./sender-clock.js";
import { LineReader } from "./serial/line-reader.js";
import { printedTimeOf } from "./serial/printed-time.js";
import { isSameUnit, type Field } from "./serial/values.js";
import { isMereNumber, Series } from "./series.js";
import { Lead } from "./sides.js";

const MOST_SAMPLES = 12_000_000;
const MOST_SOURCES = 32;

/** The headers that each origin has printed. */
export type Headings = [origin: string, headers: string[][]][];

/** All that has been received, as series of points and as raw text. */
export class Recording {
  readonly series: Series[] = [];
  readonly log = new RawLog();
  readonly lost = new Losses();
  /** Milliseconds since 1970, or a file's own times. */
  start = Infinity;
  end = -Infinity;
  samples = 0;
  /** Points of one moment share a row, unless they are of one series. Rows count from 1. */
  rows = 0;
  /** In order of time. */
  marks: readonly Mark[] = [];
  /** The time that a file calls 0. */
  ownZero?: number;
  /** Set where a file's times are times of day, and are shown so. */
  clock?: "time" | "date";
  /** Set for a log, whose lines have no time of arrival: the unit of a printed time that names none. */
  assumedUnit?: number;
  hasAssumedUnit = false;
  /** False for a file whose times do not say on which day they were. */
  hasDates = true;
  /** Where a file's time started again, and by how much its later rows were moved to follow on. */
  shifts: { from: number; by: number }[] = [];
  /** The origins that have started afresh, and have printed no number since. */
  readonly #restarted = new Set<string>();
  readonly #byOrigin = new Map<string, Map<string, Series>>();
  readonly #readers = new Map<string, LineReader>();
  readonly #clocks = new Map<Series, SenderClock>();
  #rowTime = NaN;
  #weight = 0;
  #numericNames = 0;

  constructor(
    private readonly limit = MOST_SAMPLES,
    readonly lead = new Lead(),
  ) {}

  /** The time from which seconds are counted. */
  get zero(): number {
    return this.ownZero ?? this.start;
  }

  /** Whether any line has told its own time. */
  get hasOwnTimes(): boolean {
    return this.#clocks.size > 0;
  }

  /** A line that arrived and was not data. */
  get unread(): LineReader["unread"] {
    return [...this.#readers.values()].findLast(({ unread }) => unread)?.unread;
  }

  get headings(): Headings {
    return Array.from(this.#readers, ([origin, { rows }]) => [origin, rows.headings]);
  }

  set headings(headings: Headings) {
    for (const [origin, headers] of headings) this.#readerOf(origin).rows.headings = headers;
  }

  push({ source, sim, data, time, kind, startsRun, followsGap }: SerialChunk): void {
    if (kind !== "transfer") this.log.append(source, data);
    const origin = sim && source !== "simulator" ? `simulator ${source}` : source;
    const reader = this.#readerOf(origin);
    if (startsRun ?? kind) reader.dropLine();
    if (startsRun && this.#byOrigin.has(origin)) this.#restarted.add(origin);
    if (startsRun && origin === "simulator") this.lead.noteSimulatorRun(time);
    if (followsGap) {
      this.lost.portErrors++;
      reader.skipLine();
    }
    if (kind) return;
    const { samples } = this;
    reader.push(data, (fields) => this.addLine(origin, time, fields));
    if (!sim && this.samples !== samples) this.lead.noteBoardLine(time);
    this.lost.overlongLines += reader.overlong;
    this.lost.overflows += reader.overflows;
    reader.overlong = reader.overflows = 0;
  }

  /** An empty recording that goes on from here, with the headers and half-received lines of this one. */
  successor(): Recording {
    const next = new Recording(this.limit, this.lead);
    for (const [origin, reader] of this.#readers) {
      reader.forgetUnread();
      next.#readers.set(origin, reader);
    }
    return next;
  }

  /** Forgets half-received lines, after a gap in the input. */
  skipGap(characters: number): void {
    this.lost.missedCharacters += characters;
    for (const reader of this.#readers.values()) reader.skipLine();
  }

  /** Forgets a board's line that a reload has cut. */
  skipBrokenLine(source: string): void {
    this.#readers.get(source)?.skipBrokenLine();
  }

  addLine(source: string, received: number, fields: Field[]): void {
    const lineTime = this.#timeOfLine(source, received, fields);
    if (this.#restarted.size > 0 && this.#restarted.delete(source)) this.addRestart(lineTime, source);
    for (const { series: name, value, unit, time: own, sender } of fields) {
      const series = this.seriesFor(name, sender === undefined ? source : `radio ${sender} via ${source}`);
      if (series && unit) {
        if (series.unit && !isSameUnit(series.unit, unit)) this.lost.unitChanges++;
        series.unit = unit;
      }
      this.add(
        series,
        series && own !== undefined ? this.#clockOf(series).place(own, received) : lineTime,
        value,
      );
    }
  }

  /** Undefined once there are too many. A table's heading is meant as a name, even if it is a number. */
  seriesFor(name: string, origin: string, isHeading = false): Series | undefined {
    const known = this.#byOrigin.get(origin)?.get(name);
    if (known) return known;
    const isNumber = !isHeading && isMereNumber(name);
    if (this.series.length === MOST_SERIES || (isNumber && this.#numericNames === MOST_NUMERIC_NAMES))
      return undefined;
    if (isNumber) this.#numericNames++;
    const series = new Series(name, origin);
    this.#byOrigin.set(origin, (this.#byOrigin.get(origin) ?? new Map<string, Series>()).set(name, series));
    this.series.push(series);
    return series;
  }

  add(series: Series | undefined, wanted: number, value: number | string): void {
    if (!series) return void this.lost.refusedSamples++;
    const time = Math.max(wanted, series.lastTime);
    if (time !== this.#rowTime || series.lastRow === this.rows) this.rows++;
    this.#rowTime = time;
    this.#weight += series.add(time, value, this.rows);
    this.samples++;
    if (time < this.start) this.start = time;
    if (time > this.end) this.end = time;
    while (this.#weight > this.limit && this.#dropOldest());
  }

  /** Marks the moment at which a program or a clock began again. Of the simulator's many restarts, the last are kept. */
  addRestart(time: number, origin?: string): void {
    const mark = { time, name: "", startsRun: true, isAutomatic: true, ...(origin && { origin }) };
    const surplus = isSimulated(mark) ? this.marks.filter(isSimulated).at(-MOST_RUNS) : undefined;
    const kept = this.marks.filter((other) => other !== surplus);
    if (kept.length < MOST_MARKS) this.marks = withMark(kept, mark);
  }

  /** A time as its file has it, counted from the file's zero. */
  ownTimeOf(time: number): number {
    return time - this.zero - (this.shifts.findLast(({ from }) => from <= time)?.by ?? 0);
  }

  /** What has been lost or left out, in sentences. */
  losses(): string[] {
    this.lost.droppedCharacters = this.log.droppedCharacters;
    return describeLosses(this.lost, this.limit, this.#weight / this.limit);
  }

  /** The time that the line prints, if it has one with a unit. Otherwise that of its arrival. */
  #timeOfLine(source: string, received: number, fields: Field[]): number {
    const printed = printedTimeOf(fields);
    const series = printed && this.seriesFor(printed.field.series, source);
    if (!series) return received;
    series.isNamedTime = true;
    if (!series.isClock) return received;
    const unit = printed.unit ?? this.assumedUnit;
    this.hasAssumedUnit ||= !printed.unit;
    const clock = this.#clockOf(series);
    const placed = clock.place((printed.field.value as number) * (unit ?? 1), received);
    const time = unit ? placed : received;
    if (clock.hasRestarted) this.#restarted.add(source);
    return time;
  }

  #clockOf(series: Series): SenderClock {
    // A log has no times of arrival to tie a clock to, so its times stay as they were printed.
    const offset = this.assumedUnit ? 0 : undefined;
    if (!this.#clocks.has(series)) this.#clocks.set(series, new SenderClock(offset));
    return this.#clocks.get(series)!;
  }

  #readerOf(origin: string): LineReader {
    let reader = this.#readers.get(origin);
    if (reader) return reader;
    if (this.#readers.size === MOST_SOURCES) this.#readers.delete([...this.#readers.keys()][0]!);
    this.#readers.set(origin, (reader = new LineReader()));
    return reader;
  }

  #dropOldest(): boolean {
    const [oldest] = this.series.filter(({ canDrop }) => canDrop).sort((a, b) => a.rowAt(0) - b.rowAt(0));
    if (!oldest) return false;
    const { points, weight } = oldest.dropOldest();
    this.lost.droppedSamples += points;
    this.samples -= points;
    this.#weight -= weight;
    return true;
  }
}
