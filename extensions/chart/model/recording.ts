import type { SerialChunk } from "../../common/shared.js";
import type { Mark } from "./marks.js";
import { LOG_CHARACTERS, RawLog } from "./raw-log.js";
import { LineReader } from "./serial/line-reader.js";
import type { Field } from "./serial/values.js";
import { isMereNumber, Series } from "./series.js";

const MOST_SAMPLES = 12_000_000;
const NEARLY = 0.9;
const MOST_SERIES = 64;
/** Names that are mere numbers must not crowd out the real ones. */
const MOST_NUMERIC_NAMES = 8;
const MOST_SOURCES = 32;
/** A sender's time beyond this counts from 1970, and below it from the sender's start. */
const EPOCH_TIMES = 1e11;

const count = (number: number): string => number.toLocaleString("en");

/** The headers that each origin has printed. */
export type Headings = [origin: string, headers: string[][]][];

/** All that has been received, as series of points and as raw text. */
export class Recording {
  readonly series: Series[] = [];
  readonly log = new RawLog();
  /** Milliseconds since 1970. */
  start = Infinity;
  end = -Infinity;
  samples = 0;
  /** Characters that the host dropped because this page read too slowly. */
  missedCharacters = 0;
  /** Characters of the current run that the host no longer had when this page opened. */
  missedAtStart = 0;
  /** In order of time. */
  marks: readonly Mark[] = [];
  readonly #byOrigin = new Map<string, Map<string, Series>>();
  readonly #readers = new Map<string, LineReader>();
  readonly #senderClocks = new Map<string, { offset: number; last: number }>();
  #lines = 0;
  #weight = 0;
  #droppedSamples = 0;
  #refusedSamples = 0;
  #numericNames = 0;

  constructor(private readonly limit = MOST_SAMPLES) {}

  push({ source, sim, data, time }: SerialChunk): void {
    this.log.append(source, data);
    const origin = sim && source !== "simulator" ? `simulator ${source}` : source;
    this.#readerOf(origin).push(data, (fields) => this.addLine(origin, time, fields));
  }

  get headings(): Headings {
    return Array.from(this.#readers, ([origin, { rows }]) => [origin, rows.headings]);
  }

  set headings(headings: Headings) {
    for (const [origin, headers] of headings) this.#readerOf(origin).rows.headings = headers;
  }

  /** An empty recording that goes on from here, with the headers and half-received lines of this one. */
  successor(): Recording {
    const next = new Recording(this.limit);
    for (const [origin, reader] of this.#readers)
      next.#readers.set(origin, Object.assign(reader, { overlong: 0, overflows: 0 }));
    return next;
  }

  /** Forgets half-received lines, after a gap in the input. */
  skipGap(characters: number): void {
    this.missedCharacters += characters;
    for (const reader of this.#readers.values()) reader.skipLine();
  }

  /** Forgets a board's line that a reload has cut. */
  skipBrokenLine(source: string): void {
    this.#readers.get(source)?.skipBrokenLine();
  }

  addLine(source: string, received: number, fields: Field[]): void {
    this.#lines++;
    for (const { series: name, value, unit, time: own, sender } of fields) {
      const origin = sender === undefined ? source : `radio ${sender} via ${source}`;
      const series = this.#byOrigin.get(origin)?.get(name) ?? this.#newSeries(name, origin);
      if (!series) {
        this.#refusedSamples++;
        continue;
      }
      const time = own === undefined ? received : this.#senderTime(series.key, own, received);
      if (unit) series.unit = unit;
      this.#weight += series.add(time, value, this.#lines);
      this.samples++;
      if (time < this.start) this.start = time;
      if (time > this.end) this.end = time;
    }
    while (this.#weight > this.limit && this.#dropOldest());
  }

  /** What has been lost or left out, in sentences. */
  losses(): string[] {
    const readers = [...this.#readers.values()];
    const total = (kind: "overlong" | "overflows"): number =>
      readers.reduce((sum, reader) => sum + reader[kind], 0);
    const isNearlyFull = this.#droppedSamples === 0 && this.#weight > NEARLY * this.limit;
    const losses: [number, string][] = [
      [
        isNearlyFull ? this.limit : 0,
        "The chart is nearly full: past # samples, the oldest are dropped. Export soon.",
      ],
      [this.#droppedSamples, `The oldest # samples were dropped: the chart keeps ${count(this.limit)}.`],
      [
        this.#refusedSamples,
        `There are too many names, so # values are only in the raw log. The chart takes ${MOST_SERIES} names, ${MOST_NUMERIC_NAMES} of them numbers.`,
      ],
      [
        this.log.droppedCharacters,
        `The oldest # characters of the raw log were dropped: it keeps ${count(LOG_CHARACTERS)}.`,
      ],
      [this.missedCharacters, "# characters arrived faster than they could be read, and were lost."],
      [
        this.missedAtStart,
        "The first # characters of this run were printed too long before the chart opened.",
      ],
      [total("overlong"), "Lines longer than 64 KiB were not charted: #."],
      [total("overflows"), "Times that the board's serial buffer overflowed and lost output: #."],
    ];
    return losses.flatMap(([number, text]) => (number > 0 ? text.replace("#", count(number)) : []));
  }

  #readerOf(origin: string): LineReader {
    let reader = this.#readers.get(origin);
    if (reader) return reader;
    if (this.#readers.size === MOST_SOURCES) this.#readers.delete([...this.#readers.keys()][0]!);
    this.#readers.set(origin, (reader = new LineReader()));
    return reader;
  }

  #newSeries(name: string, origin: string): Series | undefined {
    const isNumber = isMereNumber(name);
    if (this.series.length === MOST_SERIES || (isNumber && this.#numericNames === MOST_NUMERIC_NAMES))
      return undefined;
    if (isNumber) this.#numericNames++;
    const series = new Series(name, origin);
    this.#byOrigin.set(origin, (this.#byOrigin.get(origin) ?? new Map<string, Series>()).set(name, series));
    this.series.push(series);
    return series;
  }

  /** A sender's clock is tied to ours at its first point, and again when it restarts. */
  #senderTime(key: string, own: number, received: number): number {
    if (own > EPOCH_TIMES && own < 100 * EPOCH_TIMES) return own;
    let clock = this.#senderClocks.get(key);
    if (!clock || own < clock.last || own - clock.last > EPOCH_TIMES)
      this.#senderClocks.set(key, (clock = { offset: received - own, last: own }));
    clock.last = own;
    return own + clock.offset;
  }

  #dropOldest(): boolean {
    const [oldest] = this.series.filter(({ canDrop }) => canDrop).sort((a, b) => a.lineAt(0) - b.lineAt(0));
    if (!oldest) return false;
    const { points, weight } = oldest.dropOldest();
    this.#droppedSamples += points;
    this.samples -= points;
    this.#weight -= weight;
    return true;
  }
}
