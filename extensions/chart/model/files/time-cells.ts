import { DAY, HOUR, MINUTE, SECOND, timeUnitOf } from "../serial/time-headings.js";
import { toAscii } from "../serial/values.js";

/** How to read a date such as 01/02/2026. */
export type DateOrder = "day-first" | "month-first";
/** `date` may have a time of day too. A `duration` names its units, as in `1 min 30 s`. */
export type TimeKind = "number" | "duration" | "clock" | "date";

const CLOCK =
  /^(\d+):(\d\d?)(?::(\d\d?))?(?:[.,:](\d+))? ?(?:([ap])\.? ?m\.?)? ?(?:Z|UTC|GMT)? ?(?:([+-])(\d\d?):?(\d\d)?)?$/i;
const ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d+)?Z?$/;
const DATE =
  /^(?:\p{L}+\.?,? )??(\d{1,4}|\p{L}{3,})(\. ?|[-/ 年])(\d{1,2}|\p{L}{3,})(?:st|nd|rd|th)?(?:\.? |, |[-/.月])(\d{1,4})[日.]?(?:(?:T|,? +(?:at |- )?|_)(.+))?$/u;
/** How their names begin in English, German, French, Spanish, Italian, Portuguese and Dutch. */
const MONTHS =
  "jan|ene|gen f[eé][bv] m[aä]r|mrt a[pvb]r ma[yig]|mei jun|juin|giu jul|juil|lug aug|ao|ago se[pt] o[cktu]t nov d[eéi][cz]"
    .split(" ")
    .map((start) => new RegExp(`^(?:${start})`, "i"));

const PLAIN_CLOCK = /^\d\d:[0-5]\d:[0-5]\d$/;

/** Exactly hh:mm:ss, as nearly every clock time is. NaN for anything else. */
function readPlainClock(text: string): number {
  if (!PLAIN_CLOCK.test(text)) return NaN;
  const pairAt = (index: number): number =>
    10 * (text.charCodeAt(index) - 48) + (text.charCodeAt(index + 1) - 48);
  return pairAt(0) * HOUR + pairAt(3) * MINUTE + pairAt(6) * SECOND;
}

/** `unit` is that of the first number where there are only two, as in 09:30. */
function readClock(text: string, unit: number): number {
  const plain = readPlainClock(text);
  if (!Number.isNaN(plain)) return plain;
  const [, first, second, third, fraction, half, sign, zoneHours = 0, zoneMinutes = 0] =
    CLOCK.exec(text) ?? [];
  if (!first || Number(second) > 59 || Number(third) > 60) return NaN;
  const rest = fraction ? SECOND * Number(`0.${fraction}`) : 0;
  if (!third && !half && (fraction || unit === MINUTE))
    return Number(first) * MINUTE + Number(second) * SECOND + rest;
  const hours = half ? (Number(first) % 12) + (/p/i.test(half) ? 12 : 0) : Number(first);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * HOUR + Number(zoneMinutes) * MINUTE);
  return hours * HOUR + Number(second) * MINUTE + Number(third ?? 0) * SECOND + rest - zone;
}

function readDuration(text: string): number {
  const parts = [...text.matchAll(/(\d+(?:[.,]\d+)?) ?(\p{L}+)\.? */guy)];
  if (parts.length === 0 || parts.map(([part]) => part).join("") !== text) return NaN;
  const unitOf = (word: string): number => (word === "m" ? MINUTE : (timeUnitOf(word) ?? NaN));
  return parts.reduce((sum, [, number, word]) => sum + Number(number!.replace(",", ".")) * unitOf(word!), 0);
}

function dayOf(year: number, month: number, day: number): number {
  const time = Date.UTC(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month - 1, day);
  return month >= 1 && month <= 12 && new Date(time).getUTCDate() === day ? time : NaN;
}

/** Reads the cells of a time column that are text. Dates without a zone are taken as UTC. */
export class TimeReader {
  /** Whether a date could have been read in the other order too, and would then be another day. */
  sawAmbiguousDate = false;
  /** Rows of one day follow each other, so the last date is kept. */
  #lastDate = { text: "", time: NaN, hasClock: false };

  constructor(
    private readonly order: DateOrder = "day-first",
    private readonly clockUnit = HOUR,
  ) {}

  kindOf(cell: number | string): TimeKind | undefined {
    if (typeof cell === "number") return "number";
    const text = toAscii(cell);
    if (!Number.isNaN(readClock(text, HOUR))) return "clock";
    const orders: DateOrder[] = ["day-first", "month-first"];
    if (orders.some((order) => !Number.isNaN(new TimeReader(order).read(text, "date")))) return "date";
    return Number.isNaN(readDuration(text)) ? undefined : "duration";
  }

  /** In milliseconds, or NaN. */
  read(cell: string, kind: TimeKind): number {
    if (kind === "date" && ISO.test(cell)) return Date.parse(cell.endsWith("Z") ? cell : `${cell}Z`);
    const text = /[^ -~]/.test(cell) ? toAscii(cell) : cell;
    if (kind === "clock") return readClock(text, this.clockUnit);
    return kind === "date" ? this.#readDate(text) : readDuration(text);
  }

  #readDate(text: string): number {
    const last = this.#lastDate;
    if (last.hasClock && text.startsWith(last.text)) {
      const timeOfDay = readClock(text.slice(last.text.length), HOUR);
      if (timeOfDay < 2 * DAY) return last.time + timeOfDay;
    }
    const [, first, separator, second = "", third = "", clock = ""] = DATE.exec(text) ?? [];
    if (!first) return NaN;
    const date = text.slice(0, text.length - clock.length);
    if (date !== this.#lastDate.text)
      this.#lastDate = {
        text: date,
        time: this.#dayOf(first, second, third, separator!),
        hasClock: clock !== "",
      };
    const timeOfDay = clock ? readClock(clock.replace(/^(\d\d?)[.-](\d\d)[.-]/, "$1:$2:"), HOUR) : 0;
    return timeOfDay < 2 * DAY ? this.#lastDate.time + timeOfDay : NaN;
  }

  #dayOf(first: string, second: string, third: string, separator: string): number {
    const monthOf = (word: string): number => Number(word) || MONTHS.findIndex((name) => name.test(word)) + 1;
    const [a, b, c] = [Number(first), Number(second), Number(third)];
    if (Number.isNaN(a)) return dayOf(c, monthOf(first), b);
    if (first.length > 2) return dayOf(a, monthOf(second), c);
    // Nobody writes the month first with points.
    if (Number.isNaN(b) || separator[0] === ".") return dayOf(c, monthOf(second), a);
    this.sawAmbiguousDate ||= a !== b && a <= 12 && b <= 12;
    return this.order === "day-first" ? dayOf(c, b, a) : dayOf(c, a, b);
  }
}
