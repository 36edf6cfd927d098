/** One named value of a line, which may be text. */
export interface Field {
  series: string;
  /** Text where the column holds no number. */
  value: number | string;
  unit?: string;
  /** The sender's own time, in milliseconds. */
  time?: number;
  /** The serial number of the board that sent it by radio. */
  sender?: string;
}

/** The pattern of a decimal or hexadecimal number. */
export const NUMBER = String.raw`[+-]?(?:0[xX][\da-fA-F]+|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)`;

/** These are units wherever they stand. Any other word after a number may be prose, or the start of the next name. */
export const KNOWN_UNIT = String.raw`(?:[°º] ?[CF]?|[%‰℃℉]|[µμumckMh]?(?:g|m|s|V|A|T|W|Pa|Hz|N|l|L|Ω|B)(?:/[a-z]+[²2]?)?|C|F|K|dBm?|lux|lx|ppm|[rb]pm|m?bar|deg(?:rees)?|rad|min|mph|%RH|[Cc]elsius|[Ff]ahrenheit|[Vv]olts|(?:milli)?seconds|percent)`;

const WHOLE_NUMBER = new RegExp(`^(${NUMBER})(?: ?(${KNOWN_UNIT}))?$`);

/** Undefined for a value too large for a double. */
export function toNumber(digits: string): number | undefined {
  const value =
    digits[0] === "-" ? -Number(digits.slice(1)) : Number(digits[0] === "+" ? digits.slice(1) : digits);
  return Number.isFinite(value) ? value : undefined;
}

/** A cell as a number with its unit, or else as text. */
export function readCell(series: string, cell: string): Field {
  const [, digits, unit] = WHOLE_NUMBER.exec(cell) ?? [];
  const value = (digits ? toNumber(digits) : undefined) ?? cell;
  return unit ? { series, value, unit } : { series, value };
}

/** Whether a field can be charted. */
export const isNumeric = ({ value }: Field): boolean => typeof value === "number";

const symbolOf = (unit: string): string =>
  unit
    .replace(/^(?:[°º*]|deg(?:rees?)?) ?/i, "")
    .replace(/^(?:celsius|fahrenheit|kelvin|volts?)$/i, (word) => word[0]!.toUpperCase());

/** `°C`, `*C` and `Celsius` are one unit. */
export const isSameUnit = (a: string, b: string): boolean => a === b || symbolOf(a) === symbolOf(b);

const ASCII_FORMS: Record<string, string> = {
  "−": "-",
  "–": "-",
  "٫": ".",
  "،": ",",
  "、": ",",
  "\u00a0": " ",
  "\u202f": " ",
  "\u3000": " ",
};

/** Digits of every script, and their punctuation, in ASCII. */
export function toAscii(line: string): string {
  return line.replace(/[\p{Nd}\uff01-\uff20−–٫،、\u00a0\u202f\u3000]/gu, (character) => {
    if (!/\p{Nd}/u.test(character)) return ASCII_FORMS[character] ?? character.normalize("NFKC");
    // Each script's digits are ten consecutive code points.
    const code = character.codePointAt(0)!;
    let zero = code;
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
    return String((code - zero) % 10);
  });
}

/** The unit of a heading such as `Temperature (°C)` or `Mass / g`. */
export const unitInHeading = (heading: string): string | undefined =>
  /(?:[([]|\s\/\s)([^()[\]]+)[)\]]?$/.exec(heading)?.[1];
