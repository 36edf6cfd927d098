import { fill, formsOf, indexOfMark, PLACE } from "./format.js";

/** A message's pattern in English, and in another language. */
export type Pair = readonly [english: string, translation: string];

/** Longer text is no message of ours. It may come from an extension, which must not keep the page busy. */
const LONGEST = 4000;
const MOST_TRIES = 1500;
/** No message has more parts between seams. */
const MOST_PARTS = 10;
/** Where two messages meet, or a message and the name before it. */
const SEAM = /\n+|(?<=[.?!…]) +|: +/g;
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
  /** A scrap such as "▯ of ▯", which many other sentences would fit too. */
  isVague: boolean;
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
  const words = texts.join(" ").match(/\w+/g) ?? [];
  const isVague = words.length < 3 && !/^[A-Z]|[.?!]/.test(texts.join("\0"));
  return [{ texts, gaps, implied, isVague, translation }];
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

/** A value or a text, translated as far as it is known, and how many of its characters are a message's own. */
interface Found<Value = string> {
  value: Value;
  known: number;
}

/**
 * Translates text that `english` has made, by finding which messages it is. So an error needs no more than its
 * `message` to cross a worker, a frame or a store. Where text can be read in several ways, the one that explains most
 * of it wins. What is not known stays as it is.
 */
export function recogniser(pairs: readonly Pair[], locale: string): (text: string) => string {
  const readings = pairs.flatMap((pair) => readingsOf(pair));
  let triesLeft = 0;

  function valueOf(filler: string, type: string | undefined, depth: number): Found<unknown> | undefined {
    if (type === "number")
      return NUMBER.test(filler) ? { value: Number(filler.replaceAll(",", "")), known: 0 } : undefined;
    if (type !== "list")
      return type === "term" || PROSE.test(filler)
        ? translate(filler, depth + 1)
        : { value: filler, known: 0 };
    const items = filler.split(LIST_SEAM).map((item) => valueOf(item, undefined, depth)!);
    return {
      value: items.map(({ value }) => value),
      known: items.reduce((sum, { known }) => sum + known, 0),
    };
  }

  function read(text: string, reading: Reading, depth: number): Found | undefined {
    const fillers = fillersIn(text, reading);
    if (!fillers) return undefined;
    const values = [...reading.implied];
    let known = text.length - fillers.join("").length;
    for (const [at, filler] of fillers.entries()) {
      const { index, type } = reading.gaps[at]!;
      const before = reading.texts[at]!;
      const found = valueOf(filler, type, depth);
      // What a scrap joins must be names or messages. Anything may follow a colon.
      const isStrange = filler.includes(" ") && (found?.known === 0 || filler.search(SEAM) >= 0);
      if (!found || (reading.isVague && isStrange && type !== "list" && !before.endsWith(": ")))
        return undefined;
      values[index] = found.value;
      // A message that is whole counts for a little more than one that is found inside another.
      known += Math.max(found.known - 1, 0);
    }
    return { value: fill(reading.translation, values, locale), known };
  }

  function translate(text: string, depth: number): Found {
    if (depth > 2 || triesLeft <= 0) return { value: text, known: 0 };
    const seams = [...text.matchAll(SEAM)];
    const starts = [0, ...seams.map((seam) => seam.index + seam[0].length)];
    const ends = [...seams.map((seam) => seam.index), text.length];
    /** The best reading of all that follows each seam. */
    const rests: Found[] = [];
    const joined = ({ value, known }: Found, last: number): Found => ({
      value: value + (seams[last]?.[0] ?? "") + (rests[last + 1]?.value ?? ""),
      known: known + (rests[last + 1]?.known ?? 0),
    });
    for (let first = starts.length - 1; first >= 0; first--) {
      let best = joined({ value: text.slice(starts[first], ends[first]), known: 0 }, first);
      for (let last = first; last < Math.min(first + MOST_PARTS, ends.length) && triesLeft-- > 0; last++) {
        const run = text.slice(starts[first], ends[last]);
        for (const reading of run === text || PROSE.test(run) ? readings : []) {
          const found = read(run, reading, depth);
          if (found && joined(found, last).known >= best.known) best = joined(found, last);
        }
      }
      rests[first] = best;
    }
    return rests[0]!;
  }

  return (text) => {
    triesLeft = text.length > LONGEST ? 0 : MOST_TRIES;
    const { value } = translate(text, 0);
    return triesLeft > 0 ? value : text;
  };
}
