/** A second, in milliseconds. */
export const SECOND = 1000;
/** A minute, in milliseconds. */
export const MINUTE = 60 * SECOND;
/** An hour, in milliseconds. */
export const HOUR = 60 * MINUTE;
/** A day, in milliseconds. */
export const DAY = 24 * HOUR;
/** The mean Gregorian year, in milliseconds. */
export const YEAR = 365.2425 * DAY;
/** A twelfth of a year, in milliseconds. */
export const MONTH = YEAR / 12;

/** A count of milliseconds beyond this is from 1970, and below it from some start of its own. */
export const EPOCH_TIMES = 1e11;
/** Where a spreadsheet's count of days starts. */
export const DAY_ZERO = Date.UTC(1899, 11, 30);

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`, "u");

// Words are compared in lower case and without accents.
const SECONDS = "s|se[ckg]s?|se[ckg][ou]n[dt]\\p{L}{0,3}|sekunnit|saniye|detik|с|сек\\p{L}*|秒|초";
const UNITS: [RegExp, number][] = [
  [whole(SECONDS), SECOND],
  [whole(`millis|(?:m|mill?is?|м|милли|毫|ミリ)(?:${SECONDS})`), 1],
  [whole(`micros|(?:[uμ]|mi[ck]ros?)(?:${SECONDS})`), 1e-3],
  [whole(`nanos|(?:n|nano)(?:${SECONDS})`), 1e-6],
  [whole("mn|mins?|minuu?t\\p{L}{0,3}|dakika|мин\\p{L}*|分钟?|분"), MINUTE],
  [whole("h|hrs?|hours?|std|stunden?|heures?|horas|ore|uur|uren|timmar|godz\\p{L}*|ч|час\\p{L}*|小时"), HOUR],
  [whole("d|days?|tage?|jours?|dias?|giorni|dag(?:en|ar)?|dni|дни|天|日"), DAY],
  [whole("weeks?|wochen?|semaines?|semanas?"), 7 * DAY],
  [whole("months?|monate?|mois|mes(?:es|i)?|maand(?:en)?"), MONTH],
  [whole("yrs?|years?|jahre?|annees?|ans|anos?|anni|jaar"), YEAR],
];
const TIME = whole(
  "time|timestamp|datetime|uptime|runtime|elapsed|(?:uhr|lauf|mess)?zeit(?:stempel|punkt)?|temps|heure|horodatage|" +
    "tiempo|hora|tempo|ora|tijd|tid|aika|czas|cas|ido|timp|zaman|waktu|amser|vrijeme|время|час|χρονος|" +
    "时间|時間|時刻|시간|زمن|الزمن|الوقت|זמן|समय|เวลา",
);
const DATE = whole("date|datum|fecha|дата|日期|日付");
const FILLER = whole(
  "in|en|em|of|the|and|since|start|running|run|total|stamp|unix|epoch|utc|gmt|local|iso|ecoule|transcurrido",
);
/** What a bracket may hold that is no unit: MakeCode's name for a board, a zone, or a pattern such as hh:mm. */
const NO_UNIT = /source|utc|gmt|iso|local|:|yy/;

/** What the heading of a time column says about its unit. */
export interface TimeHeading {
  /** In milliseconds. */
  unit?: number;
  /** A unit that is not known, as it was written. */
  strangeUnit?: string;
  /** It names only a unit, as `minutes` does. */
  isBareUnit: boolean;
}

function wordsOf(text: string): string[] {
  const spaced = text.replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, "$1 $2");
  const plain = spaced
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC");
  return plain.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];
}

const unitOfWord = (word: string): number | undefined => UNITS.find(([pattern]) => pattern.test(word))?.[1];

/** The milliseconds in a unit of time, such as `min` or `in Sekunden`. */
export function timeUnitOf(text: string): number | undefined {
  return wordsOf(text).map(unitOfWord).find(Boolean);
}

/** Reads `Time (s)`, `Zeit in min`, `t / ms`, `elapsed_ms` or `millis`. Undefined for `reaction time`, or a bare `t`. */
export function readTimeHeading(heading: string): TimeHeading | undefined {
  // Some loggers put the run's name first, as in "Run 1: Time (s)".
  const [, name = "", rest = ""] = /^(?:[^([]*: )?([^([（/]*)(.*)$/s.exec(heading)!;
  const words = wordsOf(name);
  const isTimeWord = (word: string): boolean => TIME.test(word) || DATE.test(word);
  const unitWords = words.filter((word) => !isTimeWord(word) && unitOfWord(word));
  const others = words.filter((word) => !isTimeWord(word) && !FILLER.test(word) && !unitOfWord(word));
  const hasNoUnit = NO_UNIT.test(rest.toLowerCase()) || wordsOf(rest).every(isTimeWord);
  const ofDay = /of day/i.test(name);
  const unit =
    (hasNoUnit ? undefined : timeUnitOf(rest)) ?? (ofDay ? undefined : timeUnitOf(unitWords.join()));
  if (others.length > 0) return others.join() === "t" && unit ? { unit, isBareUnit: false } : undefined;
  if (words.some(isTimeWord)) {
    const strangeUnit = unit || hasNoUnit ? undefined : rest.replace(/^[([（/ ]+|[)\]） ]+$/g, "");
    return { unit, strangeUnit, isBareUnit: false };
  }
  // Alone, s, h and min name other things.
  const isUnit = unitWords.length === 1 && /^(?:ms|sec|(?!min$).{4,}|day)$/.test(unitWords[0]!) && hasNoUnit;
  return isUnit ? { unit, isBareUnit: true } : undefined;
}
