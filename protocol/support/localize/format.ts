/**
 * A pattern is a message with a character of Unicode's private area in the place of each value. It may use this much
 * of ICU's syntax, where ▯ is such a character: `{▯, number}`, `{▯, list}`, `{▯, list, or}` and
 * `{▯, plural, one {# file} other {# files}}`. `{▯, term}` is one word that `english` has marked too.
 */
export const PLACE = /\{([\ue000-\ue0ff]), *(\w+)(?:, *((?:[^{}]|\{[^{}]*\})*))?\}|[\ue000-\ue0ff]/g;

const FIRST_MARK = 0xe000;

/** The character that stands for a value. */
export const markOf = (index: number): string => String.fromCharCode(FIRST_MARK + index);

/** Which value a character stands for. */
export const indexOfMark = (mark: string): number => mark.charCodeAt(0) - FIRST_MARK;

/** The wordings of a plural, by `one`, `=0` and so on. */
export function formsOf(plural: string): Record<string, string | undefined> {
  const forms = plural.matchAll(/(=?\w+) *\{(.*?)\}/gs);
  return Object.fromEntries(Array.from(forms, (form) => form.slice(1) as [string, string]));
}

/** Which way a language is written. Firefox has no `Intl.Locale.textInfo`. */
export function directionOf(locale: string): "ltr" | "rtl" {
  return /^(ar|fa|he|ur)\b/.test(locale) ? "rtl" : "ltr";
}

/** Text that keeps its own direction, as in `<bdi>`. Otherwise the punctuation of a name would move to its other end. */
export const isolated = (text: unknown, locale: string): string =>
  directionOf(locale) === "rtl" ? `\u2068${String(text)}\u2069` : String(text);

/** Puts the values into a pattern. Nothing in a value is taken for syntax. */
export function fill(pattern: string, values: readonly unknown[], locale: string): string {
  const isolate = (text: unknown): string => isolated(text, locale);
  return pattern.replace(PLACE, (place: string, mark = place, type?: string, style = "") => {
    const value = values[indexOfMark(mark as string)];
    if (!type || type === "term") return isolate(value);
    if (type === "list") {
      const list = new Intl.ListFormat(locale, { type: style ? "disjunction" : "conjunction" });
      return list.format(Array.from(value as Iterable<unknown>, isolate));
    }
    const count = value as number;
    const number = count.toLocaleString(locale);
    if (type === "number") return number;
    const forms = formsOf(style as string);
    const form = forms[`=${count}`] ?? forms[new Intl.PluralRules(locale).select(count)] ?? forms.other!;
    return fill(form.replaceAll("#", number), values, locale);
  });
}
