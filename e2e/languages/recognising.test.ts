import { expect, test } from "vitest";
import { fill, indexOfMark, PLACE } from "../../protocol/support/localize/format.js";
import { recogniser } from "../../protocol/support/localize/recognise.js";
import { messagesOf } from "../../scripts/translations/messages.mjs";
import { patternOf } from "../../scripts/translations/patterns.mjs";
import { pseudoContents } from "../../scripts/translations/pseudo.mjs";

const SAMPLES = { number: 1200, plural: 3, list: ["a.py", "b.py", "c.py"] };

function valuesFor(pattern) {
  const values = Array.from({ length: 6 }, (_, index) => `x${index}`);
  for (const [, mark, type] of pattern.matchAll(PLACE))
    if (SAMPLES[type]) values[indexOfMark(mark)] = SAMPLES[type];
  return values;
}

const pairsOf = (area) =>
  messagesOf(area)
    .filter(({ isEnglish }) => isEnglish)
    .map((message) => [patternOf(message), patternOf(message, pseudoContents(message))]);

test("no message is taken for another of its page, alone, after a file's name or before another", () => {
  const shared = ["host", "widgets"].flatMap(pairsOf);
  const wrong = new Set();
  for (const area of ["chart", "filesystem", "shield", "sprite-editor", "demo"]) {
    const pairs = [...shared, ...pairsOf(area)];
    const translate = recogniser(pairs, "en-GB");
    for (const pair of pairs) {
      const [text, wanted] = pair.map((pattern) => fill(pattern, valuesFor(pair[0]), "en-GB"));
      const results = [[translate(text), wanted]];
      if (/^[A-Z].*\.$/.test(text))
        results.push(
          [translate(`my file.hex: ${text}`), `my file.hex: ${wanted}`],
          [translate(`${text} Try again.`), `${wanted} ${translate("Try again.")}`],
        );
      for (const [result, right] of results) if (result !== right) wrong.add(`${text} → ${result}`);
    }
  }
  expect([...wrong]).toEqual([]);
});
