import { english, str } from "../../../protocol/support/localize/english.js";
import { refuse } from "../../../protocol/support/refuse.js";

const NOT_IN_TAGS = /[^\p{L}\p{N}?_.:+&'#-]/gu;

/** Tags go into a comment of generated code, so they keep to letters, digits and a few marks. */
export function parseTags(text: string): string[] {
  return text
    .split(/\s+/)
    .map((tag) => tag.replace(NOT_IN_TAGS, ""))
    .filter(Boolean);
}

/** For typed tags, between spaces or commas: a character that `parseTags` would drop is refused. */
export function checkedTags(text: string): string[] {
  const stray = text.replace(/[\s,]/g, "").match(NOT_IN_TAGS)?.[0];
  if (stray) refuse(english(str`A tag cannot hold ${stray}. Use letters and digits.`));
  return parseTags(text.replaceAll(",", " "));
}

/** Each plain term must match `tag` or `?tag`; `!tag` excludes `tag`, and never `?tag`. Letter case does not count. */
export function matchesFilter(tags: readonly string[], filter: string): boolean {
  const own = tags.map((tag) => tag.toLowerCase());
  const terms = filter.toLowerCase().split(/\s+/).filter(Boolean);
  return terms.every((term) =>
    term.startsWith("!") ? !own.includes(term.slice(1)) : own.includes(term) || own.includes(`?${term}`),
  );
}
