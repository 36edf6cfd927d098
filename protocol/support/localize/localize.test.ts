import fc from "fast-check";
import { expect, test } from "vitest";
import { matchLocale } from "./choose.js";
import { english, str } from "./english.js";
import { fill, markOf } from "./format.js";
import { recogniser } from "./recognise.js";

/** A pattern in which `$0` is the first value. */
const pattern = (text) => text.replace(/\$(\d)/g, (_, index) => markOf(Number(index)));
const translator = (pairs, locale = "es") =>
  recogniser(
    pairs.map((pair) => pair.map(pattern)),
    locale,
  );

test.each([
  [["ja-JP"], "ja"],
  [["JA"], "ja"],
  [["es_MX"], "es"],
  [["pt"], "pt-BR"],
  [["de", "es-419", "en"], "es"],
  [["en-GB", "es"], "en"],
  [["en-XA"], "en-XA"],
  [["de"], "en"],
  [["not a tag", "", "__proto__"], "en"],
  [[], "en"],
])("%j is shown in %s", (wanted, language) => {
  expect(matchLocale(["es", "ja", "pt-BR", "en-XA"], wanted).language).toBe(language);
});

test("the region decides how a number is written, but the digits are those that a program prints", () => {
  const written = (tag) => fill(pattern("{$0, number}"), [12345.5], matchLocale(["es", "ar"], [tag]).formats);
  expect(["es", "es-MX", "de"].map(written)).toEqual(["12.345,5", "12,345.5", "12,345.5"]);
  expect(written("ar-EG")).toMatch(/^12.345.5$/);
});

test("plurals, numbers and lists are Intl's", () => {
  const files = (count) => english(str`{${count}, plural, =0 {No files} one {# file} other {# files}} left`);
  expect([0, 1, 1200].map(files)).toEqual(["No files left", "1 file left", "1,200 files left"]);
  expect(english(str`{${["a", "b", "c"]}, list}, {${new Set("de")}, list, or}`)).toBe("a, b and c, d or e");
  const arabic = pattern("{$0, plural, zero {0} one {1} two {2} few {few} many {many} other {other}}");
  expect([0, 1, 2, 3, 11, 100].map((count) => fill(arabic, [count], "ar")).join()).toBe(
    "0,1,2,few,many,other",
  );
});

test("a value keeps its own direction in a sentence that runs from right to left", () => {
  expect(fill(pattern("حذف $0؟"), ["main.py"], "ar")).toBe("حذف \u2068main.py\u2069؟");
});

const PAIRS = [
  ["There is no file $0.", "No existe el archivo $0."],
  ["Try again.", "Inténtalo de nuevo."],
  ["The disk is full.", "El disco está lleno."],
  ["$0 is empty.", "Está vacío: $0."],
  ["$0 was not saved. $1", "No se guardó $0. $1"],
  ["Sensors", "Sensores"],
  [
    "{$0, plural, one {One file is} other {# files are}} in $1.",
    "En $1 hay {$0, plural, one {# archivo} other {# archivos}}.",
  ],
  ["It uses {$0, list}.", "Usa {$0, list}."],
  ["$0 of $1", "$0 de $1"],
  ["Line $0 of the hex is short.", "La línea $0 del hex es corta."],
];

test.each([
  ["There is no file a.py.", "No existe el archivo a.py."],
  ["There is no file a.py. Try again.", "No existe el archivo a.py. Inténtalo de nuevo."],
  ["Try again. a.py is empty.", "Inténtalo de nuevo. Está vacío: a.py."],
  [
    "a.py was not saved. The disk is full. Try again.",
    "No se guardó a.py. El disco está lleno. Inténtalo de nuevo.",
  ],
  ["log.csv: The disk is full.\nTry again.", "log.csv: El disco está lleno.\nInténtalo de nuevo."],
  ["Cannot find name 'x'. Try again.", "Cannot find name 'x'. Inténtalo de nuevo."],
  ["There is no file Mr. Bean.", "No existe el archivo Mr. Bean."],
  ["Sensors is empty.", "Está vacío: Sensors."],
  ["Part 1: Sensors is empty.", "Está vacío: Part 1: Sensors."],
  ["One file is in lib.", "En lib hay 1 archivo."],
  ["12,000 files are in lib.", "En lib hay 12.000 archivos."],
  ["Some files are in lib.", "Some files are in lib."],
  ["It uses a, b and c.", "Usa a, b y c."],
  ["It uses a and b.", "Usa a y b."],
  ["v1.0 of pxt-lamp", "v1.0 de pxt-lamp"],
  ["Argument of type 'x' is wrong.", "Argument of type 'x' is wrong."],
  ["a.hex: Line 1 of the hex is short.", "a.hex: La línea 1 del hex es corta."],
  ["", ""],
])("%j is recognised as %j", (text, translation) => {
  expect(translator(PAIRS)(text)).toBe(translation);
});

test("text that can be read in very many ways is given up on, and the next is not", () => {
  const translate = translator(PAIRS);
  const tangle = "It uses a of b. ".repeat(240);
  expect(translate(tangle)).toBe(tangle);
  expect(translate("Try again.")).toBe("Inténtalo de nuevo.");
});

test("any name comes through a message unchanged, and unknown text stays as it is", () => {
  const translate = translator(PAIRS);
  const pieces = ["{", "}", "#", "$&", ", plural, ", markOf(0), "<b>", ". ", ": ", "A", "é", "😀", " "];
  const names = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(names, (name) => {
      expect(translate(english(str`There is no file x${name}x.`))).toBe(`No existe el archivo x${name}x.`);
      expect(translate(name)).toBe(name);
    }),
  );
});
