import { fill, formsOf, indexOfMark, PLACE } from "./format.js";

/** A message's pattern in English, and in another language. */
export type Pair = readonly [english: string, translation: string];

/** Longer text is no message of ours. It may come from an extension, which must not keep the page busy. */
const LONGEST = 4000;
const MOST_SEAMS = 60;
/** Where two messages meet, or a message and the name before it. */
const SEAM = /\n+|(?<=[.?!…]) +|: +/g;
const SENTENCES = /[.?!] |\n/;
/** A value, or a part of a text, may be a message itself. A single word is taken for a name, and stays as it is. */
const PROSE = /\S \S|[.?!…]$/;
/** A comma before a line's number is part of a place, such as "main.ts, line 3". */
const LIST_SEAM = /,? (?:and|or) (?!.*, (?!line))|, (?!line \d)/;
const NUMBER = /^-?\d[\d,.]*$/;

interface Gap {
  index: number;
  type?: string;
}

/** One way in which a message can read in English: each gap lies between two texts. */
interface Reading {
  texts: string[];
  gaps: Gap[];
  /** The counts that a wording such as "one file" implies. */
  implied: unknown[];
  translation: string;
}

function readingsOf([english, translation]: Pair, implied: unknown[] = []): Reading[] {
  const places = [...english.matchAll(PLACE)];
  const plural = places.find((place) => place[2] === "plural");
  if (plural) {
    const [whole, mark, , forms] = plural;
    return Object.entries(formsOf(forms!)).flatMap(([key, form]) => {
      const counts = [...implied];
      counts[indexOfMark(mark!)] = key === "one" ? 1 : Number(key.replace("other", "=2").slice(1));
      const wording = form!.replaceAll("#", `{${mark}, number}`);
      return readingsOf([english.replace(whole, () => wording), translation], counts);
    });
  }
  const texts = english.replace(PLACE, "\0").split("\0");
  const gaps = places.map(([place, mark = place, type]) => ({ index: indexOfMark(mark), type }));
  return [{ texts, gaps, implied, translation }];
}

/** What stands in the gaps, if `text` has this reading. */
function fillersIn(text: string, { texts }: Reading): string[] | undefined {
  if (!text.startsWith(texts[0]!) || !text.endsWith(texts.at(-1)!)) return undefined;
  const fillers = [];
  let from = texts[0]!.length;
  for (let next = 1; next < texts.length; next++) {
    const after = texts[next]!;
    const to = next === texts.length - 1 ? text.length - after.length : text.indexOf(after, from);
    if (to < from) return undefined;
    fillers.push(text.slice(from, to));
    from = to + after.length;
  }
  return from === text.length ? fillers : undefined;
}

/**
 * Translates text that `english` has made, by finding which message it is. So an error needs no more than its
 * `message` to cross a worker, a frame or a store. What is not known stays as it is.
 */
export function recogniser(pairs: readonly Pair[], locale: string): (text: string) => string {
  const weight = ({ texts }: Reading): number => texts.join("").length;
  const readings = pairs.flatMap((pair) => readingsOf(pair)).sort((a, b) => weight(b) - weight(a));

  function valueOf(filler: string, type: string | undefined, depth: number): unknown {
    if (type === "number") return NUMBER.test(filler) ? Number(filler.replaceAll(",", "")) : undefined;
    if (type === "list") return filler.split(LIST_SEAM).map((item) => valueOf(item, undefined, depth));
    return type === "term" || PROSE.test(filler) ? translate(filler, depth + 1) : filler;
  }

  /** Unless it `isLax`, a value with several sentences must be a known message: it may be two messages' ends. */
  function asOneMessage(text: string, depth: number, isLax = false): string | undefined {
    for (const reading of readings) {
      const values = [...reading.implied];
      const fits = fillersIn(text, reading)?.every((filler, at) => {
        const gap = reading.gaps[at]!;
        const isLast = at === reading.gaps.length - 1 && !reading.texts.at(-1);
        const isDoubtful = !isLax && !isLast && SENTENCES.test(filler);
        values[gap.index] = valueOf(filler, gap.type, depth);
        return (
          values[gap.index] !== undefined &&
          !(isDoubtful && (!reading.texts[at] || values[gap.index] === filler))
        );
      });
      if (fits) return fill(reading.translation, values, locale);
    }
    return undefined;
  }

  function translate(text: string, depth: number): string {
    const seams = text.length > LONGEST || depth > 2 ? undefined : [...text.matchAll(SEAM)];
    if (!seams || seams.length > MOST_SEAMS) return text;
    const starts = [0, ...seams.map((seam) => seam.index + seam[0].length)];
    const ends = [...seams.map((seam) => seam.index), text.length];
    let result = "";
    for (let first = 0, last; first < starts.length; first = last + 1) {
      // The longest run of parts that is one message. No message has more than a few.
      let found;
      for (last = Math.min(first + 8, ends.length - 1); ; last--) {
        const run = text.slice(starts[first], ends[last]);
        found = run === text || PROSE.test(run) ? asOneMessage(run, depth) : undefined;
        if (found !== undefined || last === first) break;
      }
      const whole = found === undefined && first === 0 && asOneMessage(text, depth, true);
      if (whole) return whole;
      result += (found ?? text.slice(starts[first], ends[last])) + (seams[last]?.[0] ?? "");
    }
    return result;
  }

  return (text) => translate(text, 0);
}
