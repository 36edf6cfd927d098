import { timeUnitOf } from "./time-headings.js";
import { isNumeric, KNOWN_UNIT, NUMBER, readCell, toNumber, type Field } from "./values.js";

const END = String.raw`(?=[\s,;|]|$)`;
const NAME = /([^:=,;|\t]{1,64}?) *[:=][ \t]*/y;
const UNIT_WORD = String.raw`[\p{L}°%*'"](?:[\p{L}°%/*·²³]|\^-?\d|(?<=/\p{L}+)[23]){0,15}`;
const VALUE = new RegExp(
  String.raw`(${NUMBER})(?: ?(${KNOWN_UNIT})(?! *[:=])|§?(${UNIT_WORD}))?${END}`,
  "uy",
);
const UNIT_PHRASE = String.raw`(?:deg(?:rees?)?|grad(?:os)?|°) \p{L}+|\p{L}+ per \p{L}+|${UNIT_WORD}`;
/** Any word is a unit where nothing can follow it, and one with a sign in it is a unit anywhere. */
const STRANGE_UNIT = new RegExp(
  String.raw`(${NUMBER}) +[([]?(?:(${UNIT_PHRASE})[)\]]?(?= *(?:[,;|\t]|$))|(?=\S*[/*°^])(${UNIT_WORD})[)\]]?(?= +[^\s:=]))`,
  "iuy",
);
/** With a word after the number, these begin a message. */
const MESSAGE = /^(?:error|warning|note|info|debug|status|hint|tip)$/i;
const DECIMAL_COMMA = new RegExp(String.raw`([+-]?\d+),(\d+)(?: ?(${KNOWN_UNIT})${END}|(?= *;))`, "y");
const LIST = new RegExp(
  String.raw`[([]? *(${NUMBER}(?:(?: *, *| +)${NUMBER})+) *[)\]]?(?=$|[,;|]? *\p{L}[^:=]{0,64}[:=])`,
  "uy",
);
const ANOTHER_UNIT = new RegExp(
  String.raw` *[,/|]? *\(?(${NUMBER}) ?(${KNOWN_UNIT}|\*[CF])\)?${END}(?! *[:=])`,
  "y",
);
const TEXT = /"([^"]*)"|'([^']*)'|[^\s,;|]+/y;
const SEPARATOR = /[\s,;|]*/y;

/** The last line of a traceback, or a REPL's prompt. */
const NOT_A_NAME =
  /[A-Za-z](?:Error|Exception)$|^(?:Exception|SystemExit|StopIteration)$|^[>.#"]|(?:\S+ +){5}/;
const CLOCK = /(?:(?:^|[ T[(])(?:[01]\d|2[0-3])|(?:^|\b(?:at|is|by|time|now|until) )\d):[0-5]\d(?![\d.])/i;

function at(pattern: RegExp, line: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(line);
}

/** `x:1`, `x=1, y=2`, `t: 21.5 °C`, `acc: 1, 2, 3`. Undefined unless the whole line is such pairs. */
export function readPairs(line: string): Field[] | undefined {
  const fields: Field[] = [];
  for (let index = 0; index < line.length;) {
    const [label, series] = at(NAME, line, index) ?? [];
    if (!label || !series || NOT_A_NAME.test(series)) return undefined;
    if (/\d:$/.test(label) && CLOCK.test(line.slice(index, index + label.length + 3))) return undefined;
    index += label.length;
    const value = readValue(series, line, index, fields);
    if (!value) return undefined;
    index += value.length;
    if (index < line.length) index += readAnotherUnit(line, index, fields);
    index += at(SEPARATOR, line, index)![0].length;
  }
  return fields.some(isNumeric) ? fields : undefined;
}

/** The `66.2°F` of `Air: 19°C 66.2°F` becomes the series `Air 2`. Gives the length of what it has read. */
function readAnotherUnit(line: string, index: number, fields: Field[]): number {
  const { series, unit: first } = fields.at(-1)!;
  const [text, digits, unit] = (first && at(ANOTHER_UNIT, line, index)) || [];
  if (!first || !text || !digits || !unit) return 0;
  // `1 min 30 s` and `1 kg 200 g` are one reading in two parts.
  if (first.at(-1) === unit.at(-1) || (timeUnitOf(first) && timeUnitOf(unit))) return 0;
  fields.push({ series: `${series} 2`, value: toNumber(digits) ?? digits, unit });
  return text.length;
}

/** Adds to `fields`, and gives the text that it has read. */
function readValue(series: string, line: string, index: number, fields: Field[]): string | undefined {
  const add = (text: string, value: number | string, unit?: string): string => {
    fields.push(unit ? { series, value, unit } : { series, value });
    return text;
  };
  const number = at(VALUE, line, index);
  if (!number || index + number[0].length < line.length) {
    const strange = MESSAGE.test(series) ? null : at(STRANGE_UNIT, line, index);
    if (strange) return add(strange[0], toNumber(strange[1]!) ?? strange[1]!, strange[2] ?? strange[3]);
    const decimal = at(DECIMAL_COMMA, line, index);
    if (decimal) return add(decimal[0], Number(`${decimal[1]}.${decimal[2]}`), decimal[3]);
    const list = at(LIST, line, index);
    list?.[1]?.split(/[ ,]+/).forEach((cell, column) => fields.push(readCell(`${series}.${column}`, cell)));
    if (list) return list[0];
  }
  if (number) return add(number[0], toNumber(number[1]!) ?? number[1]!, number[2] ?? number[3]);
  const text = at(TEXT, line, index);
  return text ? add(text[0], text[1] ?? text[2] ?? text[0]) : undefined;
}

/**
 * `>name:value` and `>name:time:value`, with `§unit`, `|flags` and further points after `;`. With the flag `xy`, a point
 * is `x:y` or `x:y:time`, and gives the series `name.x` and `name.y`.
 */
export function readTeleplot(line: string): Field[] | undefined {
  const [, series, points = "", unit, flags = ""] =
    /^> ?([^:>]{1,64}):([^§|]+)(?:§([^|]*))?(?:\|(.*))?$/.exec(line) ?? [];
  if (!series) return undefined;
  const fieldOf = (suffix: string, cell = "", time?: string): Field => ({
    ...readCell(series.trim() + suffix, cell),
    ...(unit && { unit }),
    ...(time && Number.isFinite(Number(time)) && { time: Number(time) }),
  });
  const fields = points.split(";").flatMap((point) => {
    const parts = point.split(":").map((part) => part.trim());
    if (!flags.includes("xy")) return fieldOf("", parts.at(-1), parts.at(-2));
    const [x, y, time] = parts;
    const pair = [fieldOf(".x", x, time), fieldOf(".y", y, time)];
    return pair.every(isNumeric) ? pair : [];
  });
  return fields.some(isNumeric) ? fields : undefined;
}
